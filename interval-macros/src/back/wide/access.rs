//! The elements that a group loads and stores.
//!
//! A group stores only at its end, so until then each element that it stores to is a variable, a
//! *target*. That is right if no lane's load or target is another lane's target.

use super::linear::Change;
use super::paths::Slot;
use super::plan::{Action, Key, Narrow, Node, Planning, Tier};
use super::planner::Planner;
use super::targets::{Distance, Place, Target, lanes_between};
use crate::back::region::Class;
use crate::ir::{Element, Operand, ValueId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Other {
    Load,
    Target,
}

impl<'a> Planner<'a, '_> {
    fn place(&self, element: &'a Element) -> Place<'a> {
        Place { element, forms: element.operands().map(|index| self.draft.form(index)).collect() }
    }

    pub fn load(&mut self, key: ValueId, element: &'a Element) -> Planning<Key> {
        let (place, class) = (self.place(element), self.facts.place_class(element.column()));
        if self.subject.written.contains(&element.column())
            && !self.accesses.loads.iter().any(|known| known.is(&place))
        {
            for at in 0..self.accesses.targets.len() {
                self.keep_apart(at, &place, Other::Load)?;
            }
            self.accesses.loads.push(place.clone());
        }
        let found = self.accesses.targets.iter().position(|target| target.place.is(&place));
        let Some((at, &value)) =
            found.and_then(|at| Some((at, self.bindings.get(&Slot::Target(at))?)))
        else {
            return self.define_as(key, Node::Load(element), class);
        };
        let node = match self.accesses.targets[at].stored {
            Some(test) if !self.paths.has_assigned(Slot::Target(at)) => Node::Select {
                test,
                then: value,
                otherwise: self.define(Node::Load(element), class)?,
            },
            _ => Node::Copy(value),
        };
        self.define_as(key, node, class)
    }

    /// The position of the element among the targets.
    pub fn target(&mut self, element: &'a Element) -> Planning<usize> {
        let place = self.place(element);
        if let Some(at) = self.accesses.targets.iter().position(|target| target.place.is(&place)) {
            return Ok(at);
        }
        let at = self.accesses.targets.len();
        self.accesses.targets.push(Target { place, stored: None, is_distinct: false });
        for load in self.accesses.loads.clone() {
            self.keep_apart(at, &load, Other::Load)?;
        }
        for earlier in 0..at {
            self.keep_apart(at, &self.accesses.targets[earlier].place.clone(), Other::Target)?;
        }
        Ok(at)
    }

    pub fn store(&mut self, element: &'a Element, operand: Operand) -> Planning {
        let class = self.facts.place_class(element.column());
        let (at, value) = (self.target(element)?, self.define(Node::Convert(operand), class)?);
        let is_first = !self.bindings.contains_key(&Slot::Target(at));
        self.accesses.targets[at].stored =
            match (self.paths.guard(), self.accesses.targets[at].stored) {
                (Some(_), _) if self.draft.depth > 0 => return Err(Narrow::InnerLoopStores),
                (Some(guard), Some(earlier)) => {
                    Some(self.define(Node::Or(earlier, guard), Class::Bool)?)
                }
                (guard, _) => guard.filter(|_| is_first),
            };
        self.bind(Slot::Target(at), value)
    }

    /// Every lane will store to it.
    pub fn mark_stored(&mut self, slot: Slot) {
        if let Slot::Target(at) = slot {
            self.accesses.targets[at].stored = None;
        }
    }

    /// At the end of the body.
    pub fn store_targets(&mut self) -> Planning {
        for (at, target) in std::mem::take(&mut self.accesses.targets).into_iter().enumerate() {
            let (slot, element) = (Slot::Target(at), target.place.element);
            let Some(&value) = self.bindings.get(&slot) else { continue };
            let guard = target.stored.filter(|_| !self.paths.has_assigned(slot));
            let inputs =
                element.operands().chain([value].into_iter().chain(guard).map(Operand::Value));
            let tier = self.draft.highest(inputs).max(Tier::Wide);
            self.paths.reach.iter_mut().for_each(|reach| reach.guard = guard);
            self.push(Action::Store(element, value), tier)?;
        }
        Ok(())
    }

    /// Makes sure that `other` is the target at `at` in no other lane, nor under another form.
    fn keep_apart(&mut self, at: usize, other: &Place<'a>, kind: Other) -> Planning {
        let target = self.accesses.targets[at].place.clone();
        if target.element.column() != other.element.column() {
            return Ok(());
        }
        if target.is(other) {
            return self.require_distinct(at);
        }
        let gaps: Vec<_> = (other.forms.iter().zip(&target.forms))
            .map(|(x, y)| x.plus(-1, y)?.as_constant())
            .collect();
        match lanes_between(self.draft.plan.increment, &target.forms, &gaps) {
            Distance::Never => return Ok(()),
            // A load comes before every store, as it does before those of later iterations.
            Distance::Lanes(1..) if kind == Other::Load => return Ok(()),
            Distance::Lanes(_) => return Err(Narrow::SharedElements),
            Distance::Unknown => {}
        }
        let indices = target.element.operands().zip(other.element.operands());
        let is_testable = |at: usize| {
            gaps[at] != Some(0)
                && target.forms[at].change().max(other.forms[at].change()) < Change::Any
        };
        let pairs: Vec<_> = indices
            .enumerate()
            .filter(|(at, _)| is_testable(*at))
            .map(|(_, (x, y))| [x, y])
            .collect();
        if pairs.is_empty() || self.draft.highest(pairs.concat()) == Tier::Serial {
            return Err(Narrow::SharedElements);
        }
        self.push(Action::RequireApart(pairs), Tier::Uniform)
    }

    /// A target that is loaded too must be another element in each lane.
    fn require_distinct(&mut self, at: usize) -> Planning {
        let target = &mut self.accesses.targets[at];
        let with = |change| {
            let mut indices = target.place.element.operands().zip(&target.place.forms);
            indices.find(|(_, form)| form.change() == change).map(|(index, _)| index)
        };
        let (counting, sloping) = (with(Change::Counts), with(Change::Slopes));
        if std::mem::replace(&mut target.is_distinct, true) || counting.is_some() {
            return Ok(());
        }
        let index = sloping.filter(|&index| self.draft.plan.tier(index) != Tier::Serial);
        self.push(Action::RequireSlope(index.ok_or(Narrow::SharedElements)?), Tier::Uniform)
    }
}
