//! What the planning of one loop knows, and how it adds a step.

use super::draft::Draft;
use super::paths::{Paths, Reach, Slot};
use super::plan::{Action, Key, Node, Planning, Step, Tier};
use super::targets::Accesses;
use crate::back::region::{Class, Facts};
use crate::ir::{Block, LoopId, Operand, ValueId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// The loop that is to run wide.
pub struct Subject<'a> {
    pub body: &'a Block,
    pub written: BTreeSet<VariableId>,
    /// The values that it computes.
    pub own_values: FxHashSet<ValueId>,
    /// The loops in it that can run wide by themselves.
    pub wide_inner_loops: FxHashSet<LoopId>,
}

/// What an attempt at a plan has found too late, and the next knows from its start.
#[derive(Default)]
pub struct Lessons {
    pub is_new: bool,
    /// The inner loops that need a mask, and how many of their first tests all lanes share.
    pub shared_tests: FxHashMap<LoopId, usize>,
    /// The integer variables that an inner loop makes differ from lane to lane.
    pub varying: FxHashSet<VariableId>,
}

pub struct Planner<'a, 'p> {
    pub facts: &'p Facts<'a>,
    pub subject: &'p Subject<'a>,
    pub lessons: &'p mut Lessons,
    pub draft: Draft<'a, 'p>,
    pub paths: Paths,
    pub accesses: Accesses<'a>,
    /// The variables declared in the body, each with the guard of its declaration.
    pub locals: FxHashMap<VariableId, Option<Key>>,
    /// The value of each slot, in the lanes that have assigned it.
    pub bindings: BTreeMap<Slot, Key>,
    /// The statements that were planned before their turn.
    pub anticipated: FxHashSet<ValueId>,
}

impl<'a> Planner<'a, '_> {
    pub fn push(&mut self, action: Action<'a>, tier: Tier) -> Planning {
        self.draft.push(Step { action, tier, guard: self.paths.guard() })
    }

    pub fn define_as(&mut self, key: Key, node: Node<'a>, class: Class) -> Planning<Key> {
        let step = Step { action: Action::Define(key, node), tier: Tier::Uniform, guard: None };
        let inputs = self.draft.highest(step.uses().into_iter().map(Operand::Value));
        let form = match (node, class) {
            (Node::Convert(operand), Class::Int) => Some(self.draft.form(operand)),
            (Node::Copy(source), Class::Int) => Some(self.draft.form(Operand::Value(source))),
            _ => None,
        };
        let tier = self.draft.note(key, class, inputs, form);
        self.push(step.action, tier).map(|()| key)
    }

    pub fn define(&mut self, node: Node<'a>, class: Class) -> Planning<Key> {
        let key = self.draft.new_key();
        self.define_as(key, node, class)
    }

    /// Gives the slot this value in the lanes that get here.
    pub fn bind(&mut self, slot: Slot, value: Key) -> Planning {
        let is_masked = |reach: &&Reach| !reach.has_all_active;
        let guard = self.paths.reach.as_ref().filter(is_masked).and_then(|reach| reach.guard);
        let value = match guard.zip(self.bindings.get(&slot).copied()) {
            Some((test, otherwise)) => self.define(
                Node::Select { test, then: value, otherwise },
                self.draft.plan.values[&value].class,
            )?,
            None => value,
        };
        self.bindings.insert(slot, value);
        if let Some(reach) = &mut self.paths.reach {
            reach.assigned.insert(slot);
        }
        Ok(())
    }
}
