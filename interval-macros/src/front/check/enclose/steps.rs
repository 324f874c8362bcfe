//! An arithmetic expression as its leaves and operations, in postfix order.

use super::super::expression::Want;
use super::super::rounding::may_round;
use super::super::{Checked, Checker, Typed};
use crate::front::syntax::ast::{Binary, Expr, Form, Link, Unary};
use crate::ir::Kind;
use crate::ir::operation::{BUILTINS, Meaning, Operation, Operator, Parameter};
use proc_macro2::Span;

pub enum Step<L> {
    Leaf(L),
    Apply(Operation, Span),
}

/// What is computed as it is written.
#[derive(Clone, Copy)]
pub enum Leaf<'e> {
    /// A `?:` or arithmetic on arrays in it is enclosed too.
    Operand(&'e Expr),
    /// It may have to stay an integer or a number: under a `/`, or as an exponent.
    Number(&'e Expr),
    Degree(&'e Expr),
    /// The start of a chain, up to its last `%`.
    Remainder(&'e Expr, &'e [Link]),
}

pub type Steps<'e> = Vec<Step<Leaf<'e>>>;

pub fn is_arithmetic(links: &[Link]) -> bool {
    links.iter().all(|link| matches!(link.operator, Binary::Arithmetic(_)))
}

impl Checker<'_> {
    pub(super) fn leaf(&mut self, leaf: Leaf<'_>, want: Want) -> Checked<Typed> {
        let typed = match leaf {
            Leaf::Operand(expr) => self.expression(expr, want),
            Leaf::Number(expr) if self.is_on_arrays(expr) => self.expression(expr, want),
            Leaf::Number(expr) => self.expression(expr, Want::Any),
            Leaf::Degree(expr) => self.expect(expr, Kind::Int),
            Leaf::Remainder(first, links) => self.operations(first, links, Want::Int),
        }?;
        Ok(self.as_number(typed))
    }

    pub(super) fn add_steps<'e>(&self, expr: &'e Expr, is_divided: bool, steps: &mut Steps<'e>) {
        match &expr.form {
            _ if self.is_on_arrays(expr) => {}
            Form::Unary(operator @ (Unary::Plus | Unary::Minus), operand) => {
                self.add_steps(operand, is_divided, steps);
                let negation = Step::Apply(Operation::Negate, expr.span);
                return steps.extend((*operator == Unary::Minus).then_some(negation));
            }
            Form::Chain(first, links) if is_arithmetic(links) => {
                return self.add_chain(first, links, is_divided, steps);
            }
            Form::Call(name, arguments) => {
                if let Some(operation) = overloaded(name, arguments.len()) {
                    self.add_arguments(operation, arguments, is_divided, steps);
                    return steps.push(Step::Apply(operation, expr.span));
                }
            }
            _ => {}
        }
        steps.push(Step::Leaf(if is_divided { Leaf::Number(expr) } else { Leaf::Operand(expr) }));
    }

    pub(super) fn add_chain<'e>(
        &self,
        first: &'e Expr,
        links: &'e [Link],
        is_divided: bool,
        steps: &mut Steps<'e>,
    ) {
        let end_of = |operator| {
            let last = links.iter().rposition(|link| link.operator == Binary::Arithmetic(operator));
            last.map_or(0, |at| at + 1)
        };
        let (remainders, quotients) = (end_of(Operator::Rem), end_of(Operator::Div));
        match remainders {
            0 => self.add_steps(first, is_divided || quotients > 0, steps),
            _ => steps.push(Step::Leaf(Leaf::Remainder(first, &links[..remainders]))),
        }
        for (at, link) in links.iter().enumerate().skip(remainders) {
            self.add_steps(&link.operand, is_divided || at < quotients, steps);
            if let Binary::Arithmetic(operator) = link.operator {
                steps.push(Step::Apply(Operation::Arithmetic(operator), link.span));
            }
        }
    }

    fn add_arguments<'e>(
        &self,
        operation: Operation,
        arguments: &'e [Expr],
        is_divided: bool,
        steps: &mut Steps<'e>,
    ) {
        for (at, argument) in arguments.iter().enumerate() {
            match (operation, at) {
                (Operation::Root, 1) => steps.push(Step::Leaf(Leaf::Degree(argument))),
                // The types of these pick the function.
                (Operation::Power, 1) | (Operation::Distance, _) => {
                    steps.push(Step::Leaf(Leaf::Number(argument)));
                }
                (Operation::Arithmetic(_), _) => self.add_steps(argument, is_divided, steps),
                _ => self.add_steps(argument, false, steps),
            }
        }
    }
}

/// The built-in function, if on intervals it encloses what it gives on `REAL`s.
fn overloaded(name: &str, arguments: usize) -> Option<Operation> {
    let builtin = BUILTINS.iter().find(|builtin| {
        builtin.name == name
            && builtin.parameters.len() == arguments
            && builtin.parameters[0] == Parameter::Number
    })?;
    let Meaning::Apply(operation) = builtin.meaning else { return None };
    (may_round(operation, &[]) || matches!(operation, Operation::Arithmetic(_)))
        .then_some(operation)
}
