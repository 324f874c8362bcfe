//! Which lanes get where.

use super::plan::{Key, Narrow, Planning};
use crate::ir::{LoopId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// What an iteration can assign to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Variable(VariableId),
    /// An element, by its position among those that the loop stores to.
    Target(usize),
}

/// Which lanes reach a point of the body, and what all of them have assigned by then.
#[derive(Clone, Default)]
pub struct Reach {
    pub guard: Option<Key>,
    pub assigned: BTreeSet<Slot>,
}

/// An inner loop that is being planned.
pub struct Open {
    /// The blocks around it.
    pub outside: FxHashSet<LoopId>,
}

#[derive(Default)]
pub struct Paths {
    /// `None` where no lane gets to.
    pub reach: Option<Reach>,
    /// The lanes that have jumped to the end of a body that is still open.
    pub arrivals: FxHashMap<LoopId, Vec<Reach>>,
    /// The inlined calls so far.
    pub calls: FxHashSet<LoopId>,
    pub inner_loops: Vec<Open>,
}

impl Paths {
    pub fn guard(&self) -> Option<Key> {
        self.reach.as_ref()?.guard
    }

    pub fn has_assigned(&self, slot: Slot) -> bool {
        self.reach.as_ref().is_some_and(|reach| reach.assigned.contains(&slot))
    }

    pub fn here(&self) -> Planning<Reach> {
        self.reach.clone().ok_or(Narrow::AlwaysLeaves)
    }

    pub fn jumps_so_far(&self) -> usize {
        self.arrivals.values().map(Vec::len).sum()
    }

    pub fn meet(&mut self, guard: Option<Key>, ends: Vec<Reach>) {
        let assigned = ends.into_iter().map(|end| end.assigned).reduce(|all, each| &all & &each);
        self.reach = assigned.map(|assigned| Reach { guard, assigned });
    }
}
