//! Calls of built-in functions, and constructors.

use super::expression::Want;
use super::{Checked, Checker, Typed};
use crate::front::syntax::ast::{Expr, Form, Reals};
use crate::ir::operation::{
    BUILTINS, Builtin, Constant, HULL, INTERSECTION, IS_EMPTY, Meaning, Operation, Operator,
    Parameter,
};
use crate::ir::{Kind, Operand};
use interval_runtime::Interval;
use interval_runtime::expansion::whole_exponent;
use proc_macro2::Span;

impl Checker<'_> {
    pub(super) fn call(&mut self, name: &str, arguments: &[Expr], span: Span) -> Checked<Typed> {
        let overloads = || BUILTINS.iter().filter(|builtin| builtin.name == name);
        let Some(builtin) = overloads().find(|builtin| builtin.parameters.len() == arguments.len())
        else {
            let forms: Vec<_> = overloads().map(usage).collect();
            let message =
                format!("wrong number of arguments for `{name}`: write {}", forms.join(" or "));
            self.parsed_whole = false;
            return self.fail(span, message);
        };
        self.builtin(builtin, &arguments.iter().collect::<Vec<_>>(), span)
    }

    pub(super) fn builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &[&Expr],
        span: Span,
    ) -> Checked<Typed> {
        let operation = match builtin.meaning {
            Meaning::Apply(operation) => operation,
            Meaning::Identity => return self.argument(arguments[0], builtin.parameters[0]),
            Meaning::Reciprocal => {
                let one = Typed::constant(Constant::Real(1.0), span);
                let x = self.argument(arguments[0], builtin.parameters[0])?;
                return self.arithmetic(Operator::Div, one, x, span);
            }
            Meaning::Intersection => return self.intersection(arguments, span),
        };
        let operands = match (operation, arguments) {
            (Operation::Hull, &[x, y]) => {
                let sets = [self.expression(x, Want::Interval), self.expression(y, Want::Interval)];
                sets.into_iter().collect()
            }
            (Operation::SymHull, &[radius]) => self.bound(radius).map(|radius| vec![radius]),
            _ => self.arguments(arguments, builtin.parameters),
        }?;
        self.operate(operation, &operands, span)
    }

    /// Applies a built-in function to its checked arguments.
    pub(super) fn operate(
        &mut self,
        operation: Operation,
        operands: &[Typed],
        span: Span,
    ) -> Checked<Typed> {
        match (operation, operands) {
            (Operation::Arithmetic(operator), &[x, y]) => self.arithmetic(operator, x, y, span),
            (Operation::Power, &[x, y]) => self.power(x, y, span),
            (Operation::Hull, &[x, y]) => self.hull(x, y, span),
            (Operation::SymHull, &[radius]) if radius.kind == Kind::Interval => {
                let negated = self.apply(Operation::Negate, &[radius], span)?;
                self.apply(HULL, &[negated, radius], span)
            }
            (Operation::SymHull, &[radius]) => {
                let widest = |exact: Interval| Typed::constant(Constant::Real(exact.mag()), span);
                let radius = self.take_exact(radius)?.map_or(radius, widest);
                self.apply(operation, &[radius], span)
            }
            (Operation::Negate, _) => self.apply(operation, operands, span),
            _ => {
                // A degree may be truncated.
                let numbers = if matches!(operation, Operation::Distance) { 2 } else { 1 };
                operands
                    .iter()
                    .take(numbers)
                    .try_for_each(|&x| self.require_untruncated(x).map(drop))?;
                self.apply(operation, operands, span)
            }
        }
    }

    /// A `REAL` that becomes a bound or a point. Under `#![exact_reals]` it may be its enclosure.
    fn bound(&mut self, expr: &Expr) -> Checked<Typed> {
        let may_enclose = self.reals == Reals::Exact && !self.is_interval(expr);
        let typed = self.expression(expr, if may_enclose { Want::Interval } else { Want::Real })?;
        if may_enclose && typed.kind == Kind::Interval { Ok(typed) } else { self.as_bound(typed) }
    }

    fn power(&mut self, x: Typed, y: Typed, span: Span) -> Checked<Typed> {
        let result = Operation::Power.result(&[x.kind, y.kind]);
        let base = self.operand_for(x, result);
        let exponent = match (y.kind, result) {
            (Kind::Int, _) => self.require_untruncated(y),
            // It stays a number, since an `INTERVAL` exponent rules out a negative base.
            (Kind::Real, Kind::Interval) => self.operand_for(y, Kind::Unknown),
            _ => self.operand_for(y, result),
        };
        let (base, mut exponent) = (base?, exponent?);
        // The same power, but one that may fuse.
        if let (Kind::Interval, Some(Constant::Real(real))) = (result, exponent.as_constant())
            && let Some(whole) = whole_exponent(real)
        {
            exponent = Typed {
                operand: Operand::Constant(Constant::Int(whole)),
                kind: Kind::Int,
                ..exponent
            };
        }
        self.apply(Operation::Power, &[base, exponent], span)
    }

    pub(super) fn hull(&mut self, x: Typed, y: Typed, span: Span) -> Checked<Typed> {
        let (x, y) = (self.operand_for(x, Kind::Interval), self.operand_for(y, Kind::Interval));
        let (x, y) = (x?, y?);
        let may_be_infinite = |typed: Typed| {
            matches!(typed.kind, Kind::Real | Kind::Unknown)
                && typed.as_constant().and_then(Constant::interval).is_none()
        };
        if may_be_infinite(x) || may_be_infinite(y) {
            return self.apply(Operation::Hull, &[x, y], span);
        }
        let sets = [self.convert(x, Kind::Interval)?, self.convert(y, Kind::Interval)?];
        self.apply(HULL, &sets, span)
    }

    fn arguments(&mut self, arguments: &[&Expr], parameters: &[Parameter]) -> Checked<Vec<Typed>> {
        let checked: Vec<_> = (arguments.iter().zip(parameters))
            .map(|(argument, &parameter)| self.argument(argument, parameter))
            .collect();
        checked.into_iter().collect()
    }

    fn argument(&mut self, argument: &Expr, parameter: Parameter) -> Checked<Typed> {
        match parameter {
            Parameter::Is(kind) => self.expect(argument, kind),
            Parameter::Point => {
                let real = self.bound(argument)?;
                self.convert(real, Kind::Interval)
            }
            Parameter::Number | Parameter::Variable => {
                let typed = self.expression(argument, Want::Any)?;
                Ok(self.as_number(typed))
            }
        }
    }

    fn intersection(&mut self, arguments: &[&Expr], span: Span) -> Checked<Typed> {
        let target = if matches!(arguments[0].form, Form::Rust(_)) {
            self.target(arguments[0])
        } else {
            let message =
                "`Intersection(a, b, c)` stores its result in `a`, so `a` must be a variable";
            self.fail(arguments[0].span, message)
        };
        let operands = self.arguments(&arguments[1..], &[Parameter::Is(Kind::Interval); 2]);
        let common = operands.and_then(|operands| self.apply(INTERSECTION, &operands, span));
        let common = common.map(|common| Typed { span: arguments[0].span, ..common });
        let common = self.store(target?, common)?;
        let is_empty = self.apply(IS_EMPTY, &[common], span)?;
        self.apply(Operation::Not, &[is_empty], span)
    }

    pub(super) fn construct(
        &mut self,
        kind: Kind,
        arguments: &[Expr],
        span: Span,
    ) -> Checked<Typed> {
        match (kind, arguments) {
            (_, [argument]) => {
                let typed = self.expect(argument, kind)?;
                let rounds = kind == Kind::Real && self.reals == Reals::Exact;
                let exact = typed.exact.filter(|_| !rounds);
                Ok(Typed { truncated: None, rounded: None, exact, ..typed })
            }
            (Kind::Interval, [lo, hi]) => {
                let (lo, hi) = (self.bound(lo), self.bound(hi));
                self.bounds(lo?, hi?, span)
            }
            (Kind::Unknown, _) => Err(super::Reported),
            (Kind::Interval, _) => {
                self.fail(span, "an `INTERVAL` is made from one value or from two bounds")
            }
            _ => self.fail(span, format!("{kind} is made from one value")),
        }
    }

    fn bounds(&mut self, lo: Typed, hi: Typed, span: Span) -> Checked<Typed> {
        let literal =
            |bound: Typed| bound.as_constant().and_then(Constant::real).filter(|_| bound.literal);
        if let (Some(first), Some(second)) = (literal(lo), literal(hi))
            && first > second
        {
            let message = format!(
                "the lower bound {first:?} is above the upper bound {second:?}: swap them, or write `Hull({first:?}, {second:?})`"
            );
            return self.fail(lo.span, message);
        }
        if lo.kind == Kind::Interval || hi.kind == Kind::Interval {
            return self.hull(lo, hi, span);
        }
        if self.take_exact(lo)?.or(self.take_exact(hi)?).is_none() {
            return self.apply(Operation::Bounds, &[lo, hi], span);
        }
        // Either may turn out the lower one, so each is taken at both ends of its enclosure.
        let mut at_ends = |end: fn(Interval) -> f64| {
            let at = |bound: Typed| {
                bound.exact.map_or(bound, |exact| Typed::constant(Constant::Real(end(exact)), span))
            };
            self.apply(Operation::Bounds, &[at(lo), at(hi)], span)
        };
        let parts = [at_ends(|exact| exact.inf())?, at_ends(|exact| exact.sup())?];
        self.apply(HULL, &parts, span)
    }
}

/// The call as the reference shows it.
fn usage(builtin: &Builtin) -> String {
    let names = builtin.parameters.iter().enumerate().map(|(at, parameter)| match parameter {
        Parameter::Is(Kind::Int) => "n",
        Parameter::Is(Kind::Real) | Parameter::Point => ["r", "s"][at],
        Parameter::Number => ["x", "y"][at],
        _ => ["a", "b", "c"][at],
    });
    format!("`{}({})`", builtin.name, names.collect::<Vec<_>>().join(", "))
}
