//! Follows a rounded number, to warn where it becomes an interval.

use super::exact::is_exact_on;
use super::{Checked, Checker, Typed};
use crate::front::syntax::ast::Reals;
use crate::ir::operation::{Algebraic, Constant, Operation, Operator, Relation};
use crate::ir::{Compute, Kind, Lint, Operand, Rounded, Statement};
use proc_macro2::Span;

/// Whether its result may be rounded, if that is a `REAL`. `Mid` and its kin only pick a number.
pub fn may_round(operation: Operation, operands: &[Typed]) -> bool {
    match operation {
        Operation::Arithmetic(operator) => !matches!(operator, Operator::Min | Operator::Max),
        Operation::Function(function) => {
            !matches!(function.recipe, Some(Algebraic::Pred | Algebraic::Succ))
        }
        Operation::Power | Operation::Root => true,
        Operation::Distance => operands.iter().all(|operand| operand.kind.is_scalar()),
        _ => false,
    }
}

/// The operation that rounded this one's result, if any may have.
pub fn rounded_by(operation: Operation, operands: &[Typed], result: Typed) -> Option<Span> {
    let earlier = operands.iter().find_map(|operand| operand.rounded);
    let is_exact = |constant| is_exact_on(operation, operands, constant);
    match operation {
        _ if !matches!(result.kind, Kind::Real | Kind::Unknown) => None,
        _ if result.exact.is_some_and(|exact| exact.is_singleton()) => None,
        _ if may_round(operation, operands) && !result.as_constant().is_some_and(is_exact) => {
            Some(result.span)
        }
        _ if may_round(operation, operands) => earlier,
        Operation::Negate | Operation::Arithmetic(_) => earlier,
        _ => None,
    }
}

impl Checker<'_> {
    /// The warning for the value, should it become an interval.
    fn warning(&self, typed: Typed) -> Option<Rounded> {
        let is_enclosed = matches!(typed.as_constant(), Some(Constant::Literal { .. }));
        let span = typed.rounded.filter(|_| self.reals != Reals::Rounded && !is_enclosed)?;
        Some(Rounded { span, is_under_exact_reals: self.reals == Reals::Exact })
    }

    pub(super) fn lint(&mut self, operand: Operand, lint: Lint) {
        if let Some(value) = operand.value() {
            self.tables.lints.entry(value).or_default().push(lint);
        }
    }

    /// Warns of each rounded operand that the operation may make an interval of.
    pub(super) fn lint_operands(
        &mut self,
        operation: Operation,
        operands: &[Typed],
        result: Typed,
    ) {
        for (position, &operand) in operands.iter().enumerate() {
            let Some(rounded) = self.warning(operand) else { continue };
            let beside = match (operation, position) {
                (Operation::Convert(Kind::Interval) | Operation::Hull, _) => None,
                (Operation::Bounds | Operation::SymHull, _) => None,
                (
                    Operation::Arithmetic(_) | Operation::Power | Operation::Convert(Kind::Unknown),
                    _,
                )
                | (Operation::Compare(Relation::Equal | Relation::NotEqual), _)
                | (Operation::Compare(Relation::Less | Relation::BoundedLess), 0)
                | (Operation::Compare(Relation::LessEqual), 0) => Some(1 - position),
                _ => continue,
            };
            if beside.is_some_and(|other| operands[other].kind.is_scalar()) {
                continue;
            }
            match result.operand {
                Operand::Value(_) => {
                    self.lint(result.operand, Lint::Operand { position, beside, rounded });
                }
                Operand::Constant(_) => self.warn_of(operand),
            }
        }
    }

    /// A copy of a `REAL`, for a lint to belong to.
    fn copy_of(&mut self, real: Typed) -> Typed {
        let (operation, span) = (Operation::Convert(Kind::Real), real.span);
        self.emit_value(Kind::Real, span, |value| {
            Statement::Compute(Compute { value, operation, operands: vec![real.operand], span })
        })
    }

    /// Warns of a `REAL` that becomes an interval where no operation shows it, if it is rounded.
    pub(super) fn warn_of(&mut self, real: Typed) {
        if let Some(rounded) = self.warning(real) {
            let copy = self.copy_of(real);
            self.lint(copy.operand, Lint::Operand { position: 0, beside: None, rounded });
        }
    }

    /// Converts to a `REAL` that is about to become a bound. After that no one could tell that a
    /// Rust value was an integer, and so exact.
    pub(super) fn as_bound(&mut self, typed: Typed) -> Checked<Typed> {
        let real = self.convert(typed, Kind::Real)?;
        if let (Kind::Unknown, Some(rounded)) = (typed.kind, self.warning(typed)) {
            self.lint(real.operand, Lint::Operand { position: 0, beside: None, rounded });
        }
        Ok(real)
    }

    /// The value, ready for a Rust place that may be an interval.
    pub(super) fn lint_assigned(&mut self, typed: Typed) -> Typed {
        let Some(rounded) = self.warning(typed) else { return typed };
        let typed = if typed.as_constant().is_some() { self.copy_of(typed) } else { typed };
        self.lint(typed.operand, Lint::Assigned(rounded));
        typed
    }

    /// For an arm of a `?:` whose other arm may be an interval.
    pub(super) fn lint_arm(&mut self, arm: Typed, result: Typed) {
        if let Some(rounded) = self.warning(arm) {
            let arm = arm.operand.value().filter(|_| arm.kind == Kind::Unknown);
            arm.into_iter().for_each(|value| self.lint(Operand::Value(value), Lint::Arm));
            self.lint(result.operand, Lint::Merged { arm, rounded });
        }
    }

    /// The warnings that these statements give whatever the types.
    pub(super) fn warnings_in(&self, statements: &[Statement]) -> Vec<Rounded> {
        let lints = statements.iter().filter_map(|each| self.tables.lints.get(&each.defines()?));
        let warning = |lint: &Lint| match *lint {
            Lint::Operand { beside: None, rounded, .. } => Some(rounded),
            _ => None,
        };
        lints.flatten().filter_map(warning).collect()
    }
}
