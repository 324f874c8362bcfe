//! Vectors and matrices, as loops over their elements and calls of the runtime.
//!
//! An expression by element is not computed where it is met. It grows as a [`Formula`], until an
//! assignment, a sum or a comparison runs all of it in one loop.

mod argument;
mod assignment;
mod builtin;
mod element;
mod enclose;
mod formula;
mod function;
mod loops;
mod operator;
mod routine;
mod shape;
mod variable;

pub use argument::is_size_check;

use super::expression::Want;
use super::{Checked, Checker, Reported, Typed};
use crate::front::syntax::ast::{Effect, Expr, Form, Unary};
use crate::ir::{Kind, Operand, Shape, Statement};
use formula::{Formula, Step, Term};

impl Checker<'_> {
    /// The value of an expression on arrays, where a number is wanted. `None` for any other.
    pub fn scalar_of_arrays(&mut self, expr: &Expr, want: Want) -> Option<Checked<Typed>> {
        let kind = if want == Want::Interval { Kind::Interval } else { Kind::Unknown };
        self.is_on_arrays(expr)
            .then(|| self.term_for(expr, kind).and_then(|term| self.scalar(term)))
    }

    /// Likewise, where the value goes to Rust and may be an array.
    pub fn result_of_arrays(&mut self, expr: &Expr) -> Option<Checked<Typed>> {
        self.is_on_arrays(expr).then(|| match self.term(expr)? {
            Term::Scalar(typed) => Ok(typed),
            Term::Array(formula) => self.owned_value(formula),
        })
    }

    /// Likewise, as a statement. Its temporaries end with it.
    pub fn statement_on_arrays(&mut self, expr: &Expr) -> Option<Checked<()>> {
        self.is_on_arrays(expr).then(|| {
            self.enclosed(|checker| {
                if let Some(outcome) = checker.procedure(expr) {
                    return outcome;
                }
                if let Form::Assign(assignment) = &expr.form
                    && let Effect::Set(None, value) = &assignment.effect
                    && checker.is_rust_only(&assignment.target)
                {
                    return checker.assign_to_rust(&assignment.target, value);
                }
                match checker.term(expr)? {
                    // It may panic or fault.
                    Term::Array(formula) => checker.stored(formula).map(drop),
                    Term::Scalar(_) => Ok(()),
                }
            })
        })
    }

    /// The value of `return` in a function whose result is an array.
    pub fn returned_array(&mut self, expr: &Expr, shape: Shape, kind: Kind) -> Checked<Typed> {
        let formula = self.expect_array(expr, shape.of(kind))?;
        let is_local = |name| {
            let symbol = self.names.get(name).filter(|symbol| !symbol.constant);
            let array =
                symbol.and_then(|symbol| self.tables.variable(symbol.variable).array.as_ref());
            array.is_some_and(|array| !array.is_reference)
        };
        match (&expr.form, formula.as_stored()) {
            (Form::Rust(rust), Some(local)) if rust.name().is_some_and(is_local) => {
                Ok(self.moved(&local.clone()))
            }
            _ => self.owned_value(formula),
        }
    }

    /// An operand of an operation on arrays.
    fn term(&mut self, expr: &Expr) -> Checked<Term> {
        if !self.is_term_on_arrays(expr) {
            return self.expression(expr, Want::Any).map(Term::Scalar);
        }
        let span = expr.span;
        match &expr.form {
            Form::Unary(operator, operand) => {
                let formula = self.array(operand)?;
                let element = formula.kind();
                let step =
                    if *operator == Unary::Minus { Step::Negate } else { Step::Convert(element) };
                Ok(Term::Array(formula.then(step, element, span)))
            }
            Form::Chain(first, links) if self.is_enclosed(expr) => self.exact_chain(first, links),
            Form::Chain(first, links) => self.array_chain(first, links),
            Form::Conditional(parts) => self.array_conditional(parts, span).map(Term::Array),
            Form::Assign(assignment) => self.array_assignment(assignment, span),
            Form::Call(name, arguments) => self.array_builtin(name, arguments, span),
            Form::Rust(rust) => self.named_term(rust, span),
            _ => Err(Reported),
        }
    }

    fn array(&mut self, expr: &Expr) -> Checked<Formula> {
        match self.term(expr)? {
            Term::Array(formula) => Ok(formula),
            Term::Scalar(typed) => {
                let advice = if typed.kind == Kind::Unknown {
                    ": adopt it first, as in `CONST INTERVAL_VECTOR &v = rust_name;`"
                } else {
                    ""
                };
                let message =
                    format!("expected a vector or a matrix, found {}{advice}", typed.kind);
                self.fail(expr.span, message)
            }
        }
    }

    fn scalar(&mut self, term: Term) -> Checked<Typed> {
        match term {
            Term::Scalar(typed) => Ok(typed),
            Term::Array(Formula { of_type, span, .. }) => {
                let example = if of_type.shape == Shape::Vector { "v(i)" } else { "A(i, j)" };
                let message = format!(
                    "expected a single value, found {of_type}: pick an element, as in `{example}`"
                );
                self.fail(span, message)
            }
        }
    }

    /// Emits what `check` emits as one block.
    fn enclosed(&mut self, check: impl FnOnce(&mut Self) -> Checked<()>) -> Checked<()> {
        let (block, outcome) = self.block(|checker| check(checker).map(|()| None::<Operand>));
        self.out.push(Statement::Block(block));
        outcome
    }
}
