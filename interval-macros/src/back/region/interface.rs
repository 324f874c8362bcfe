//! What passes between Rust and a region's assembly, and where in the frame.

use crate::back::machine::{Bank, Cell};
use crate::ir::{Access, Destination, Element, Jump, ValueId, VariableId};
use proc_macro2::Span;
use std::collections::{BTreeMap, BTreeSet, HashMap};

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

#[derive(Clone, Copy)]
pub struct Slice {
    pub address: Cell,
    pub length: Cell,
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
}

/// Slots are handed out as the lowering asks for them, so only what is used is passed.
pub struct Interface {
    pub slots: usize,
    pub inputs: BTreeMap<(ValueId, Form), Input>,
    pub variables: BTreeMap<VariableId, Cell>,
    pub limits: BTreeMap<VariableId, Limits>,
    pub slices: BTreeMap<VariableId, Slice>,
    /// The values that cross from one block to another, or leave the region.
    pub values: HashMap<ValueId, Cell>,
    /// Operands of one operation that the assembly takes for `REAL`s, so one of them must be.
    pub not_all_int: BTreeSet<Vec<ValueId>>,
    /// The exit with code `n + 1` is at position `n`.
    pub exits: Vec<Exit>,
    fault_slots: Vec<usize>,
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
    pub fn new() -> Self {
        Self {
            slots: FIRST_FREE_SLOT,
            inputs: BTreeMap::new(),
            variables: BTreeMap::new(),
            limits: BTreeMap::new(),
            slices: BTreeMap::new(),
            values: HashMap::new(),
            not_all_int: BTreeSet::new(),
            exits: Vec::new(),
            fault_slots: Vec::new(),
        }
    }

    pub fn new_cell(&mut self, bank: Bank) -> Cell {
        self.slots += 1;
        Cell { slot: self.slots - 1, bank }
    }

    pub fn input(&mut self, value: ValueId, form: Form, is_point: bool) -> Cell {
        let bank = if form == Form::Pair { Bank::Vector } else { Bank::Integer };
        let known = self.inputs.get(&(value, form)).copied();
        let mut input = known.unwrap_or_else(|| Input { cell: self.new_cell(bank), is_point });
        input.is_point |= is_point;
        self.inputs.insert((value, form), input);
        input.cell
    }

    on_demand!(variable(variable: VariableId, bank) in variables -> Cell = |this| this.new_cell(bank));
    on_demand!(value(value: ValueId, bank) in values -> Cell = |this| this.new_cell(bank));
    on_demand!(slice(slice: VariableId) in slices -> Slice = |this| Slice {
        address: this.new_cell(Bank::Integer),
        length: this.new_cell(Bank::Integer),
    });
    on_demand!(limits_of(variable: VariableId) in limits -> Limits = |this| Limits {
        least: this.new_cell(Bank::Integer),
        greatest: this.new_cell(Bank::Integer),
    });

    /// Where the operand at `position` of a failed step goes.
    pub fn fault_cell(&mut self, position: usize, bank: Bank) -> Cell {
        while self.fault_slots.len() <= position {
            let cell = self.new_cell(bank);
            self.fault_slots.push(cell.slot);
        }
        Cell { slot: self.fault_slots[position], bank }
    }

    pub fn fault_slots(&self) -> &[usize] {
        &self.fault_slots
    }

    pub fn exit_code(&mut self, exit: Exit) -> usize {
        self.exits.push(exit);
        self.exits.len()
    }
}
