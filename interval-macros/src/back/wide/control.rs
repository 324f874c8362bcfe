//! Branches and jumps, as guards.

use super::paths::Reach;
use super::plan::{Action, Key, Narrow, Node, Planning};
use super::planner::Planner;
use crate::back::region::Class;
use crate::ir::{Block, Call, Condition, Destination, If, LoopId};

impl<'a> Planner<'a, '_> {
    fn logic(&mut self, node: Node<'a>) -> Planning<Key> {
        self.define(node, Class::Bool)
    }

    /// The lanes of `reach` in which `test` is `wanted`.
    fn narrowed(&mut self, reach: &Reach, test: Key, wanted: bool) -> Planning<Reach> {
        let test = if wanted { test } else { self.logic(Node::Not(test))? };
        let guard = reach.guard.map_or(Ok(test), |outer| self.logic(Node::And(outer, test)))?;
        Ok(Reach { guard: Some(guard), assigned: reach.assigned.clone() })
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
        let (outer, jumps) = (self.paths.here()?, self.paths.jumps_so_far());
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
        let guard = match ends[..] {
            _ if self.paths.jumps_so_far() == jumps => outer.guard,
            [Reach { guard: Some(first), .. }, Reach { guard: Some(second), .. }] => {
                Some(self.logic(Node::Or(first, second))?)
            }
            _ => ends.first().and_then(|end| end.guard),
        };
        self.paths.meet(guard, ends);
        if let (Some(result), &[then, otherwise]) = (branch.result, &values[..]) {
            self.define_as(result, Node::Select { test, then, otherwise }, self.class(result))?;
        }
        Ok(())
    }

    /// A block to whose end `continue` or a callee's `return` may jump.
    pub fn labelled(&mut self, id: LoopId, block: &'a Block) -> Planning {
        let guard = self.paths.guard();
        self.paths.arrivals.insert(id, Vec::new());
        self.statements(&block.statements)?;
        let mut ends = self.paths.arrivals.remove(&id).unwrap_or_default();
        ends.extend(self.paths.reach.take());
        self.paths.meet(guard, ends);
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

    pub fn jump(&mut self, to: Destination) -> Planning {
        let end = match to {
            Destination::Continue(Some(id)) => Some(id),
            Destination::Break(Some(id)) if self.paths.calls.contains(&id) => Some(id),
            _ => None,
        };
        // Leaving an inner loop early makes its lanes differ.
        let innermost = self.paths.inner_loops.last();
        match end.filter(|id| self.paths.arrivals.contains_key(id)) {
            Some(id) if innermost.is_none_or(|open| !open.outside.contains(&id)) => {
                let reach = self.paths.here()?;
                self.paths.arrivals.entry(id).or_default().push(reach);
            }
            _ if innermost.is_some() => return Err(Narrow::InnerLoopVaries),
            _ => self.escape()?,
        }
        self.paths.reach = None;
        Ok(())
    }
}
