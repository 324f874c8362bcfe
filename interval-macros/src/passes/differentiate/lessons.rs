//! What one attempt at a kernel tells the next.

use super::form::Column;
use crate::ir::VariableId;
use std::collections::{BTreeSet, HashMap, HashSet};

/// What an attempt at a kernel has found too late, and the next knows from its start.
#[derive(Default)]
pub struct Lessons {
    pub is_new: bool,
    /// Whether a form must not refer to a row that may be overwritten.
    pub copies_rows: bool,
    /// As in [`Effort`](super::form::Effort).
    pub shares_sums: bool,
    /// The local vectors that come to depend on a variable.
    pub shadowed: HashSet<VariableId>,
    /// The variables of loops that have slopes, and which of these are scalars.
    columns: HashMap<SlotKey, BTreeSet<Column>>,
}

/// One variable of one loop. It is the same in each attempt at a kernel.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SlotKey {
    pub of_loop: usize,
    pub position: usize,
}

impl Lessons {
    pub fn learn_to_copy_rows(&mut self) {
        self.is_new |= !std::mem::replace(&mut self.copies_rows, true);
    }

    /// Notes that the variable has slopes, and says whether any of that is new.
    pub fn widen(&mut self, key: SlotKey, columns: Vec<Column>) -> bool {
        let before = self.columns.get(&key).map(BTreeSet::len);
        let known = self.columns.entry(key).or_default();
        known.extend(columns);
        before != Some(known.len())
    }

    pub fn columns(&self, key: SlotKey) -> Option<BTreeSet<Column>> {
        self.columns.get(&key).cloned()
    }
}
