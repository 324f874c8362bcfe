//! Loops inside a wide loop. All lanes go through them together, each with its own variables.

use super::changes::Changes;
use super::paths::{Exits, Open, Slot};
use super::plan::{Action, Carry, Key, Narrow, Node, Planning, Plans, Repeat, Tier};
use super::planner::Planner;
use crate::back::region::{Class, Nature};
use crate::ir::operation::{Operation, Operator};
use crate::ir::{Condition, Loop, LoopId, Operand, Statement, VariableId};

const DEEPEST: u32 = 2;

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

impl<'a> Planner<'a, '_> {
    /// The group gives up where the loop does not run at all, so its body comes before its test.
    pub fn inner_loop(&mut self, repeat: &'a Loop) -> Planning {
        if self.draft.depth >= DEEPEST {
            return Err(Narrow::TooDeep);
        }
        let tests = || repeat.condition.iter().flat_map(Condition::blocks_of);
        let (in_test, changes) =
            (Changes::of(tests()), Changes::of(tests().chain([&repeat.body, &repeat.step])));
        let stored = self.promote(&changes)?;
        if let Some(&shared) = self.lessons.shared_tests.get(&repeat.id) {
            return self.masked_loop(repeat, &changes, shared.min(repeat.conjuncts().len()));
        }
        let is_plain = self.paths.guard().is_none()
            && in_test.assigned.is_empty()
            && in_test.stored.is_empty();
        let Some(condition) = repeat.condition.as_ref().filter(|_| is_plain) else {
            return self.learn_shared_tests(repeat.id, usize::MAX);
        };
        if repeat.tests_first {
            let test = self.require(condition)?;
            self.require_uniform(test, repeat.id)?;
        }
        let variables = changes.outer_variables().map(Slot::Variable);
        let carried = self.carry_slots_in(stored.into_iter().chain(variables))?;

        self.note_sums(&carried, repeat);
        self.open_loop(repeat.id, None);
        let start = self.draft.new_stretch();
        self.labelled(repeat.id, &repeat.body)?;
        self.statements(&repeat.step.statements)?;
        let test = self.condition(condition)?;
        self.require_uniform(test, repeat.id)?;
        self.carry_slots_over(carried)?;
        self.close_loop(Repeat { start, test });
        self.draft.new_stretch();
        self.publish(&changes)
    }

    /// Any variable would be right as one, but one that may be unbounded would never pass.
    fn note_sums(&mut self, carried: &[(Slot, Key)], repeat: &Loop) {
        repeat.body.walk(&mut |statement| {
            if let Statement::Assign(access, operand) = statement
                && let Some(Statement::Compute(compute)) = self.facts.outline.definition(*operand)
                && matches!(compute.operation, Operation::Arithmetic(Operator::Add | Operator::Sub))
                && self.facts.place_class(access.variable) == Class::Pair(Nature::Interval)
            {
                let own =
                    carried.iter().filter(|(slot, _)| *slot == Slot::Variable(access.variable));
                self.draft.plan.sums.extend(own.map(|&(_, key)| key));
            }
        });
    }

    fn require_uniform(&mut self, test: Key, id: LoopId) -> Planning {
        if self.draft.tier(test) == Tier::Uniform {
            Ok(())
        } else {
            self.learn_shared_tests(id, usize::MAX)
        }
    }

    /// Ends this attempt. In the next the loop has a mask, and at most `count` shared tests.
    pub fn learn_shared_tests(&mut self, id: LoopId, count: usize) -> Planning {
        self.lessons.is_new = self.lessons.shared_tests.insert(id, count) != Some(count);
        Err(Narrow::InnerLoopVaries)
    }

    pub fn open_loop(&mut self, id: LoopId, exits: Option<Exits>) {
        let outside = self.paths.arrivals.keys().copied().collect();
        self.paths.inner_loops.push(Open { id, outside, exits, departures: self.paths.departures });
        self.draft.depth += 1;
    }

    pub fn close_loop(&mut self, repeat: Repeat) -> Option<Exits> {
        self.draft.stretch().repeats = Some(repeat);
        self.draft.depth -= 1;
        let open = self.paths.inner_loops.pop()?;
        self.paths.departures = open.departures;
        open.exits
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
            if is_inside && self.paths.guard().is_some() {
                return Err(Narrow::InnerLoopStores);
            } else if is_inside && !slots.contains(&slot) {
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

    /// A key that starts as `from`, and that every round of the next loop renews.
    pub fn carry_in(&mut self, from: Key, may_be_uniform: bool) -> Planning<Key> {
        let (class, to) = (self.draft.plan.values[&from].class, self.draft.new_key());
        let inputs = match (self.draft.tier(from), class) {
            (Tier::Serial, _) => return Err(Narrow::Recurrence),
            (Tier::Uniform, Class::Int) if may_be_uniform => Tier::Uniform,
            _ => Tier::Wide,
        };
        self.draft.depth += 1;
        self.draft.note(to, class, inputs, None);
        self.draft.depth -= 1;
        self.draft.stretch().carries.push(Carry { to, from });
        Ok(to)
    }

    /// Whether an integer variable with this value is taken to stay the same in all lanes.
    pub fn stays_uniform(&self, variable: VariableId, value: Key) -> bool {
        self.draft.tier(value) == Tier::Uniform && !self.lessons.varying.contains(&variable)
    }

    /// Carries each slot that has a value.
    pub fn carry_slots_in(
        &mut self,
        slots: impl Iterator<Item = Slot>,
    ) -> Planning<Vec<(Slot, Key)>> {
        let mut carried = Vec::new();
        for slot in slots {
            let Some(&from) = self.bindings.get(&slot) else { continue };
            let may_be_uniform =
                matches!(slot, Slot::Variable(own) if self.stays_uniform(own, from));
            let to = self.carry_in(from, may_be_uniform)?;
            self.bindings.insert(slot, to);
            carried.push((slot, to));
        }
        Ok(carried)
    }

    pub fn carry_slots_over(&mut self, carried: Vec<(Slot, Key)>) -> Planning {
        for (slot, to) in carried {
            let from = self.bindings.insert(slot, to).ok_or(Narrow::InnerLoopVaries)?;
            if let Slot::Variable(variable) = slot
                && self.draft.tier(to) == Tier::Uniform
                && self.draft.tier(from) != Tier::Uniform
            {
                self.lessons.is_new = self.lessons.varying.insert(variable);
                return Err(Narrow::InnerLoopVaries);
            }
            let from = if self.draft.plan.sums.contains(&to) { from } else { self.tested(from)? };
            self.draft.stretch().carries.push(Carry { to, from });
            // What follows must not take it for the value that the body began with.
            self.draft.forget_form(to);
        }
        Ok(())
    }

    /// The value, which is right in the lanes that get here. The others are not tested later.
    pub fn tested(&mut self, key: Key) -> Planning<Key> {
        match self.draft.plan.values[&key].class {
            class @ Class::Pair(_) => self.define(Node::Tested(key), class),
            Class::Int | Class::Bool => Ok(key),
        }
    }

    /// Assigns in earnest what the inner loop has assigned of the variables from outside.
    pub fn publish(&mut self, inner: &Changes<'a>) -> Planning {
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
