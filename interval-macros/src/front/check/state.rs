//! What the checker knows at one point of the program.

use crate::ir::{Operand, ValueId, VariableId};
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// The variables that may not be assigned yet. `None` where no path leads.
#[derive(Clone)]
pub struct Flow(Option<Rc<BTreeSet<VariableId>>>);

impl Flow {
    pub const UNREACHABLE: Self = Self(None);

    pub fn start() -> Self {
        Self(Some(Rc::default()))
    }

    pub fn is_reachable(&self) -> bool {
        self.0.is_some()
    }

    pub fn is_assigned(&self, variable: VariableId) -> bool {
        self.0.as_ref().is_none_or(|unassigned| !unassigned.contains(&variable))
    }

    pub fn declare(&mut self, variable: VariableId) {
        if let Some(unassigned) = &mut self.0 {
            Rc::make_mut(unassigned).insert(variable);
        }
    }

    pub fn assign(&mut self, variable: VariableId) {
        if let Some(unassigned) = self.0.as_mut().filter(|set| set.contains(&variable)) {
            Rc::make_mut(unassigned).remove(&variable);
        }
    }

    /// Where two paths meet.
    pub fn join(&mut self, other: Self) {
        match (&mut self.0, other.0) {
            (Some(ours), Some(theirs)) if !Rc::ptr_eq(ours, &theirs) => {
                Rc::make_mut(ours).extend(theirs.iter());
            }
            (None, theirs) => self.0 = theirs,
            _ => {}
        }
    }
}

/// The variables whose present value is at hand, so that reading them again yields the same
/// value and their subexpressions can be shared.
#[derive(Default)]
pub struct Known {
    declared: HashMap<VariableId, Operand>,
    rust: HashMap<VariableId, Operand>,
    /// What was learnt, in order. A block's values go out of scope with it.
    learnt: Vec<VariableId>,
    /// The values that are not empty, and the order in which that was learnt.
    with_members: HashSet<ValueId>,
    learnt_members: Vec<ValueId>,
}

pub struct Mark {
    variables: usize,
    members: usize,
}

impl Known {
    pub fn get(&self, variable: VariableId) -> Option<Operand> {
        self.declared.get(&variable).or_else(|| self.rust.get(&variable)).copied()
    }

    pub fn learn(&mut self, variable: VariableId, is_exposed: bool, operand: Operand) {
        self.forget(variable);
        let map = if is_exposed { &mut self.rust } else { &mut self.declared };
        map.insert(variable, operand);
        self.learnt.push(variable);
    }

    /// Whether it was known already.
    pub fn learn_members(&mut self, value: ValueId) -> bool {
        let is_new = self.with_members.insert(value);
        self.learnt_members.extend(is_new.then_some(value));
        !is_new
    }

    pub fn forget(&mut self, variable: VariableId) {
        self.declared.remove(&variable);
        self.rust.remove(&variable);
    }

    /// After a call or a write, either of which may reach any Rust place.
    pub fn forget_rust(&mut self) {
        self.rust = HashMap::new();
    }

    /// At the head of a loop, whose body has not been seen yet.
    pub fn forget_all(&mut self) {
        self.declared = HashMap::new();
        self.forget_rust();
    }

    pub fn open(&self) -> Mark {
        Mark { variables: self.learnt.len(), members: self.learnt_members.len() }
    }

    pub fn close(&mut self, mark: Mark) {
        for value in self.learnt_members.split_off(mark.members) {
            self.with_members.remove(&value);
        }
        for variable in self.learnt.split_off(mark.variables) {
            self.forget(variable);
        }
    }
}
