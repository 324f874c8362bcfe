//! A loop as the steps of one group.

use crate::back::region::Class;
use crate::ir::operation::Relation;
use crate::ir::{Access, Element, LoopId, Operand, Statement, ValueId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most iterations in a group.
pub const MOST_LANES: usize = 8;

pub type Plans<'a> = FxHashMap<LoopId, Result<WideLoop<'a>, Narrow>>;

pub type Planning<T = ()> = Result<T, Narrow>;

/// A value of the loop, or one that the plan adds after the program's own.
pub type Key = ValueId;

/// How a step runs in a group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Once: it is the same in every lane.
    Uniform,
    /// Once: it grows by a constant stride from lane to lane.
    Index,
    /// Once for each lane: an integer, or a test of integers.
    Lane,
    /// Once for each vector of lanes.
    Wide,
    /// Once for each lane, in source order and after the rest: it needs the iteration before.
    Serial,
}

pub struct WideLoop<'a> {
    /// The counter where the step assigns it, and what the step adds.
    pub counter: &'a Access,
    pub increment: i64,
    /// The loop runs while `position relation end`.
    pub position: Operand,
    pub relation: Relation,
    pub end: Operand,
    /// How many steps of the first stretch compute those two.
    pub test_steps: usize,
    /// There are several if it holds loops. Only the last has effects.
    pub stretches: Vec<Stretch<'a>>,
    pub serial: Vec<Step<'a>>,
    pub values: FxHashMap<Key, Planned>,
    /// The values that one stretch computes and another uses.
    pub crossing: FxHashSet<Key>,
    /// The sums of inner loops. A wrong term shows in the sum, so one test at the end will do.
    pub sums: FxHashSet<Key>,
    /// What its wide arithmetic weighs.
    pub weight: usize,
    /// Whether its lanes may leave an inner loop at different times.
    pub has_masked_loops: bool,
}

#[derive(Clone, Copy)]
pub struct Planned {
    pub tier: Tier,
    pub class: Class,
    /// For an `Index`, from one lane to the next.
    pub stride: i64,
    /// Whether an inner loop computes it.
    pub is_nested: bool,
}

/// Steps without a jump.
#[derive(Default)]
pub struct Stretch<'a> {
    pub steps: Vec<Step<'a>>,
    /// What an inner loop's variables are in its next iteration.
    pub carries: Vec<Carry>,
    pub repeats: Option<Repeat>,
    /// How many inner loops it is in.
    pub depth: u32,
}

#[derive(Clone, Copy)]
pub struct Carry {
    pub to: Key,
    pub from: Key,
}

/// The end of an inner loop, which goes back to the stretch at `start` if `test` holds.
#[derive(Clone, Copy)]
pub struct Repeat {
    pub start: usize,
    pub test: Key,
}

pub struct Step<'a> {
    pub action: Action<'a>,
    pub tier: Tier,
    /// `None` if every lane reaches it.
    pub guard: Option<Key>,
}

pub enum Action<'a> {
    /// An operation, or a read of a variable as the group found it.
    Statement(&'a Statement),
    Define(Key, Node<'a>),
    Assign(&'a Access, Key),
    Store(&'a Element, Key),
    /// Gives up if any lane reaches it.
    Escape,
    /// Gives up unless, in one of these pairs of indices, the two ranges are apart.
    RequireApart(Vec<[Operand; 2]>),
    /// Gives up unless the index differs from one lane to the next.
    RequireSlope(Operand),
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    /// The operand, converted to the class of the key.
    Convert(Operand),
    Copy(Key),
    /// A copy that the block tests, in the lanes of the step's guard.
    Tested(Key),
    /// The integer that a `REAL` equals.
    Whole(Key),
    /// Whether it holds in any lane.
    Any(Key),
    /// One more than the rounds of a masked loop so far. After too many the group gives up.
    NextRound(Key),
    Load(&'a Element),
    Select {
        test: Key,
        then: Key,
        otherwise: Key,
    },
    Not(Key),
    And(Key, Key),
    Or(Key, Key),
}

/// Why a loop runs one iteration at a time.
#[derive(Clone, Copy)]
pub enum Narrow {
    NotCounted,
    AlwaysLeaves,
    /// It reads or writes elements that another iteration writes.
    SharedElements,
    /// Its arithmetic waits for the iteration before.
    Recurrence,
    InnerLoopIsWide,
    /// An inner loop goes through a different number of elements in each iteration.
    InnerLoopVaries,
    InnerLoopStores,
    TooDeep,
}

impl WideLoop<'_> {
    /// `None` for a constant, and for a value from outside the loop.
    pub fn key(&self, operand: Operand) -> Option<Key> {
        operand.value().filter(|value| self.values.contains_key(value))
    }

    pub fn tier(&self, operand: Operand) -> Tier {
        self.key(operand).map_or(Tier::Uniform, |key| self.values[&key].tier)
    }

    pub fn stride(&self, operand: Operand) -> i64 {
        self.key(operand).map_or(0, |key| self.values[&key].stride)
    }

    /// Whether some lanes load from records of their own, so that each needs its own address.
    pub fn loads_records(&self) -> bool {
        self.stretches.iter().flat_map(|stretch| &stretch.steps).any(|step| {
            matches!(step.action, Action::Define(_, Node::Load(element))
                if !element.parts.is_empty() && self.tier(element.index.operand) != Tier::Uniform)
        })
    }

    /// Whether it passes whole groups to a routine.
    pub fn has_calls(&self) -> bool {
        self.stretches.iter().flat_map(|stretch| &stretch.steps).any(|step| {
            matches!(step.action, Action::Statement(Statement::Compute(compute))
                if step.tier == Tier::Wide && compute.is_called())
        })
    }

    pub fn has_inner_loops(&self) -> bool {
        self.stretches.len() > 1
    }

    /// Whether it combines intervals one lane at a time, as a sum must.
    pub fn is_reduction(&self) -> bool {
        let is_on_pairs = |step: &Step<'_>| {
            matches!(step.action, Action::Statement(Statement::Compute(compute))
                if matches!(self.values[&compute.value].class, Class::Pair(_)))
        };
        self.serial.iter().any(is_on_pairs)
    }
}

impl Step<'_> {
    pub fn defines(&self) -> Option<Key> {
        match self.action {
            Action::Statement(statement) => statement.defines(),
            Action::Define(key, _) => Some(key),
            _ => None,
        }
    }

    /// With values from outside the loop.
    pub fn uses(&self) -> Vec<Key> {
        let (operands, keys): (Vec<_>, Vec<_>) = match &self.action {
            Action::Statement(statement) => (statement.operands(), Vec::new()),
            Action::Define(_, node) => match *node {
                Node::Convert(operand) => (vec![operand], Vec::new()),
                Node::Load(element) => (element.operands().collect(), Vec::new()),
                Node::Copy(key)
                | Node::Tested(key)
                | Node::Whole(key)
                | Node::Any(key)
                | Node::NextRound(key)
                | Node::Not(key) => (Vec::new(), vec![key]),
                Node::And(x, y) | Node::Or(x, y) => (Vec::new(), vec![x, y]),
                Node::Select { test, then, otherwise } => (Vec::new(), vec![test, then, otherwise]),
            },
            Action::Assign(_, key) => (Vec::new(), vec![*key]),
            Action::Store(element, key) => (element.operands().collect(), vec![*key]),
            Action::Escape => Default::default(),
            Action::RequireApart(pairs) => (pairs.concat(), Vec::new()),
            Action::RequireSlope(operand) => (vec![*operand], Vec::new()),
        };
        operands.into_iter().filter_map(Operand::value).chain(keys).chain(self.guard).collect()
    }
}
