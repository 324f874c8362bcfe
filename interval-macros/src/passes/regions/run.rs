//! The statements that will become the next region.
//!
//! Rust code may move in front of them only if they cannot panic. But `a * b` can, on integers or
//! on a NaN. So the arithmetic is first *rehearsed* in front: on numbers it is carried out, and on
//! intervals it only checks its points. What has passed its rehearsal cannot panic.

use super::order::may_swap;
use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::{Compute, Effects, Kind, Operand, Statement, Tables, ValueId, VariableId};
use interval_runtime::Interval;
use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Default)]
pub struct Run {
    settled: Vec<Statement>,
    /// The statements after those, whose panics can be moved in front of the run.
    tail: Vec<(Statement, Exit)>,
    /// Of all the statements, as they will be once the tail is flushed.
    pub lasting: Effects,
    /// What flushing the tail takes away.
    pending: Effects,
    /// The values of the run that have a rehearsal, or will get one.
    rehearsed: HashSet<ValueId>,
    rehearsals: HashMap<ValueId, ValueId>,
    /// What a loop in the run needs unchanged, to have Rust compute from it ahead of the region.
    pub fixed: BTreeSet<VariableId>,
    /// Whether it reads a Rust place that it took only for the order of panics.
    pub has_late_read: bool,
}

/// What a flush does with a statement of the tail.
#[derive(Clone, Copy)]
enum Exit {
    Moves,
    IsRehearsed,
    Stays,
}

impl Run {
    pub fn is_empty(&self) -> bool {
        self.settled.is_empty() && self.tail.is_empty()
    }

    /// Whether the statement can go in front as things are.
    pub fn lets_pass(&self, effects: &Effects) -> bool {
        self.lets_pass_once_flushed(effects) && may_swap(&self.pending, effects)
    }

    /// Whether it can after a flush.
    pub fn lets_pass_once_flushed(&self, effects: &Effects) -> bool {
        // Behind a jump, rustc would warn that the run is unreachable.
        !effects.diverts && may_swap(&self.lasting, effects)
    }

    pub fn names(&self, name: &str) -> bool {
        self.lasting.names.contains(name) || self.pending.names.contains(name)
    }

    /// Takes a statement that a flush may move in front.
    pub fn hold(&mut self, statement: Statement, tables: &Tables) {
        self.pending.add(&statement, tables);
        self.tail.push((statement, Exit::Moves));
    }

    /// Takes a statement for good.
    pub fn push(&mut self, statement: Statement, effects: &Effects, tables: &Tables) {
        let is_rehearsed = !self.lasting.is_observable()
            && matches!(&statement, Statement::Compute(compute) if self.can_rehearse(compute, tables));
        if is_rehearsed {
            self.rehearsed.extend(statement.defines());
            self.pending.may_panic |= effects.may_panic;
            self.lasting.add(&statement, tables);
            self.lasting.may_panic = false;
            return self.tail.push((statement, Exit::IsRehearsed));
        }
        self.lasting.add(&statement, tables);
        self.tail.push((statement, Exit::Stays));
    }

    /// What is held may be a borrow of what the run writes, and a region needs both at once.
    pub fn release_borrows(&mut self, tables: &mut Tables, before: &mut Vec<Statement>) {
        if self.lasting.writes_rust && self.pending.reads_rust {
            self.flush(tables, before);
        }
    }

    fn can_rehearse(&self, compute: &Compute, tables: &Tables) -> bool {
        let is_known = |operand: &Operand| {
            tables.kind(*operand) == Kind::Interval
                || operand.value().is_none_or(|value| {
                    !self.lasting.defines.contains(&value) || self.rehearsed.contains(&value)
                })
        };
        let has_rehearsal = match compute.operation {
            Operation::Arithmetic(operator) => operator != Operator::Rem,
            Operation::Negate | Operation::Function(_) | Operation::Convert(Kind::Interval) => true,
            Operation::Power => matches!(compute.operands[1], Operand::Constant(Constant::Int(_))),
            _ => false,
        };
        has_rehearsal && compute.operands.iter().all(is_known)
    }

    /// Moves every panic of the tail, in order, in front of the run.
    pub fn flush(&mut self, tables: &mut Tables, before: &mut Vec<Statement>) {
        self.pending = Effects::default();
        for (statement, exit) in std::mem::take(&mut self.tail) {
            match (exit, &statement) {
                (Exit::Moves, _) => {
                    before.push(statement);
                    continue;
                }
                (Exit::IsRehearsed, Statement::Compute(compute))
                    if tables.values[compute.value.0] != Kind::Interval
                        || compute.may_panic(tables) =>
                {
                    before.push(Statement::Rehearse(self.rehearsal(compute, tables)));
                }
                _ => {}
            }
            self.settled.push(statement);
        }
    }

    fn rehearsal(&mut self, compute: &Compute, tables: &mut Tables) -> Compute {
        let stand_in = |&operand: &Operand| match operand.value() {
            _ if tables.kind(operand) == Kind::Interval => {
                Operand::Constant(Constant::Interval(Interval::EMPTY))
            }
            Some(value) => Operand::Value(self.rehearsals.get(&value).copied().unwrap_or(value)),
            None => operand,
        };
        let operands = compute.operands.iter().map(stand_in).collect();
        let value = tables.new_value(tables.values[compute.value.0]);
        self.rehearsals.insert(compute.value, value);
        Compute { value, operands, ..*compute }
    }

    pub fn into_statements(self) -> impl DoubleEndedIterator<Item = Statement> {
        self.settled.into_iter().chain(self.tail.into_iter().map(|(statement, _)| statement))
    }
}
