//! What some blocks do, at any depth.

use crate::ir::{Access, Block, Destination, Element, LoopId, Statement, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Where a jump goes, if that may be inside the region.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Break(LoopId),
    Continue(LoopId),
}

impl Goal {
    pub fn of(to: Destination) -> Option<Self> {
        match to {
            Destination::Break(id) => id.map(Self::Break),
            Destination::Continue(id) => id.map(Self::Continue),
            Destination::Return(_) | Destination::Fault => None,
        }
    }
}

#[derive(Default)]
pub struct Changes<'a> {
    /// With the number of assignments.
    pub assigned: BTreeMap<VariableId, (&'a Access, usize)>,
    pub stored: Vec<&'a Element>,
    /// The columns that they load from.
    pub loaded: FxHashSet<VariableId>,
    pub jumps: Vec<Goal>,
    declared: FxHashSet<VariableId>,
    reads: FxHashMap<VariableId, usize>,
}

impl<'a> Changes<'a> {
    pub fn of(blocks: impl IntoIterator<Item = &'a Block>) -> Self {
        let mut changes = Self::default();
        for block in blocks {
            block.walk(&mut |statement| match statement {
                Statement::Assign(access, _) => {
                    changes.assigned.entry(access.variable).or_insert((access, 0)).1 += 1;
                }
                Statement::Store(element, _) => changes.stored.push(element),
                Statement::Load(_, element) => changes.loaded.extend([element.column()]),
                Statement::Jump(jump) => changes.jumps.extend(Goal::of(jump.to)),
                Statement::Declare(variable) => changes.declared.extend([*variable]),
                Statement::Read(_, access) => {
                    *changes.reads.entry(access.variable).or_default() += 1
                }
                _ => {}
            });
        }
        changes
    }

    /// Those that they assign and do not declare.
    pub fn outer_variables(&self) -> impl Iterator<Item = VariableId> {
        self.assigned.keys().copied().filter(|variable| !self.declared.contains(variable))
    }

    pub fn reads_of(&self, variable: VariableId) -> usize {
        self.reads.get(&variable).copied().unwrap_or_default()
    }
}
