//! Which lanes get where.

use super::changes::Goal;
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
    /// Whether it is in a masked loop, and the other lanes have all left that.
    pub has_all_active: bool,
}

/// An inner loop that is being planned.
pub struct Open {
    /// The blocks around it.
    pub outside: FxHashSet<LoopId>,
    pub id: LoopId,
    /// `None` unless it is masked.
    pub exits: Option<Exits>,
    /// Those of the loop around it.
    pub departures: usize,
}

/// What is known of the lanes that have left a masked loop.
#[derive(Clone, Default)]
pub struct Exits {
    /// The value that each variable had then.
    pub kept: Vec<(VariableId, Key)>,
    /// Which of them go on to each goal beyond the loop.
    pub further: Vec<(Goal, Key)>,
}

impl Exits {
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.kept.iter().map(|&(_, key)| key).chain(self.further.iter().map(|&(_, key)| key))
    }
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
    /// How many jumps have left the innermost of them so far.
    pub departures: usize,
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

    pub fn arrivals_so_far(&self) -> usize {
        self.arrivals.values().map(Vec::len).sum()
    }

    /// The open body at whose end the goal lies.
    pub fn body_of(&self, goal: Goal) -> Option<LoopId> {
        let id = match goal {
            Goal::Continue(id) => Some(id),
            Goal::Break(id) => self.calls.get(&id).copied(),
        };
        id.filter(|id| self.arrivals.contains_key(id))
    }

    /// Whether the goal is around this point, and within one iteration of the wide loop.
    pub fn stays_in_group(&self, goal: Goal) -> bool {
        self.body_of(goal).is_some()
            || self.inner_loops.iter().any(|open| goal == Goal::Break(open.id))
    }

    pub fn meet(&mut self, guard: Option<Key>, has_all_active: bool, ends: Vec<Reach>) {
        let assigned = ends.into_iter().map(|end| end.assigned).reduce(|all, each| &all & &each);
        self.reach = assigned.map(|assigned| Reach { guard, assigned, has_all_active });
    }
}
