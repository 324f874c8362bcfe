//! Which declared variables may be read before they are assigned.
//!
//! The checker refuses that, but lets a variable go to a function that may or may not assign it.

use super::{Block, Condition, Destination, Jump, LoopId, Statement, VariableId};
use std::collections::{BTreeSet, HashMap};

/// The variables that some path has not assigned. It is empty where no path leads.
type Unassigned = BTreeSet<VariableId>;

#[derive(Default)]
struct Survey {
    now: Unassigned,
    breaks: HashMap<LoopId, Unassigned>,
    continues: HashMap<LoopId, Unassigned>,
    found: BTreeSet<VariableId>,
}

pub fn read_unassigned(statements: &[Statement]) -> BTreeSet<VariableId> {
    let mut survey = Survey::default();
    survey.statements(statements);
    survey.found
}

impl Survey {
    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare(variable) => drop(self.now.insert(*variable)),
            Statement::Assign(access, _) => drop(self.now.remove(&access.variable)),
            Statement::Read(_, access) => self.found.extend(self.now.get(&access.variable)),
            Statement::Check(check) => check.on_fault.iter().for_each(|jump| self.may_jump(jump)),
            Statement::Jump(jump) => {
                self.may_jump(jump);
                self.now.clear();
            }
            Statement::Block(block) => self.statements(&block.statements),
            Statement::Region(region) => self.statements(&region.body),
            Statement::Call(call) => {
                self.statements(&call.body.statements);
                self.now.extend(self.breaks.remove(&call.id).unwrap_or_default());
            }
            Statement::If(branch) => {
                self.condition(&branch.condition);
                let before = self.now.clone();
                self.either(&branch.then, before, &branch.otherwise);
            }
            Statement::Try(attempt) => {
                // Rust code may fault too, and a fault finds no less assigned than the start.
                let before = self.now.clone();
                self.either(&attempt.body, before, &attempt.handler);
            }
            // A later iteration finds no less assigned than the first.
            Statement::Loop(repeat) => {
                // A wide loop reads what it assigns, for the lanes that keep the old value.
                statement.walk(&mut |inner| {
                    if let Statement::Assign(access, _) = inner {
                        self.found.extend(self.now.get(&access.variable));
                    }
                });
                let mut left = Unassigned::new();
                let mut test = |survey: &mut Self, is_due: bool| {
                    if let (Some(condition), true) = (&repeat.condition, is_due) {
                        survey.condition(condition);
                        left = survey.now.clone();
                    }
                };
                test(self, repeat.tests_first);
                self.statements(&repeat.body.statements);
                self.now.extend(self.continues.remove(&repeat.id).unwrap_or_default());
                self.statements(&repeat.step.statements);
                test(self, !repeat.tests_first);
                self.now = left;
                self.now.extend(self.breaks.remove(&repeat.id).unwrap_or_default());
            }
            Statement::Rust(_) => {
                statement.blocks().into_iter().for_each(|block| self.perhaps(block));
            }
            Statement::Mention(_)
            | Statement::Length(..)
            | Statement::Load(..)
            | Statement::Store(..)
            | Statement::Compute(_)
            | Statement::Rehearse(_) => {}
        }
    }

    fn either(&mut self, first: &Block, before_second: Unassigned, second: &Block) {
        self.statements(&first.statements);
        let after_first = std::mem::replace(&mut self.now, before_second);
        self.statements(&second.statements);
        self.now.extend(after_first);
    }

    fn perhaps(&mut self, block: &Block) {
        let before = self.now.clone();
        self.statements(&block.statements);
        self.now.extend(before);
    }

    /// Only its first test is sure to run.
    fn condition(&mut self, condition: &Condition) {
        if let Some((first, others)) = condition.blocks_of().split_first() {
            self.statements(&first.statements);
            others.iter().for_each(|block| self.perhaps(block));
        }
    }

    fn may_jump(&mut self, jump: &Jump) {
        let arrivals = match jump.to {
            Destination::Break(Some(id)) => self.breaks.entry(id),
            Destination::Continue(Some(id)) => self.continues.entry(id),
            _ => return,
        };
        arrivals.or_default().extend(&self.now);
    }
}
