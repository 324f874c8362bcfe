//! Slopes that are stored in rows, with a column for each variable.

use super::code::{Code, int};
use super::row_sum::{RowStart, RowSums};
use crate::ir::operation::Operator;
use crate::ir::{Access, Operand, Parameter, ValueId, VariableId};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Rows {
    /// The number of columns.
    pub width: Option<Operand>,
    pub slices: HashMap<VariableId, SliceSlopes>,
    pub constant_slices: HashSet<VariableId>,
    /// The vectors that could have a shadow, each with the source's variable.
    pub local_vectors: HashMap<VariableId, VariableId>,
    /// The parameters that the kernel works in. They start as zeros.
    pub scratch: Vec<(Parameter, VariableId)>,
    /// The slices that a loop over all columns has read or written.
    pub mixed: HashSet<VariableId>,
    /// Those in which a single column has been written.
    pub scattered: HashSet<VariableId>,
    pub rows: Vec<Row>,
    pub sums: RowSums,
    /// The elements that have been stored to. `None` stands for any.
    stored: HashSet<(VariableId, Option<i64>)>,
}

/// Where the slopes of a slice's elements are.
#[derive(Clone)]
pub enum SliceSlopes {
    /// They are variables, from this column on. `None` is 0.
    Columns(Option<Operand>),
    /// Each has a row of this slice.
    Rows(Access),
}

#[derive(Clone)]
pub struct RowPlace {
    pub slice: Access,
    /// For an element's row, the index of its first column.
    pub start: Option<ValueId>,
}

/// What a place holds for a time.
pub struct Row {
    pub place: RowPlace,
    /// In how many loops it was written.
    pub depth: usize,
    pub is_outdated: bool,
}

impl RowPlace {
    pub fn whole(slice: Access) -> Self {
        Self { slice, start: None }
    }

    pub fn is(&self, other: &Self) -> bool {
        self.slice.variable == other.slice.variable && self.start == other.start
    }

    pub fn row_start(&self) -> RowStart {
        RowStart { slice: self.slice.clone(), index: self.start.map_or(int(0), Operand::Value) }
    }

    pub fn index(&self, column: Operand, code: &mut Code) -> Operand {
        self.start
            .map_or(column, |start| code.arithmetic(Operand::Value(start), Operator::Add, column))
    }
}

impl Rows {
    pub fn width(&self) -> Operand {
        self.width.unwrap_or(int(0))
    }

    pub fn place(&self, row: usize) -> &RowPlace {
        &self.rows[row].place
    }

    pub fn is_carried(&self, slice: VariableId) -> bool {
        matches!(self.slices.get(&slice), Some(SliceSlopes::Rows(_)))
    }

    pub fn outdate(&mut self, row: usize) {
        self.rows[row].is_outdated = true;
    }

    pub fn outdate_elements(&mut self) {
        self.rows.iter_mut().for_each(|row| row.is_outdated |= row.place.start.is_some());
    }

    /// Notes a store to one element, or to any, and says whether it is surely the first there.
    pub fn note_store(&mut self, slice: VariableId, index: Option<i64>) -> bool {
        self.stored.insert((slice, index)) && !self.stored.contains(&(slice, None))
    }

    pub fn forget_traffic(&mut self) {
        (self.mixed, self.scattered) = Default::default();
    }
}
