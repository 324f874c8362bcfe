//! The type rules of operators and conversions, and constant folding.

use super::rounding::rounded_by;
use super::{Checked, Checker, Truncation, Typed};
use crate::ir::operation::{Constant, Operation, Operator, Relation, Unfoldable};
use crate::ir::{Compute, Kind, Statement};
use interval_runtime::Interval;
use proc_macro2::Span;

impl Checker<'_> {
    /// Folds or emits an operation whose operands have been checked.
    pub(super) fn apply(
        &mut self,
        operation: Operation,
        operands: &[Typed],
        span: Span,
    ) -> Checked<Typed> {
        let operation = self.as_checked(operation, operands);
        let may_fault = self.check_operands(operation, operands, span);
        let kinds: Vec<_> = operands.iter().map(|operand| operand.kind).collect();
        let kind = operation.result(&kinds);
        let constants: Option<Vec<_>> = operands.iter().map(Typed::as_constant).collect();
        let literal = operands.iter().all(|operand| operand.literal);
        let constants = constants.filter(|_| !may_fault);
        let folded = constants.as_ref().map_or(Err(Unfoldable::Later), |all| operation.fold(all));
        let result = match folded {
            Ok(constant) => {
                self.keep_if_undefined(operation, &constants.unwrap_or_default(), span);
                let exact = self.exact_value(operation, operands, constant);
                let is_number = exact.is_some() && kind == Kind::Real;
                Ok(Typed {
                    literal,
                    exact,
                    cut: is_number.then(|| self.cut_by(operation, operands, span)).flatten(),
                    truncated: truncation(operation, operands, span),
                    ..Typed::constant(constant, span)
                })
            }
            Err(Unfoldable::Overflow) if literal => self
                .fail(span, "this overflows an `INT`: write an operand as a `REAL`, such as `2.0`"),
            Err(Unfoldable::ZeroDivisor) if literal => {
                self.fail(span, "this divides an `INT` by zero")
            }
            // With variables, a test around the operation may keep it from running.
            Err(_) => {
                let result = self.emit_value(kind, span, |value| {
                    let operands = operands.iter().map(|operand| operand.operand).collect();
                    Statement::Compute(Compute { value, operation, operands, span })
                });
                self.note_result(operation, operands, result);
                Ok(result)
            }
        }?;
        self.lint_operands(operation, operands, result);
        Ok(Typed { rounded: rounded_by(operation, operands, result), ..result })
    }

    pub(super) fn convert(&mut self, typed: Typed, kind: Kind) -> Checked<Typed> {
        let advice = match (typed.kind, kind) {
            (found, wanted) if found == wanted || wanted == Kind::Unknown => return Ok(typed),
            (Kind::Unknown, _)
            | (Kind::Int | Kind::Real, Kind::Interval)
            | (Kind::Int, Kind::Real) => {
                return self.widen(typed, kind);
            }
            (Kind::Int, Kind::Bool) => return self.is_nonzero(typed),
            (Kind::Bool, _) => {
                let int = self.as_number(typed);
                return self.convert(int, kind);
            }
            (Kind::Interval, Kind::Real) => "pick a number with `Mid(…)`, `Inf(…)` or `Sup(…)`",
            (Kind::Interval, Kind::Bool) => "write a test, such as `Inf(a) > 0.0` or `0.0 <= a`",
            (_, Kind::Bool) => "write a test, such as `x != 0`",
            (Kind::Real, _) => "truncate it with `… as i64` if that is meant",
            _ => "indices, counters and degrees are integers",
        };
        self.fail(typed.span, format!("expected {kind}, found {}: {advice}", typed.kind))
    }

    fn widen(&mut self, typed: Typed, kind: Kind) -> Checked<Typed> {
        let typed = self.require_untruncated(typed)?;
        if kind == Kind::Interval
            && let Some(exact) = self.take_exact(typed)?
        {
            return Ok(enclosed(exact, typed.span));
        }
        self.apply(Operation::Convert(kind), &[typed], typed.span)
    }

    pub(super) fn require_untruncated(&mut self, typed: Typed) -> Checked<Typed> {
        match typed.truncated {
            Some(Truncation { dividend, divisor, slash }) => {
                let (sign, positive) = (i128::from(divisor.signum()), divisor.unsigned_abs());
                let fraction = format!("{}/{positive}", sign * i128::from(dividend));
                let message = format!(
                    "in C++ this divides integers and drops the remainder: write `{dividend}.0 / {divisor}.0` for the nearest `REAL`, or `\"[{fraction}]\"` to enclose the exact value"
                );
                self.fail(slash, message)
            }
            None => Ok(typed),
        }
    }

    /// Readies an operand for an operation whose result has the type `result`.
    pub(super) fn operand_for(&mut self, typed: Typed, result: Kind) -> Checked<Typed> {
        let typed = self.as_number(typed);
        if result == Kind::Int {
            return Ok(typed);
        }
        self.require_untruncated(typed)?;
        let (Some(enclosure), Some(nearest)) =
            (typed.exact, typed.as_constant().and_then(Constant::real))
        else {
            return Ok(typed);
        };
        if result != Kind::Real {
            self.take_exact(typed)?;
        }
        let is_exact = enclosure.inf() == nearest && enclosure.sup() == nearest;
        Ok(match result {
            Kind::Interval if !is_exact => enclosed(enclosure, typed.span),
            Kind::Unknown if !is_exact => {
                let literal = Typed::constant(Constant::Literal { nearest, enclosure }, typed.span);
                Typed { rounded: typed.rounded, ..literal }
            }
            _ => typed,
        })
    }

    pub(super) fn arithmetic(
        &mut self,
        operator: Operator,
        x: Typed,
        y: Typed,
        span: Span,
    ) -> Checked<Typed> {
        let (x, y) = (self.as_number(x), self.as_number(y));
        let result = x.kind.widest(y.kind);
        let (x, y) = if operator == Operator::Rem {
            if [x.kind, y.kind].iter().any(|kind| matches!(kind, Kind::Real | Kind::Interval)) {
                return self.fail(
                    span,
                    "`%` takes only `INT`s: a `REAL` or an `INTERVAL` has no remainder",
                );
            }
            // One error is enough for one `%`.
            let at = |typed| Typed { span, ..typed };
            (Ok(self.convert(at(x), Kind::Int)?), self.convert(at(y), Kind::Int))
        } else {
            (self.operand_for(x, result), self.operand_for(y, result))
        };
        self.apply(Operation::Arithmetic(operator), &[x?, y?], span)
    }

    pub(super) fn compare(
        &mut self,
        relation: Relation,
        x: Typed,
        y: Typed,
        span: Span,
    ) -> Checked<Typed> {
        let symbol = relation.symbol();
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        if is_equality && x.kind == Kind::Bool && y.kind == Kind::Bool {
            return self.apply(Operation::Compare(relation), &[x, y], span);
        }
        // Beside a `BOOL`, a Rust value may be a `bool` or an integer. Both compare as `INT`s.
        let has_truth = is_equality && [x.kind, y.kind].contains(&Kind::Bool);
        let mut number = |typed: Typed| match typed.kind {
            Kind::Unknown if has_truth => self.convert(typed, Kind::Int),
            _ => Ok(self.as_number(typed)),
        };
        let (x, y) = (number(x)?, number(y)?);
        let either_is = |kind| x.kind == kind || y.kind == kind;
        if matches!(relation, Relation::Greater | Relation::GreaterEqual)
            && either_is(Kind::Interval)
        {
            let turned = symbol.replace('>', "<");
            let order = match (x.kind, y.kind) {
                (Kind::Interval, Kind::Interval) => format!("Inf(a) {symbol} Sup(b)"),
                (Kind::Interval, _) => format!("Inf(a) {symbol} r"),
                _ => format!("r {symbol} Sup(a)"),
            };
            let message = format!(
                "intervals have no order, so `{symbol}` takes none: write `{order}` for order, or turn an inclusion round: `b {turned} a`"
            );
            return self.fail(span, message);
        }
        if !is_equality && x.kind == Kind::Interval && y.kind.is_scalar() {
            let message = format!(
                "`{symbol}` tests inclusion, and a number includes no interval: write `Sup(a) {symbol} r` for order, or `r {symbol} a` to test whether `a` holds `r`"
            );
            return self.fail(span, message);
        }
        let common = x.kind.widest(y.kind);
        // A comparison takes a literal's nearest value, whatever the block's attribute.
        let mut ready = |typed| self.operand_for(Typed { exact: None, ..typed }, common);
        let (x, y) = (ready(x), ready(y));
        self.apply(Operation::Compare(relation), &[x?, y?], span)
    }
}

/// The interval that a constant with this exact value becomes.
fn enclosed(exact: Interval, span: Span) -> Typed {
    Typed { exact: Some(exact), ..Typed::constant(Constant::Interval(exact), span) }
}

/// Only a division of two literals misleads; `n / 2` is meant as written.
fn truncation(operation: Operation, operands: &[Typed], slash: Span) -> Option<Truncation> {
    if let Some(earlier) = operands.iter().find_map(|operand| operand.truncated) {
        return Some(earlier);
    }
    let (Operation::Arithmetic(Operator::Div), [x, y]) = (operation, operands) else {
        return None;
    };
    let (Constant::Int(dividend), Constant::Int(divisor)) = (x.as_constant()?, y.as_constant()?)
    else {
        return None;
    };
    (x.literal && y.literal && dividend % divisor != 0).then_some(Truncation {
        dividend,
        divisor,
        slash,
    })
}
