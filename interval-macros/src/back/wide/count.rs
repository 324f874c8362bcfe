//! Whether a loop counts to a fixed end.

use super::draft::LARGEST_STRIDE;
use super::plan::{Narrow, Planning, Tier};
use super::planner::Planner;
use crate::back::region::{Class, Facts};
use crate::ir::operation::{Constant, Operation, Operator, Relation};
use crate::ir::{Access, Block, Compute, Kind, Loop, Operand, Statement};

/// The variable to which the step adds a constant, if it does nothing else.
pub fn counter<'a>(repeat: &'a Loop, facts: &Facts<'_>) -> Option<(&'a Access, i64)> {
    let (Statement::Assign(access, next), before) = repeat.step.statements.split_last()? else {
        return None;
    };
    let Statement::Compute(Compute {
        operation: Operation::Arithmetic(operator), operands, ..
    }) = facts.outline.definition(*next)?
    else {
        return None;
    };
    let increment = match (operator, operands[1]) {
        (Operator::Add, Operand::Constant(Constant::Int(int))) => int,
        (Operator::Sub, Operand::Constant(Constant::Int(int))) => int.checked_neg()?,
        _ => return None,
    };
    let mut old = facts.outline.definition(operands[0])?;
    let mut statements = 2;
    if let Statement::Compute(Compute {
        operation: Operation::Convert(Kind::Int), operands, ..
    }) = old
    {
        (old, statements) = (facts.outline.definition(operands[0])?, 3);
    }
    let reads_itself = matches!(before.first(), Some(first @ Statement::Read(_, read))
        if std::ptr::eq(first, old) && read.variable == access.variable);
    let acting = before.iter().filter(|statement| !facts.is_idle_check(statement));
    let is_plain = reads_itself && acting.count() == statements && repeat.tests_first;
    let fits = (1..=LARGEST_STRIDE.unsigned_abs()).contains(&increment.unsigned_abs());
    (is_plain && fits && facts.place_class(access.variable) == Class::Int)
        .then_some((access, increment))
}

impl<'a> Planner<'a, '_> {
    /// Takes the test that the counter, or an index that follows it, has not passed a fixed end.
    pub fn count(&mut self, test: &'a Block) -> Planning {
        let Some((
            Statement::Compute(Compute {
                operation: Operation::Compare(relation),
                operands,
                value,
                ..
            }),
            before,
        )) = test.statements.split_last()
        else {
            return Err(Narrow::NotCounted);
        };
        self.statements(before)?;
        let (position, relation, end) = match self.draft.plan.tier(operands[0]) {
            Tier::Uniform => (operands[1], relation.mirrored(), operands[0]),
            _ => (operands[0], *relation, operands[1]),
        };
        let nears_end = match relation {
            Relation::Less | Relation::BoundedLess | Relation::LessEqual => {
                self.draft.plan.stride(position) > 0
            }
            Relation::Greater | Relation::GreaterEqual => self.draft.plan.stride(position) < 0,
            Relation::Equal | Relation::NotEqual => false,
        };
        let steps = &self.draft.plan.stretches[0].steps;
        let is_count = nears_end
            && test.value.and_then(Operand::value) == Some(*value)
            && before.iter().all(|each| {
                each.blocks().is_empty()
                    && !matches!(each, Statement::Assign(..) | Statement::Store(..))
            })
            && self.draft.plan.serial.is_empty()
            && steps.iter().all(|step| step.tier <= Tier::Index)
            && self.draft.plan.tier(end) == Tier::Uniform
            && self.facts.is_int(end);
        self.draft.plan.test_steps = steps.len();
        (self.draft.plan.position, self.draft.plan.relation, self.draft.plan.end) =
            (position, relation, end);
        if is_count { Ok(()) } else { Err(Narrow::NotCounted) }
    }
}
