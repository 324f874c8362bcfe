//! Goes through a loop's body, and gives each value its tier.

use super::changes::Goal;
use super::linear::{Atom, Change, Linear};
use super::paths::Slot;
use super::plan::{Action, Node, Planning, Tier};
use super::planner::Planner;
use crate::back::region::Class;
use crate::ir::{Access, Operand, Statement, ValueId, VariableId};

impl<'a> Planner<'a, '_> {
    pub fn statements(&mut self, statements: &'a [Statement]) -> Planning {
        for statement in statements {
            let is_planned =
                statement.defines().is_some_and(|value| self.anticipated.contains(&value));
            if self.paths.reach.is_some() && !is_planned {
                self.statement(statement)?;
            }
        }
        Ok(())
    }

    pub fn statement(&mut self, statement: &'a Statement) -> Planning {
        let is_ready =
            statement.defines().is_some_and(|value| self.facts.is_ready(Operand::Value(value)));
        match statement {
            Statement::Compute(compute) if is_ready => {
                self.draft
                    .forms
                    .extend(self.draft.form_of(compute).map(|form| (compute.value, form)));
            }
            Statement::Read(value, access) if is_ready => {
                self.draft
                    .forms
                    .insert(*value, Linear::atom(Atom::Variable(access.variable), Change::None));
            }
            _ if is_ready => {}
            Statement::Declare(variable) => {
                self.locals.insert(*variable, self.paths.guard());
                self.bindings.remove(&Slot::Variable(*variable));
            }
            Statement::Read(value, access) => self.read(statement, *value, access.variable)?,
            Statement::Assign(access, operand) => self.assign(access, *operand)?,
            Statement::Load(value, element) => self.load(*value, element).map(drop)?,
            Statement::Store(element, operand) => self.store(element, *operand)?,
            Statement::Compute(compute) => {
                let (class, inputs) =
                    (self.class(compute.value), self.draft.highest(statement.operands()));
                let tier =
                    self.draft.note(compute.value, class, inputs, self.draft.form_of(compute));
                self.draft.plan.weight +=
                    if tier == Tier::Wide { statement.weight(self.facts.tables) } else { 0 };
                self.push(Action::Statement(statement), tier)?;
            }
            Statement::Check(_) if self.facts.is_idle_check(statement) => {}
            Statement::Check(_) => {
                let tier = match self.draft.highest(statement.operands()) {
                    Tier::Index | Tier::Lane => Tier::Wide,
                    tier => tier,
                };
                self.push(Action::Statement(statement), tier)?;
            }
            // A fault makes the group give up, so no lane gets to the handler.
            Statement::Try(attempt) => self.statements(&attempt.body.statements)?,
            Statement::Block(block) => self.statements(&block.statements)?,
            Statement::If(branch) => self.branch(branch)?,
            Statement::Call(call) => self.call(call)?,
            Statement::Jump(jump) => self.jump(Goal::of(jump.to))?,
            Statement::Loop(repeat) => self.inner_loop(repeat)?,
            // None of these is left in a region, or it does nothing there.
            Statement::Mention(_)
            | Statement::Length(..)
            | Statement::Rust(_)
            | Statement::Rehearse(_)
            | Statement::Region(_) => {}
        }
        Ok(())
    }

    pub fn class(&self, value: ValueId) -> Class {
        self.facts.class(Operand::Value(value))
    }

    fn read(&mut self, statement: &'a Statement, value: ValueId, variable: VariableId) -> Planning {
        let (slot, class) = (Slot::Variable(variable), self.class(value));
        if let Some(&key) = self.bindings.get(&slot)
            && (self.locals.contains_key(&variable) || self.paths.has_assigned(slot))
        {
            return self.define_as(value, Node::Copy(key), class).map(drop);
        }
        let found = |change| Some(Linear::atom(Atom::Variable(variable), change));
        let (inputs, form) = match variable {
            _ if variable == self.draft.plan.counter.variable => {
                (Tier::Index, found(Change::Counts))
            }
            _ if self.subject.written.contains(&variable) => (Tier::Serial, None),
            _ => (Tier::Uniform, found(Change::None)),
        };
        let tier = self.draft.note(value, class, inputs, form);
        self.push(Action::Statement(statement), tier)
    }

    /// A variable from outside the loop is also assigned in earnest, lane after lane.
    fn assign(&mut self, access: &'a Access, operand: Operand) -> Planning {
        let variable = access.variable;
        let value = self.define(Node::Convert(operand), self.facts.place_class(variable))?;
        let declared_under = self.locals.get(&variable).copied();
        if declared_under == Some(self.paths.guard()) {
            self.bindings.remove(&Slot::Variable(variable));
        }
        self.bind(Slot::Variable(variable), value)?;
        match (declared_under, self.draft.depth) {
            (None, 0) => self.push(Action::Assign(access, value), Tier::Serial),
            _ => Ok(()),
        }
    }
}
