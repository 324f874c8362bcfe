//! `#![exact_reals]` on vectors and matrices: real ones become intervals before any arithmetic.

use super::super::enclose::is_arithmetic;
use super::super::expression::Want;
use super::super::{Checked, Checker};
use super::formula::{Step, Term};
use super::function::Function;
use super::shape::{Applied, Context};
use crate::front::syntax::ast::{Binary, Expr, Form, Link, Reals, Unary};
use crate::ir::{Kind, Shape};

fn in_intervals(term: Term) -> Term {
    match term {
        Term::Array(formula) => Term::Array(formula.converted(Kind::Interval)),
        Term::Scalar(_) => term,
    }
}

impl Checker<'_> {
    /// An operand that goes into an array or a number of this kind.
    pub(super) fn term_for(&mut self, expr: &Expr, kind: Kind) -> Checked<Term> {
        if self.reals != Reals::Exact || kind != Kind::Interval {
            return self.term(expr);
        }
        if !self.is_term_on_arrays(expr) {
            return self.expression(expr, Want::Interval).map(Term::Scalar);
        }
        let span = expr.span;
        match (&expr.form, self.squared_vector(expr)) {
            (Form::Chain(first, links), _) if is_arithmetic(links) => {
                self.exact_chain(first, links)
            }
            (Form::Unary(Unary::Minus, operand), _) => {
                Ok(match in_intervals(self.term_for(operand, kind)?) {
                    Term::Array(formula) => Term::Array(formula.then(Step::Negate, kind, span)),
                    scalar => scalar,
                })
            }
            (form, Some(vector)) => {
                let vector = self.expect_array(vector, Shape::Vector.of(kind))?;
                let sum = self.sum_of_squares(vector, span)?;
                let is_norm = matches!(form, Form::Rust(_));
                if is_norm { self.method_on("sqrt", sum, span) } else { Ok(sum) }.map(Term::Scalar)
            }
            _ => self.term(expr),
        }
    }

    /// The `v` of `Sqr(v)` or `Norm(v)`.
    fn squared_vector<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let arguments = match &expr.form {
            Form::Call(name, arguments) if name == "Sqr" => arguments.iter().collect(),
            Form::Rust(rust) => {
                let call = Applied::whole(rust)?;
                let (function, _) = self.function_of(call, Context::AmongArrays)?;
                call.parsed().filter(|_| function == Function::Norm)?
            }
            _ => return None,
        };
        let [vector] = arguments[..] else { return None };
        (self.shape(vector, Context::AmongArrays) == Some(Shape::Vector)).then_some(vector)
    }

    pub(super) fn exact_chain(&mut self, first: &Expr, links: &[Link]) -> Checked<Term> {
        let (mut left, rest) = if self.is_term_on_arrays(first) {
            (self.term_for(first, Kind::Interval)?, links)
        } else {
            let is_scalar = |link: &&Link| !self.is_term_on_arrays(&link.operand);
            let (scalars, rest) = links.split_at(links.iter().take_while(is_scalar).count());
            (Term::Scalar(self.chain_enclosure(first, scalars)?), rest)
        };
        for link in rest {
            let right = self.term_for(&link.operand, Kind::Interval)?;
            // One interval among the operands is enough.
            let operands = match [left, right] {
                [x, y] if [x.kind(), y.kind()].contains(&Kind::Interval) => [x, y],
                [Term::Scalar(x), y] => [Term::Scalar(self.convert(x, Kind::Interval)?), y],
                [x, y] => [in_intervals(x), y],
            };
            let Binary::Arithmetic(operator) = link.operator else { return Err(super::Reported) };
            left = self.array_arithmetic(operator, operands, link.span)?;
        }
        Ok(left)
    }

    /// Whether it is arithmetic under `#![exact_reals]` with an operand known to hold intervals.
    pub(super) fn is_enclosed(&self, expr: &Expr) -> bool {
        self.reals == Reals::Exact
            && match &expr.form {
                Form::Chain(first, links) => {
                    let mut operands = links.iter().map(|link| &link.operand).chain([&**first]);
                    is_arithmetic(links) && operands.any(|operand| self.is_enclosed(operand))
                }
                Form::Unary(Unary::Plus | Unary::Minus, operand) => self.is_enclosed(operand),
                Form::Rust(rust) => {
                    let array = rust.name().and_then(|name| self.declared_array(name));
                    array.map_or_else(
                        || self.is_interval(expr),
                        |array| array.element == Kind::Interval,
                    )
                }
                _ => self.is_interval(expr),
            }
    }
}
