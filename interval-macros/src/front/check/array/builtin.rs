//! The built-in functions of scalars, on arrays.

use super::super::{Checked, Checker, Reported, Typed};
use super::formula::{Formula, Step, Term, operation_of};
use super::operator::shapes;
use crate::front::syntax::ast::Expr;
use crate::ir::operation::{BUILTINS, IS_EMPTY, Meaning, Operation, Operator};
use crate::ir::{Kind, Shape};
use proc_macro2::Span;

impl Checker<'_> {
    pub(super) fn array_builtin(
        &mut self,
        name: &str,
        arguments: &[Expr],
        span: Span,
    ) -> Checked<Term> {
        let fits = BUILTINS
            .iter()
            .find(|builtin| builtin.name == name && builtin.parameters.len() == arguments.len());
        match (name, arguments, fits.map(|builtin| builtin.meaning)) {
            ("Sqr", [v], _) => {
                let v = self.vector(name, v)?;
                self.sum_of_squares(v, span).map(Term::Scalar)
            }
            ("Min", [v], _) => self.extreme(name, v, Operator::Min, f64::INFINITY),
            ("Max", [v], _) => self.extreme(name, v, Operator::Max, f64::NEG_INFINITY),
            ("Min" | "Max", ..) => {
                self.fail(span, format!("`{name}` takes two numbers, or one `VECTOR`"))
            }
            // The scalar form says how many arguments it takes.
            (_, _, None) => self.call(name, arguments, span).map(Term::Scalar),
            (_, [x], Some(Meaning::Identity)) => {
                let step = Step::Convert(Kind::Interval);
                Ok(Term::Array(self.array(x)?.then(step, Kind::Interval, span)))
            }
            (_, [x], Some(Meaning::Apply(operation))) => {
                let x = self.term(x)?;
                let takes = if name == "SymHull" { Kind::Real } else { Kind::Interval };
                let shape = x.array_type().ok_or(Reported)?.shape;
                let x = self.convert_array(x, shape.of(takes), arguments[0].span)?;
                Ok(Term::Array(x.then(Step::Apply(operation), operation.result(&[takes]), span)))
            }
            (_, [x, y], Some(Meaning::Apply(Operation::Arithmetic(operator)))) => {
                self.array_bounds(name, operator, [x, y], span)
            }
            (_, [x, y], _) => {
                let operands = [self.term(x)?, self.term(y)?];
                let of_type = self.common_shape(name, &operands, span)?.of(Kind::Interval);
                Ok(Term::Array(Formula::joining(operands, Step::Hull, of_type, span)))
            }
            (_, [target, x, y], _) => self.array_intersection(target, [x, y], span),
            _ => Err(Reported),
        }
    }

    /// The argument of a function that takes only a vector.
    pub(super) fn vector(&mut self, function: &str, expr: &Expr) -> Checked<Formula> {
        let v = self.array(expr)?;
        if v.of_type.shape == Shape::Vector {
            return Ok(v.settled());
        }
        let message = format!(
            "`{function}` takes a vector, found {}: `Row(A, i)` and `Col(A, j)` are vectors",
            v.of_type
        );
        self.fail(expr.span, message)
    }

    pub(super) fn sum_of_squares(&mut self, v: Formula, span: Span) -> Checked<Typed> {
        let element = v.kind();
        self.reduce(&v.then(Step::Apply(operation_of("sqr")), element, span), Operator::Add, 0.0)
    }

    fn extreme(
        &mut self,
        name: &str,
        expr: &Expr,
        operator: Operator,
        start: f64,
    ) -> Checked<Term> {
        let v = Term::Array(self.vector(name, expr)?);
        let v = self.convert_array(v, Shape::Vector.of(Kind::Real), expr.span)?;
        self.reduce(&v, operator, start).map(Term::Scalar)
    }

    /// `AddBounds` and its kin: the operator, on the points of real operands.
    fn array_bounds(
        &mut self,
        name: &str,
        operator: Operator,
        [x, y]: [&Expr; 2],
        span: Span,
    ) -> Checked<Term> {
        let reals = [self.real_term(x)?, self.real_term(y)?];
        if let (Operator::Mul, [Some(Shape::Matrix), Some(_)]) = (operator, shapes(&reals)) {
            return self.matrix_product(reals, Kind::Interval, span);
        }
        let goes_by_element = match operator {
            Operator::Mul => false,
            Operator::Div => shapes(&reals)[1].is_some(),
            _ => true,
        };
        let shape = goes_by_element.then(|| self.common_shape(name, &reals, span)).transpose()?;
        let [x, y] = reals.map(|term| match term {
            Term::Scalar(real) => self.convert(real, Kind::Interval).map(Term::Scalar),
            Term::Array(reals) => Ok(Term::Array(reals.converted(Kind::Interval))),
        });
        let Some(shape) = shape else { return self.array_arithmetic(operator, [x?, y?], span) };
        let (step, of_type) = (Step::Arithmetic(operator), shape.of(Kind::Interval));
        Ok(Term::Array(Formula::joining([x?, y?], step, of_type, span)))
    }

    fn real_term(&mut self, expr: &Expr) -> Checked<Term> {
        match self.term(expr)? {
            Term::Scalar(typed) => self.convert(typed, Kind::Real).map(Term::Scalar),
            Term::Array(formula) => {
                let wanted = formula.of_type.shape.of(Kind::Real);
                self.convert_array(Term::Array(formula), wanted, expr.span).map(Term::Array)
            }
        }
    }

    /// Two boxes meet if every pair of elements does.
    fn array_intersection(
        &mut self,
        target: &Expr,
        [x, y]: [&Expr; 2],
        span: Span,
    ) -> Checked<Term> {
        let stored = self.changeable(target)?;
        let of_type = stored.of_type.shape.of(Kind::Interval);
        if stored.of_type != of_type {
            let message =
                format!("`Intersection` stores its result here, so this must be {of_type}");
            return self.fail(target.span, message);
        }
        let operands = [self.expect_array(x, of_type)?, self.expect_array(y, of_type)?];
        let common = Formula::joining(operands.map(Term::Array), Step::Intersection, of_type, span);
        self.assign_formula(&stored, common)?;
        let emptiest = self.emptiest(&stored, span);
        let is_empty = self.apply(IS_EMPTY, &[emptiest], span)?;
        self.apply(Operation::Not, &[is_empty], span).map(Term::Scalar)
    }
}
