//! Branches and jumps, as guards.

use super::changes::Goal;
use super::paths::Reach;
use super::plan::{Action, Key, Narrow, Node, Planning};
use super::planner::Planner;
use crate::back::region::Class;
use crate::ir::{Block, Call, Condition, If, LoopId};

impl<'a> Planner<'a, '_> {
    pub fn logic(&mut self, node: Node<'a>) -> Planning<Key> {
        self.define(node, Class::Bool)
    }

    /// The lanes of `reach` in which `test` is `wanted`.
    pub fn narrowed(&mut self, reach: &Reach, test: Key, wanted: bool) -> Planning<Reach> {
        let test = if wanted { test } else { self.logic(Node::Not(test))? };
        let guard = reach.guard.map_or(Ok(test), |outer| self.logic(Node::And(outer, test)))?;
        Ok(Reach { guard: Some(guard), assigned: reach.assigned.clone(), has_all_active: false })
    }

    /// Its value counts only in the lanes that get here.
    pub fn condition(&mut self, condition: &'a Condition) -> Planning<Key> {
        match condition {
            Condition::Test(block) => {
                self.statements(&block.statements)?;
                self.logic(Node::Convert(block.value.ok_or(Narrow::AlwaysLeaves)?))
            }
            Condition::Not(inner) => {
                let inner = self.condition(inner)?;
                self.logic(Node::Not(inner))
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let needs_all = matches!(condition, Condition::All(_));
                let mut so_far = self.condition(&parts[0])?;
                let outer = self.paths.here()?;
                for part in &parts[1..] {
                    self.paths.reach = Some(self.narrowed(&outer, so_far, needs_all)?);
                    let next = self.condition(part)?;
                    self.paths.reach = Some(outer.clone());
                    so_far = self.logic(if needs_all {
                        Node::And(so_far, next)
                    } else {
                        Node::Or(so_far, next)
                    })?;
                }
                Ok(so_far)
            }
        }
    }

    /// Gives up unless the condition holds in every lane.
    pub fn require(&mut self, condition: &'a Condition) -> Planning<Key> {
        let (test, outer) = (self.condition(condition)?, self.paths.here()?);
        self.paths.reach = Some(self.narrowed(&outer, test, false)?);
        self.escape()?;
        self.paths.reach = Some(outer);
        Ok(test)
    }

    fn escape(&mut self) -> Planning {
        let guard = self.paths.guard().ok_or(Narrow::AlwaysLeaves)?;
        self.push(Action::Escape, self.draft.tier(guard))
    }

    pub fn branch(&mut self, branch: &'a If) -> Planning {
        let test = self.condition(&branch.condition)?;
        let outer = self.paths.here()?;
        let (arrivals, departures) = (self.paths.arrivals_so_far(), self.paths.departures);
        let (mut ends, mut values) = (Vec::new(), Vec::new());
        for (arm, wanted) in [(&branch.then, true), (&branch.otherwise, false)] {
            self.paths.reach = Some(outer.clone());
            self.paths.reach = Some(self.narrowed(&outer, test, wanted)?);
            self.statements(&arm.statements)?;
            if let Some((result, value)) = branch.result.zip(arm.value) {
                values.push(self.define(Node::Convert(value), self.class(result))?);
            }
            ends.extend(self.paths.reach.take());
        }
        self.paths.reach = Some(outer.clone());
        // A lane that has escaped takes the whole group with it, so it need not be left out.
        let all_stay = self.paths.arrivals_so_far() == arrivals;
        let guard = if all_stay && self.paths.departures == departures {
            outer.guard
        } else {
            self.union(&ends)?
        };
        self.paths.meet(guard, outer.has_all_active && all_stay, ends);
        if let (Some(result), &[then, otherwise]) = (branch.result, &values[..]) {
            self.define_as(result, Node::Select { test, then, otherwise }, self.class(result))?;
        }
        Ok(())
    }

    /// `None` if one of them has all lanes.
    fn union(&mut self, ends: &[Reach]) -> Planning<Option<Key>> {
        let guards: Option<Vec<_>> = ends.iter().map(|end| end.guard).collect();
        let Some((&first, others)) = guards.as_ref().and_then(|all| all.split_first()) else {
            return Ok(None);
        };
        others.iter().try_fold(first, |all, &each| self.logic(Node::Or(all, each))).map(Some)
    }

    /// A block to whose end `continue` or a callee's `return` may jump.
    pub fn labelled(&mut self, id: LoopId, block: &'a Block) -> Planning {
        let (outer, departures) = (self.paths.here()?, self.paths.departures);
        self.paths.arrivals.insert(id, Vec::new());
        self.statements(&block.statements)?;
        let mut ends = self.paths.arrivals.remove(&id).unwrap_or_default();
        ends.extend(self.paths.reach.take());
        let guard =
            if self.paths.departures == departures { outer.guard } else { self.union(&ends)? };
        self.paths.meet(guard, outer.has_all_active, ends);
        self.paths.here().map(drop)
    }

    pub fn call(&mut self, call: &'a Call) -> Planning {
        self.paths.calls.insert(call.id);
        self.labelled(call.id, &call.body)?;
        if let Some((result, value)) = call.result.zip(call.body.value) {
            self.define_as(result, Node::Convert(value), self.class(result))?;
        }
        Ok(())
    }

    pub fn jump(&mut self, goal: Option<Goal>) -> Planning {
        let innermost = self.paths.inner_loops.last();
        let is_inside = |id: &LoopId| innermost.is_none_or(|open| !open.outside.contains(id));
        match goal.filter(|&goal| self.paths.stays_in_group(goal)) {
            None => self.escape()?,
            Some(goal) => match self.paths.body_of(goal).filter(is_inside) {
                None => self.leave(goal)?,
                Some(id) => {
                    let reach = self.paths.here()?;
                    self.paths.arrivals.entry(id).or_default().push(reach);
                }
            },
        }
        self.paths.reach = None;
        Ok(())
    }
}
