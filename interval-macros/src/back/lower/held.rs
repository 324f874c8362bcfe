//! How instructions hold the values of a program, and for which iterations.

use crate::back::machine::{Bank, Comparison, Label, Value, Width};
use crate::back::region::Class;
use crate::back::wide::{Tier, WideLoop};
use crate::ir::operation::Relation;
use proc_macro2::Span;

/// An operation needs an integer where the region holds a `REAL`, or the reverse.
pub struct MixedTypes(pub Span);

pub type Lowered<T> = Result<T, MixedTypes>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// Anything unusual goes to `redo`, before the block has changed anything.
    Quick {
        redo: Label,
    },
    Exact,
}

impl Pace {
    pub fn redo(self) -> Option<Label> {
        if let Self::Quick { redo } = self { Some(redo) } else { None }
    }
}

/// The iterations that a value belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    /// All of them; outside a wide loop, the only one.
    Only,
    Lane(usize),
    /// The lanes from this one on that share a register.
    Pack(usize),
}

/// A value of the program, as instructions have it.
#[derive(Clone, Copy)]
pub enum Held {
    Int(Value),
    Truth(Test),
    /// In a group, a `BOOL` as all ones or all zeros in both lanes of each interval.
    Mask(Value),
    Pair(Pair),
}

impl Held {
    pub fn pair(self) -> Option<Pair> {
        if let Self::Pair(pair) = self { Some(pair) } else { None }
    }
}

/// A comparison of two integers, not yet carried out.
#[derive(Clone, Copy)]
pub struct Test {
    pub comparison: Comparison,
    pub operands: [Value; 2],
}

#[derive(Clone, Copy)]
pub struct Pair {
    pub value: Value,
    /// It is right, or else has a lane that is NaN or +inf.
    pub suspect: bool,
    pub origin: Origin,
}

/// Ordered by how early a value tends to be at hand, and how likely it is to be used again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// Also anything else that the loop does not change.
    Input,
    /// The same in all lanes of a group.
    Shared,
    Element,
    /// A variable's value when the block began.
    Carried,
    Computed,
}

impl Pair {
    pub fn computed(value: Value) -> Self {
        Self { value, suspect: false, origin: Origin::Computed }
    }
}

impl Test {
    pub fn opposite(self) -> Self {
        Self { comparison: self.comparison.opposite(), ..self }
    }
}

pub fn bank(class: Class) -> Bank {
    match class {
        Class::Int | Class::Bool => Bank::Integer,
        Class::Pair(_) => Bank::Vector,
    }
}

pub fn comparison(relation: Relation) -> Comparison {
    match relation {
        Relation::Less | Relation::BoundedLess => Comparison::Less,
        Relation::LessEqual => Comparison::LessEqual,
        Relation::Greater => Comparison::Greater,
        Relation::GreaterEqual => Comparison::GreaterEqual,
        Relation::Equal => Comparison::Equal,
        Relation::NotEqual => Comparison::NotEqual,
    }
}

/// A wide loop, and how many of its iterations run at once.
#[derive(Clone, Copy)]
pub struct Group<'a, 's> {
    pub plan: &'s WideLoop<'a>,
    pub lanes: usize,
    pub width: Width,
}

impl Group<'_, '_> {
    /// The parts in which a step of this tier runs.
    pub fn parts(self, tier: Tier) -> Vec<Part> {
        match tier {
            Tier::Uniform | Tier::Index => vec![Part::Only],
            Tier::Lane | Tier::Serial => (0..self.lanes).map(Part::Lane).collect(),
            Tier::Wide => (0..self.lanes).step_by(self.width.intervals()).map(Part::Pack).collect(),
        }
    }
}
