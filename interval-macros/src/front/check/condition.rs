//! Conditions, which branch, and the expressions that choose by one.

use super::expression::Want;
use super::state::Flow;
use super::{Checked, Checker, Reported, Typed};
use crate::front::syntax::ast::{Binary, Expr, Form, Reals, Unary};
use crate::ir::operation::Constant;
use crate::ir::{Block, Condition, If, Kind, Operand, Statement};
use proc_macro2::Span;

impl Checker<'_> {
    /// Leaves `self.flow` as it is if the condition holds, and also returns the other flow.
    pub(super) fn condition(&mut self, expr: &Expr) -> (Checked<Condition>, Flow) {
        match &expr.form {
            Form::Unary(Unary::Not, inner) => {
                let (inner, otherwise) = self.condition(inner);
                let otherwise = std::mem::replace(&mut self.flow, otherwise);
                (inner.map(|inner| Condition::Not(Box::new(inner))), otherwise)
            }
            Form::Chain(first, links) if matches!(links[0].operator, Binary::And | Binary::Or) => {
                let parts = std::iter::once(&**first).chain(links.iter().map(|link| &link.operand));
                self.short_circuit(parts, links[0].operator == Binary::And)
            }
            _ => {
                let test = self.value_block(|checker| checker.expect(expr, Kind::Bool));
                let always = expr.is_always_true();
                let otherwise = if always { Flow::UNREACHABLE } else { self.flow.clone() };
                (test.map(|(block, _)| Condition::Test(block)), otherwise)
            }
        }
    }

    fn short_circuit<'e>(
        &mut self,
        parts: impl Iterator<Item = &'e Expr>,
        all: bool,
    ) -> (Checked<Condition>, Flow) {
        let mut cut_short = Flow::UNREACHABLE;
        let mut conditions = Vec::new();
        for part in parts {
            let (condition, mut leaving) = self.condition(part);
            if !all {
                std::mem::swap(&mut self.flow, &mut leaving);
            }
            cut_short.join(leaving);
            conditions.push(condition);
        }
        if !all {
            std::mem::swap(&mut self.flow, &mut cut_short);
        }
        let conditions: Checked<_> = conditions.into_iter().collect();
        (conditions.map(if all { Condition::All } else { Condition::Any }), cut_short)
    }

    /// `a && b` or `a || b` as a `BOOL`.
    pub(super) fn logical_value(&mut self, expr: &Expr) -> Checked<Typed> {
        let (condition, otherwise) = self.condition(expr);
        self.flow.join(otherwise);
        let arm = |truth| Block {
            statements: Vec::new(),
            value: Some(Operand::Constant(Constant::Bool(truth))),
        };
        Ok(self.choose(condition?, [arm(true), arm(false)], Kind::Bool, expr.span))
    }

    pub(super) fn conditional(
        &mut self,
        parts: &[Expr; 3],
        span: Span,
        want: Want,
    ) -> Checked<Typed> {
        let (condition, otherwise) = self.condition(&parts[0]);
        let first = self.value_block(|checker| checker.expression(&parts[1], want));
        let after_first = std::mem::replace(&mut self.flow, otherwise);
        let second = self.value_block(|checker| checker.expression(&parts[2], want));
        self.flow.join(after_first);
        let (first, second) = (first?, second?);
        let values = [first.1, second.1];
        let has_inexact_arm = values.iter().any(Typed::is_inexact);
        let kind = match (first.1.kind, second.1.kind) {
            (Kind::Bool, Kind::Int) => Kind::Int,
            _ if want == Want::Interval && self.reals == Reals::Exact && has_inexact_arm => {
                Kind::Interval
            }
            (first, second) => first.widest(second),
        };
        let arms = [self.finish_arm(first, kind), self.finish_arm(second, kind)];
        let [Ok(then), Ok(otherwise)] = arms else {
            return Err(Reported);
        };
        let result = self.choose(condition?, [then, otherwise], kind, span);
        for [arm, other] in [values, [values[1], values[0]]] {
            if kind == Kind::Unknown && other.kind == Kind::Unknown && arm.exact.is_none() {
                self.lint_arm(arm, result);
            }
        }
        let rounded = values.iter().find_map(|arm| arm.rounded).filter(|_| kind != Kind::Interval);
        Ok(Typed { rounded, ..result })
    }

    /// Converts the value of an arm, now that both are known.
    fn finish_arm(&mut self, (mut arm, typed): (Block, Typed), kind: Kind) -> Checked<Block> {
        let (rest, _) = self.value_block(|checker| match kind {
            Kind::Unknown => checker.operand_for_rust(typed),
            _ => checker.convert(typed, kind),
        })?;
        arm.statements.extend(rest.statements);
        Ok(Block { value: rest.value, ..arm })
    }

    pub(super) fn choose(
        &mut self,
        condition: Condition,
        [then, otherwise]: [Block; 2],
        kind: Kind,
        span: Span,
    ) -> Typed {
        self.emit_value(kind, span, |value| {
            Statement::If(Box::new(If { condition, then, otherwise, result: Some(value), span }))
        })
    }
}
