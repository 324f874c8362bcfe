//! The operators on arrays, and the advice for those that do not exist.

use super::super::{Checked, Checker, Reported};
use super::formula::{ADOPT, Formula, Step, Term};
use crate::front::syntax::ast::{Binary, Expr, Link};
use crate::ir::operation::{Operation, Operator, Relation};
use crate::ir::{Block, If, Kind, Shape, Statement};
use proc_macro2::Span;

pub fn shapes(operands: &[Term; 2]) -> [Option<Shape>; 2] {
    operands.each_ref().map(|term| term.array_type().map(|array| array.shape))
}

fn widest([x, y]: &[Term; 2]) -> Kind {
    Kind::Real.widest(x.kind()).widest(y.kind())
}

impl Checker<'_> {
    pub(super) fn array_chain(&mut self, first: &Expr, links: &[Link]) -> Checked<Term> {
        let mut left = self.term(first);
        for Link { operator, span, operand } in links {
            left = match (left, self.term(operand), *operator) {
                (Ok(x), Ok(y), Binary::Arithmetic(operator)) => {
                    self.array_arithmetic(operator, [x, y], *span)
                }
                (Ok(x), Ok(y), Binary::Compare(relation)) => {
                    self.array_comparison(relation, [x, y], *span)
                }
                _ => Err(Reported),
            };
        }
        left
    }

    pub(super) fn array_arithmetic(
        &mut self,
        operator: Operator,
        operands: [Term; 2],
        span: Span,
    ) -> Checked<Term> {
        if let [Term::Scalar(x), Term::Scalar(y)] = operands {
            return self.arithmetic(operator, x, y, span).map(Term::Scalar);
        }
        let element = widest(&operands);
        let shape = match (operator, shapes(&operands)) {
            (Operator::Add | Operator::Sub, [Some(x), Some(y)]) if x == y => x,
            (Operator::Mul | Operator::Div, [Some(shape), None])
            | (Operator::Mul, [None, Some(shape)]) => shape,
            (Operator::Mul, [Some(Shape::Vector), Some(Shape::Vector)]) => {
                let step = Step::Arithmetic(operator);
                let terms = Formula::joining(operands, step, Shape::Vector.of(element), span);
                return self.reduce(&terms.settled(), Operator::Add, 0.0).map(Term::Scalar);
            }
            (Operator::Mul, [Some(Shape::Matrix), Some(_)]) => {
                let element = if element == Kind::Interval { element } else { Kind::Real };
                return self.matrix_product(operands, element, span);
            }
            (_, shapes) => {
                let advice = match (operator, shapes) {
                    (Operator::Rem, _) => "`%` takes only `INT`s",
                    (Operator::Mul, _) => "write `Transpose(A) * v`",
                    (Operator::Div, _) => {
                        "a divisor is a single number; `ILSS(A, b, info)` solves a system"
                    }
                    _ => same_shape_advice(shapes),
                };
                return self.refuse_operands(operator.symbol(), &operands, advice, span);
            }
        };
        Ok(Term::Array(Formula::joining(
            operands,
            Step::Arithmetic(operator),
            shape.of(element),
            span,
        )))
    }

    pub(super) fn matrix_product(
        &mut self,
        operands: [Term; 2],
        element: Kind,
        span: Span,
    ) -> Checked<Term> {
        let [Term::Array(a), Term::Array(b)] = operands else { return Err(Reported) };
        let (a, b) = (self.stored(a)?, self.stored(b)?);
        Ok(Term::Array(self.product([&a, &b], element, span).into()))
    }

    fn array_comparison(
        &mut self,
        relation: Relation,
        operands: [Term; 2],
        span: Span,
    ) -> Checked<Term> {
        if let [Term::Scalar(x), Term::Scalar(y)] = operands {
            return self.compare(relation, x, y, span).map(Term::Scalar);
        }
        let shape = self.common_shape(relation.symbol(), &operands, span)?;
        let is_negated = relation == Relation::NotEqual;
        let step = Step::Compare(if is_negated { Relation::Equal } else { relation });
        let holds = self.all(&Formula::joining(operands, step, shape.of(Kind::Bool), span))?;
        Ok(Term::Scalar(if is_negated {
            self.apply(Operation::Not, &[holds], span)?
        } else {
            holds
        }))
    }

    /// `c ? v : w`. Each arm fills one temporary.
    pub(super) fn array_conditional(&mut self, parts: &[Expr; 3], span: Span) -> Checked<Formula> {
        let (condition, otherwise) = self.condition(&parts[0]);
        let (then, first) = self.arm(&parts[1]);
        let after_first = std::mem::replace(&mut self.flow, otherwise);
        let (otherwise, second) = self.arm(&parts[2]);
        self.flow.join(after_first);
        let (condition, arms) = (condition?, [first?, second?]);
        let element = if widest(&arms) == Kind::Interval { Kind::Interval } else { Kind::Real };
        let of_type = self.common_shape("?:", &arms, span)?.of(element);
        let (result, mut blocks) = (self.temporary(of_type, span), [then, otherwise]);
        for (block, arm) in blocks.iter_mut().zip(arms) {
            let (rest, outcome) = self.block(|checker| {
                let formula = checker.convert_array(arm, of_type, span)?;
                checker.assign_formula(&result, formula).map(|()| None)
            });
            block.statements.extend(rest.statements);
            outcome?;
        }
        let [then, otherwise] = blocks;
        self.out.push(Statement::If(Box::new(If {
            condition,
            then,
            otherwise,
            result: None,
            span,
        })));
        Ok(result.into())
    }

    fn arm(&mut self, expr: &Expr) -> (Block, Checked<Term>) {
        let mut term = Err(Reported);
        let (block, _) = self.block(|checker| {
            term = checker.term(expr);
            Ok(None)
        });
        (block, term)
    }

    /// The shape of two operands that go element by element.
    pub(super) fn common_shape(
        &mut self,
        name: &str,
        operands: &[Term; 2],
        span: Span,
    ) -> Checked<Shape> {
        match shapes(operands) {
            [Some(x), Some(y)] if x == y => Ok(x),
            shapes => self.refuse_operands(name, operands, same_shape_advice(shapes), span),
        }
    }

    fn refuse_operands<T>(
        &mut self,
        name: &str,
        [x, y]: &[Term; 2],
        advice: &str,
        span: Span,
    ) -> Checked<T> {
        let is_rusts = |term: &Term| matches!(term, Term::Scalar(x) if x.kind == Kind::Unknown);
        let advice = if is_rusts(x) || is_rusts(y) { ADOPT } else { advice };
        self.fail(
            span,
            format!("`{name}` cannot take {} and {}: {advice}", x.describe(), y.describe()),
        )
    }
}

fn same_shape_advice(shapes: [Option<Shape>; 2]) -> &'static str {
    if shapes.contains(&None) {
        "it takes two vectors or two matrices; `Initialize(x, value)` fills one with a number"
    } else {
        "it takes two vectors or two matrices; `Row(A, i)` and `Col(A, j)` are vectors"
    }
}
