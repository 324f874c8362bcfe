//! What passes between Rust and a region's assembly, and where in the frame.

use super::Facts;
use crate::back::machine::{Bank, Cell, Contract, Width};
use crate::ir::operation::Operation;
use crate::ir::{
    Access, Destination, Element, Jump, LoopId, Need, Region, Statement, ValueId, VariableId,
};
use proc_macro2::Span;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::Discriminant;

/// How the assembly wants a value from Rust.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Pair,
    Int,
    Bool,
}

#[derive(Clone, Copy)]
pub struct Input {
    pub cell: Cell,
    /// Whether it is used as a point, so that a `REAL` must be finite.
    pub is_point: bool,
}

/// A number that describes a slice, or a part of its elements.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Word {
    /// The address of a slice. For a row, the offset of its pointer, or of the array itself.
    Start,
    /// The length of a slice or an array. For any other row, the offset of its length.
    Length,
    ElementSize,
    /// Of an `Interval` or an `f64` in its element.
    Offset,
}

/// What makes two exits of different kernels the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Site {
    Fault(*const (), Discriminant<Fault>),
    /// The statement.
    Jump(*const Jump),
    /// The `try` around the region that takes a fault; `None` for the function's caller.
    Handler(Option<LoopId>),
}

/// The least and the greatest value of a Rust integer variable's type.
#[derive(Clone, Copy)]
pub struct Limits {
    pub least: Cell,
    pub greatest: Cell,
}

/// How the assembly can end, other than at the region's end.
#[derive(Clone)]
pub enum Exit {
    Jump(Jump),
    Fault(Fault),
}

impl Exit {
    pub fn returned(&self) -> Option<ValueId> {
        match self {
            Self::Jump(Jump { to: Destination::Return(operand), .. }) => (*operand)?.value(),
            _ => None,
        }
    }
}

/// A panic to raise once the mode is restored, by repeating the failed step in Rust with the
/// operands in the fault cells.
#[derive(Clone)]
pub enum Fault {
    Index(Element),
    Point(Span),
    Bounds(Span),
    SymHull(Span),
    Overflow(Span),
    ZeroDivisor(Span),
    /// The value does not fit the variable's integer type.
    Narrowing(Access),
    /// `banks` tells which of the operands are integers.
    Check {
        operation: Operation,
        need: Need,
        banks: Vec<Bank>,
        span: Span,
    },
}

/// Slots are handed out as the lowering asks for them, so only what is used is passed.
pub struct Interface {
    pub slots: usize,
    pub inputs: BTreeMap<(ValueId, Form), Input>,
    pub variables: BTreeMap<VariableId, Cell>,
    pub limits: BTreeMap<VariableId, Limits>,
    pub words: BTreeMap<(VariableId, Word), Cell>,
    /// The values that cross from one block to another, or leave the region.
    pub values: FxHashMap<ValueId, Cell>,
    /// Operands of one operation that the assembly takes for `REAL`s, so one of them must be.
    pub not_all_int: BTreeSet<Vec<ValueId>>,
    /// The inputs that are exponents, which the assembly takes as `REAL`s.
    pub exponents: BTreeSet<ValueId>,
    /// The exit with code `n + 1` is at position `n`.
    pub exits: Vec<Exit>,
    /// The variables that the region declares.
    pub locals: BTreeSet<VariableId>,
    /// The values that leave it.
    results: BTreeSet<ValueId>,
    codes: FxHashMap<Site, usize>,
    /// The counter at which a narrow loop goes back to its wide form.
    resumes: FxHashMap<LoopId, Cell>,
    /// For each position among the operands of a failed step, a cell in each bank.
    fault_cells: FxHashMap<(usize, Bank), Cell>,
}

/// The first slot holds the control words.
const FIRST_FREE_SLOT: usize = 1;

/// Generates the method that finds or makes the entry for a key.
macro_rules! on_demand {
    ($name:ident($key:ident: $key_type:ty $(, $bank:ident)?) in $map:ident -> $entry:ty = |$this:ident| $make:expr) => {
        pub fn $name(&mut self, $key: $key_type $(, $bank: Bank)?) -> $entry {
            if let Some(&entry) = self.$map.get(&$key) {
                return entry;
            }
            let $this = &mut *self;
            let entry = $make;
            self.$map.insert($key, entry);
            entry
        }
    };
}

impl Interface {
    pub fn new(region: &Region, facts: &Facts<'_>) -> Self {
        let (mut locals, mut results) =
            (BTreeSet::new(), BTreeSet::from_iter(region.outputs.clone()));
        for statement in facts.outline.iter() {
            match statement {
                Statement::Declare(variable) => locals.extend([*variable]),
                Statement::Jump(jump) => results.extend(Exit::Jump(*jump).returned()),
                _ => {}
            }
        }
        Self {
            locals,
            results,
            slots: FIRST_FREE_SLOT,
            inputs: BTreeMap::new(),
            variables: BTreeMap::new(),
            limits: BTreeMap::new(),
            words: BTreeMap::new(),
            resumes: FxHashMap::default(),
            codes: FxHashMap::default(),
            values: FxHashMap::default(),
            not_all_int: BTreeSet::new(),
            exponents: BTreeSet::new(),
            exits: Vec::new(),
            fault_cells: FxHashMap::default(),
        }
    }

    pub fn new_cell(&mut self, bank: Bank) -> Cell {
        Cell { is_scratch: false, ..self.scratch(bank, Width::Narrow) }
    }

    pub fn scratch(&mut self, bank: Bank, width: Width) -> Cell {
        let slot = self.slots.next_multiple_of(width.intervals());
        self.slots = slot + width.intervals();
        Cell { slot, bank, width, is_scratch: true }
    }

    pub fn input(&mut self, value: ValueId, form: Form, is_point: bool) -> Cell {
        let bank = if form == Form::Pair { Bank::Vector } else { Bank::Integer };
        let known = self.inputs.get(&(value, form)).copied();
        let mut input = known.unwrap_or_else(|| Input { cell: self.new_cell(bank), is_point });
        input.is_point |= is_point;
        self.inputs.insert((value, form), input);
        input.cell
    }

    on_demand!(variable(variable: VariableId, bank) in variables -> Cell = |this| Cell {
        is_scratch: this.locals.contains(&variable),
        ..this.new_cell(bank)
    });
    on_demand!(value(value: ValueId, bank) in values -> Cell = |this| Cell {
        is_scratch: !this.results.contains(&value),
        ..this.new_cell(bank)
    });
    on_demand!(word(word: (VariableId, Word)) in words -> Cell = |this| this.new_cell(Bank::Integer));
    on_demand!(resume(id: LoopId) in resumes -> Cell = |this| this.scratch(Bank::Integer, Width::Narrow));
    on_demand!(limits_of(variable: VariableId) in limits -> Limits = |this| Limits {
        least: this.new_cell(Bank::Integer),
        greatest: this.new_cell(Bank::Integer),
    });

    on_demand!(fault_cell(operand: (usize, Bank)) in fault_cells -> Cell = |this| this.new_cell(operand.1));

    pub fn fault_slot(&self, position: usize, bank: Bank) -> usize {
        self.fault_cells[&(position, bank)].slot
    }

    /// The variables that the region assigns and that outlive it.
    pub fn carried(&self) -> impl Iterator<Item = (VariableId, Cell)> {
        let variables = self.variables.iter().map(|(&variable, &cell)| (variable, cell));
        variables.filter(|(_, cell)| !cell.is_scratch)
    }

    pub fn contract(&self, region: &Region) -> Contract {
        let given = (self.inputs.values().map(|input| input.cell))
            .chain(self.carried().map(|(_, cell)| cell))
            .chain(self.limits.values().flat_map(|limits| [limits.least, limits.greatest]))
            .chain(self.words.values().copied());
        let cell = |value: ValueId| self.values.get(&value).copied();
        let at_exit = |exit: &Exit| Vec::from_iter(exit.returned().and_then(cell));
        let at_end = region.outputs.iter().copied().filter_map(cell).collect();
        let taken = std::iter::once(at_end).chain(self.exits.iter().map(at_exit));
        Contract { given: given.collect(), taken: taken.collect() }
    }

    pub fn exit_code(&mut self, site: Site, exit: Exit) -> usize {
        *self.codes.entry(site).or_insert_with(|| {
            self.exits.push(exit);
            self.exits.len()
        })
    }
}
