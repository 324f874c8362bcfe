//! Inner loops that each lane leaves in its own time.
//!
//! The group goes round while any lane is *active*. A lane that has left computes on, and nothing
//! looks at it again. So an assignment needs no mask, and an integer that counts the rounds stays
//! the same in all lanes. What the code after the loop reads is *kept* as each lane leaves.

use super::changes::{Changes, Goal};
use super::paths::{Exits, Reach, Slot};
use super::plan::{Action, Carry, Key, Narrow, Node, Planning, Repeat, Tier};
use super::planner::Planner;
use crate::back::region::{Class, Nature};
use crate::ir::operation::Constant;
use crate::ir::{Condition, Loop, LoopId, Operand, VariableId};

impl<'a> Planner<'a, '_> {
    /// The first `shared` of its tests are the same in all lanes, and stay branches.
    pub fn masked_loop(
        &mut self,
        repeat: &'a Loop,
        changes: &Changes<'a>,
        shared: usize,
    ) -> Planning {
        let outer = self.paths.here()?;
        if !changes.stored.is_empty() {
            return Err(Narrow::InnerLoopStores);
        } else if !changes.loaded.is_empty() && self.subject.wide_inner_loops.contains(&repeat.id) {
            return Err(Narrow::InnerLoopIsWide);
        }
        if repeat.tests_first {
            for (at, test) in repeat.conjuncts()[..shared].iter().enumerate() {
                if !Changes::of(test.blocks_of()).assigned.is_empty() {
                    return self.learn_shared_tests(repeat.id, at);
                }
                let test = self.require(test)?;
                self.require_shared(test, repeat.id, at)?;
            }
        }
        let (first_active, first_round) = (self.active(&outer)?, self.constant(Constant::Int(0))?);
        let entry = self.exits_at_entry(repeat, changes)?;
        let [active, round] = [first_active, first_round].map(|key| self.carry_in(key, true));
        let (active, round, exits) = (active?, round?, self.carry_exits_in(entry)?);
        let carried = self.carry_slots_in(changes.outer_variables().map(Slot::Variable))?;

        self.open_loop(repeat.id, Some(exits.clone()));
        let start = self.draft.new_stretch();
        let assigned = outer.assigned.clone();
        self.paths.reach = Some(Reach { guard: Some(active), assigned, has_all_active: true });
        let tests = self.round(repeat, changes, shared)?;
        let still_active = self.active(&self.paths.here()?)?;
        let next_round = self.define(Node::NextRound(round), Class::Int)?;
        let any = self.draft.new_key();
        self.draft.note(any, Class::Bool, Tier::Uniform, None);
        self.push(Action::Define(any, Node::Any(still_active)), Tier::Uniform)?;
        let test = tests.into_iter().try_fold(any, |all, test| self.logic(Node::And(all, test)))?;
        self.carry_slots_over(carried)?;
        let last = self.close_loop(Repeat { start, test }).unwrap_or_default();
        let pairs =
            exits.keys().zip(last.keys()).chain([(active, still_active), (round, next_round)]);
        self.draft.stretch().carries.extend(pairs.map(|(to, from)| Carry { to, from }));
        self.draft.new_stretch();
        self.draft.plan.has_masked_loops = true;

        self.paths.reach = Some(outer);
        self.after_loop(&exits, (shared > 0).then_some(active), changes)?;
        if repeat.condition.is_none() && !changes.jumps.contains(&Goal::Break(repeat.id)) {
            self.paths.reach = None;
        }
        Ok(())
    }

    fn constant(&mut self, constant: Constant) -> Planning<Key> {
        let operand = Operand::Constant(constant);
        self.define(Node::Convert(operand), self.facts.class(operand))
    }

    fn active(&mut self, reach: &Reach) -> Planning<Key> {
        reach.guard.map_or_else(|| self.constant(Constant::Bool(true)), Ok)
    }

    fn require_shared(&mut self, test: Key, id: LoopId, position: usize) -> Planning {
        if self.draft.tier(test) == Tier::Uniform {
            Ok(())
        } else {
            self.learn_shared_tests(id, position)
        }
    }

    /// One round. It gives the shared tests, which come last.
    fn round(
        &mut self,
        repeat: &'a Loop,
        changes: &Changes<'a>,
        shared: usize,
    ) -> Planning<Vec<Key>> {
        let (shared, own) = repeat.conjuncts().split_at(shared);
        if repeat.tests_first {
            own.iter().try_for_each(|test| self.leave_unless(test, repeat, changes))?;
        }
        self.labelled(repeat.id, &repeat.body)?;
        self.statements(&repeat.step.statements)?;
        if !repeat.tests_first && !shared.is_empty() && shared.len() + own.len() > 1 {
            // A later test must not run after an earlier one has failed.
            self.learn_shared_tests(repeat.id, 0)?;
        } else if !repeat.tests_first {
            own.iter().try_for_each(|test| self.leave_unless(test, repeat, changes))?;
        }
        let each = |(at, test)| {
            let test = self.condition(test)?;
            self.require_shared(test, repeat.id, at).map(|()| test)
        };
        shared.iter().enumerate().map(each).collect()
    }

    fn leave_unless(
        &mut self,
        test: &'a Condition,
        repeat: &Loop,
        changes: &Changes<'a>,
    ) -> Planning {
        let (test, here) = (self.condition(test)?, self.paths.here()?);
        // Such a test guards an index, which the lanes that have left would take out of range.
        if matches!(self.draft.tier(test), Tier::Index | Tier::Lane) && !changes.loaded.is_empty() {
            return Err(Narrow::InnerLoopVaries);
        }
        self.paths.reach = Some(self.narrowed(&here, test, false)?);
        self.leave(Goal::Break(repeat.id))?;
        self.paths.reach =
            Some(Reach { has_all_active: true, ..self.narrowed(&here, test, true)? });
        Ok(())
    }

    /// A lane that never enters keeps the values that it has.
    fn exits_at_entry(&mut self, repeat: &'a Loop, changes: &Changes<'a>) -> Planning<Exits> {
        let mut exits = Exits::default();
        let whole = Changes::of([self.subject.body]);
        for variable in changes.outer_variables() {
            let is_local = self.locals.contains_key(&variable);
            if !is_local && !self.paths.has_assigned(Slot::Variable(variable)) {
                return Err(Narrow::Recurrence);
            }
            if !is_local
                || self.draft.depth > 0
                || whole.reads_of(variable) > changes.reads_of(variable)
            {
                let value = self.value_of(variable)?;
                let class = match self.draft.plan.values[&value].class {
                    // A vector keeps all lanes at once.
                    Class::Int if self.stays_uniform(variable, value) => Class::Pair(Nature::Real),
                    class => class,
                };
                exits.kept.push((variable, self.define(Node::Copy(value), class)?));
            }
        }
        for to in changes.jumps.iter().filter(|&&to| to != Goal::Break(repeat.id)) {
            if self.paths.stays_in_group(*to) && exits.further.iter().all(|(known, _)| known != to)
            {
                exits.further.push((*to, self.constant(Constant::Bool(false))?));
            }
        }
        Ok(exits)
    }

    fn value_of(&self, variable: VariableId) -> Planning<Key> {
        self.bindings.get(&Slot::Variable(variable)).copied().ok_or(Narrow::Recurrence)
    }

    fn carry_exits_in(&mut self, mut exits: Exits) -> Planning<Exits> {
        let kept = exits.kept.iter_mut().map(|(_, key)| key);
        for key in kept.chain(exits.further.iter_mut().map(|(_, key)| key)) {
            *key = self.carry_in(*key, false)?;
        }
        Ok(exits)
    }

    /// `old`, but in the lanes of `guard` the variable's present value.
    fn keep(&mut self, variable: VariableId, guard: Key, old: Key) -> Planning<Key> {
        let class = self.draft.plan.values[&old].class;
        let present = self.define(Node::Copy(self.value_of(variable)?), class)?;
        let then = self.tested(present)?;
        self.define(Node::Select { test: guard, then, otherwise: old }, class)
    }

    /// The lanes that get here leave the innermost loop.
    pub fn leave(&mut self, to: Goal) -> Planning {
        let open = self.paths.inner_loops.last_mut().ok_or(Narrow::InnerLoopVaries)?;
        let (id, exits) = (open.id, open.exits.take());
        let (Some(mut exits), Some(guard)) = (exits, self.paths.guard()) else {
            return self.learn_shared_tests(id, usize::MAX);
        };
        for (variable, kept) in &mut exits.kept {
            *kept = self.keep(*variable, guard, *kept)?;
        }
        for (_, lanes) in exits.further.iter_mut().filter(|(own, _)| *own == to) {
            *lanes = self.logic(Node::Or(*lanes, guard))?;
        }
        self.paths.departures += 1;
        self.paths
            .inner_loops
            .last_mut()
            .into_iter()
            .for_each(|open| open.exits = Some(exits.clone()));
        Ok(())
    }

    /// The lanes of `active` have left together, by a shared test.
    fn after_loop(
        &mut self,
        exits: &Exits,
        active: Option<Key>,
        changes: &Changes<'a>,
    ) -> Planning {
        for &(variable, mut value) in &exits.kept {
            if let Some(active) = active {
                value = self.keep(variable, active, value)?;
            }
            if self.facts.place_class(variable) != self.draft.plan.values[&value].class {
                value = self.define(Node::Whole(value), Class::Int)?;
            }
            self.bindings.insert(Slot::Variable(variable), value);
        }
        self.publish(changes)?;
        for &(to, lanes) in &exits.further {
            let here = self.paths.here()?;
            let arrivals = self.paths.arrivals_so_far();
            self.paths.reach = Some(self.narrowed(&here, lanes, true)?);
            self.jump(Some(to))?;
            let has_all_active = here.has_all_active && self.paths.arrivals_so_far() == arrivals;
            self.paths.reach =
                Some(Reach { has_all_active, ..self.narrowed(&here, lanes, false)? });
        }
        Ok(())
    }
}
