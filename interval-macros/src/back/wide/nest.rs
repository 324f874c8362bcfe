//! Loops inside a wide loop. All lanes go through them together, each with its own variables.

use super::paths::{Open, Slot};
use super::plan::{Action, Carry, Key, Narrow, Node, Planning, Plans, Repeat, Tier};
use super::planner::Planner;
use crate::back::region::Class;
use crate::ir::{Access, Block, Condition, Element, Loop, Operand, Statement, VariableId};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

const DEEPEST: u32 = 2;

/// The tests that must all hold for the loop to go on.
pub fn conjuncts(repeat: &Loop) -> &[Condition] {
    match &repeat.condition {
        Some(Condition::All(parts)) => parts,
        other => other.as_slice(),
    }
}

/// Where every inner loop runs wide from end to end, the outer one has nothing to add.
pub fn require_worthwhile(repeat: &Loop, plans: &Plans<'_>) -> Planning {
    let mut inner = Vec::new();
    repeat.body.walk(&mut |statement| {
        if let Statement::Loop(each) = statement {
            inner.push(plans[&each.id].as_ref().ok());
        }
    });
    let is_nest = inner.iter().flatten().any(|plan| plan.has_inner_loops());
    let gains = inner.iter().any(|plan| plan.is_none_or(|plan| plan.is_reduction()));
    if inner.is_empty() || (gains && !is_nest) { Ok(()) } else { Err(Narrow::InnerLoopIsWide) }
}

/// What some blocks assign and store to, and the columns that they load from.
#[derive(Default)]
struct Changes<'a> {
    assigned: BTreeMap<VariableId, (&'a Access, usize)>,
    stored: Vec<&'a Element>,
    loaded: FxHashSet<VariableId>,
}

impl<'a> Changes<'a> {
    fn of(blocks: impl IntoIterator<Item = &'a Block>) -> Self {
        let mut changes = Self::default();
        for block in blocks {
            block.walk(&mut |statement| match statement {
                Statement::Assign(access, _) => {
                    changes.assigned.entry(access.variable).or_insert((access, 0)).1 += 1;
                }
                Statement::Store(element, _) => changes.stored.push(element),
                Statement::Load(_, element) => changes.loaded.extend([element.column()]),
                _ => {}
            });
        }
        changes
    }
}

impl<'a> Planner<'a, '_> {
    /// The group gives up where the loop does not run at all, so its body comes before its test.
    pub fn inner_loop(&mut self, repeat: &'a Loop) -> Planning {
        let (Some(condition), None) = (&repeat.condition, self.paths.guard()) else {
            return Err(Narrow::InnerLoopVaries);
        };
        if self.draft.depth >= DEEPEST {
            return Err(Narrow::TooDeep);
        }
        let in_test = Changes::of(condition.blocks_of());
        if !in_test.assigned.is_empty() || !in_test.stored.is_empty() {
            return Err(Narrow::InnerLoopVaries);
        }
        let changes =
            Changes::of(condition.blocks_of().into_iter().chain([&repeat.body, &repeat.step]));
        let mut slots = self.promote(&changes)?;
        if repeat.tests_first {
            let test = self.require(condition)?;
            self.require_uniform(test)?;
        }
        slots.extend(changes.assigned.keys().map(|&variable| Slot::Variable(variable)));
        let carried = self.carry_in(&slots)?;

        self.draft.depth += 1;
        self.paths
            .inner_loops
            .push(Open { outside: self.paths.arrivals.keys().copied().collect() });
        let start = self.draft.new_stretch();
        self.labelled(repeat.id, &repeat.body)?;
        self.statements(&repeat.step.statements)?;
        let test = self.condition(condition)?;
        self.require_uniform(test)?;
        self.carry_over(carried, Repeat { start, test })?;
        self.paths.inner_loops.pop();
        self.draft.depth -= 1;
        self.draft.new_stretch();
        self.publish(&changes)
    }

    fn require_uniform(&self, test: Key) -> Planning {
        if self.draft.tier(test) == Tier::Uniform { Ok(()) } else { Err(Narrow::InnerLoopVaries) }
    }

    /// Makes a target, ahead of its turn, of each element that the inner loop stores to or may
    /// load. Gives the former.
    fn promote(&mut self, inner: &Changes<'a>) -> Planning<Vec<Slot>> {
        let whole = Changes::of([self.subject.body]);
        let mut slots = Vec::new();
        for &element in &whole.stored {
            let is_inside = inner.stored.iter().any(|&stored| std::ptr::eq(stored, element));
            if !is_inside && !inner.loaded.contains(&element.column()) {
                continue;
            }
            element.operands().try_for_each(|index| self.anticipate(index, &whole))?;
            let slot = Slot::Target(self.target(element)?);
            if is_inside && !slots.contains(&slot) {
                let key = self.draft.new_key();
                let old = self.load(key, element)?;
                self.bind(slot, old)?;
                self.mark_stored(slot);
                slots.push(slot);
            }
        }
        Ok(slots)
    }

    /// Plans an integer now, if it is what it will be in its turn.
    fn anticipate(&mut self, operand: Operand, whole: &Changes<'_>) -> Planning {
        let Some(value) = operand.value() else { return Ok(()) };
        let is_known =
            self.draft.plan.key(operand).is_some_and(|key| !self.draft.plan.values[&key].is_nested);
        let Some(statement) = self
            .facts
            .outline
            .definition(operand)
            .filter(|_| !is_known && self.subject.own_values.contains(&value))
        else {
            return Ok(());
        };
        let may_move = match statement {
            _ if self.facts.is_ready(operand) => true,
            Statement::Compute(_) => self.class(value) == Class::Int,
            Statement::Read(_, access) => match whole.assigned.get(&access.variable) {
                Some((_, 1)) => {
                    self.draft.depth == 0
                        && self.paths.has_assigned(Slot::Variable(access.variable))
                }
                found => found.is_none() && !self.subject.written.contains(&access.variable),
            },
            _ => false,
        };
        if !may_move || self.draft.plan.key(operand).is_some() {
            return Err(Narrow::InnerLoopStores);
        }
        statement.operands().into_iter().try_for_each(|inner| self.anticipate(inner, whole))?;
        self.anticipated.insert(value);
        self.statement(statement)
    }

    /// Gives each slot that has a value a key of its own, which every iteration renews.
    fn carry_in(&mut self, slots: &[Slot]) -> Planning<Vec<(Slot, Key)>> {
        let mut carried = Vec::new();
        for &slot in slots {
            let Some(&from) = self.bindings.get(&slot) else { continue };
            let (class, to) = (self.draft.plan.values[&from].class, self.draft.new_key());
            let inputs = match (self.draft.tier(from), class) {
                (Tier::Serial, _) => return Err(Narrow::Recurrence),
                (Tier::Uniform, Class::Int) => Tier::Uniform,
                _ => Tier::Wide,
            };
            self.draft.depth += 1;
            self.draft.note(to, class, inputs, None);
            self.draft.depth -= 1;
            self.bindings.insert(slot, to);
            self.draft
                .plan
                .stretches
                .last_mut()
                .into_iter()
                .for_each(|last| last.carries.push(Carry { to, from }));
            carried.push((slot, to));
        }
        Ok(carried)
    }

    fn carry_over(&mut self, carried: Vec<(Slot, Key)>, repeat: Repeat) -> Planning {
        let mut carries = Vec::new();
        for (slot, to) in carried {
            let from = self.bindings.insert(slot, to).ok_or(Narrow::InnerLoopVaries)?;
            if self.draft.tier(to) == Tier::Uniform && self.draft.tier(from) != Tier::Uniform {
                return Err(Narrow::InnerLoopVaries);
            }
            carries.push(Carry { to, from });
            // What follows must not take it for the value that the body began with.
            self.draft.forget_form(to);
        }
        if let Some(last) = self.draft.plan.stretches.last_mut() {
            (last.carries, last.repeats) = (carries, Some(repeat));
        }
        Ok(())
    }

    /// Assigns in earnest what the inner loop has assigned of the variables from outside.
    fn publish(&mut self, inner: &Changes<'a>) -> Planning {
        for (&variable, &(access, _)) in &inner.assigned {
            let slot = Slot::Variable(variable);
            if self.draft.depth > 0 || self.locals.contains_key(&variable) {
                continue;
            }
            let value = self.bindings.get(&slot).copied().filter(|_| self.paths.has_assigned(slot));
            let value = value.ok_or(Narrow::Recurrence)?;
            let value = self.define(Node::Copy(value), self.draft.plan.values[&value].class)?;
            self.push(Action::Assign(access, value), Tier::Serial)?;
        }
        Ok(())
    }
}
