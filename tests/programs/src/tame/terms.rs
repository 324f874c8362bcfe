//! Small expressions and assignments over the places in scope.

use super::Author;
use crate::tree::{Expr, Function, Operator, Place, Statement, Type};
use Function::*;
use Operator::*;

impl Author {
    /// Prefers later places, which belong to the innermost loop.
    pub(super) fn place_among(&mut self, places: &[Place], ty: Type) -> Option<Place> {
        let fitting: Vec<_> = places.iter().filter(|place| place.ty() == ty).collect();
        let last = fitting.len().checked_sub(1)?;
        Some(fitting[self.random.below(last + 1).max(self.random.below(last + 1))].clone())
    }

    /// Every scope has an interval to read.
    pub(super) fn leaf(&mut self, ty: Type) -> Expr {
        match (self.place_among(&self.scope.reads.clone(), ty), ty) {
            (Some(place), _) => place.into(),
            (None, Type::Real) => Expr::Call(Mid, vec![self.leaf(Type::Interval)]),
            (None, Type::Int) => Expr::Int(self.any(&[0, 1, 2])),
            (None, _) => unreachable!("nothing to read of type {ty:?}"),
        }
    }

    /// An expression of the type, with up to `depth` levels of operations.
    pub(super) fn term(&mut self, ty: Type, depth: usize) -> Expr {
        if ty == Type::Bool {
            return self.condition(depth.min(1));
        }
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty) };
        let smaller = self.random.below(depth + 1);
        if self.scope.may_call
            && self.one_in(4)
            && let Some(call) = self.pure_call(ty, smaller)
        {
            return call;
        }
        if self.has_functions && ty != Type::Int && self.one_in(2) {
            return self.function(ty, depth);
        }
        match (self.random.below(16), ty) {
            (0 | 1, _) if self.scope.may_branch => {
                Expr::choose(self.condition(0), self.term(ty, smaller), self.leaf(ty))
            }
            (_, Type::Int) => self.leaf(ty) + self.any(&[0_i64, 1, 2]),
            (2..=5, Type::Real) => Expr::Call(Mid, vec![self.term(Type::Interval, depth)]),
            (6..=8, Type::Real) => {
                let other = self.number_type();
                Expr::Call(Distance, vec![self.term(Type::Interval, smaller), self.leaf(other)])
            }
            (9, Type::Real) => Expr::Call(
                self.any(&[Inf, Sup, Diam, Abs, Mig]),
                vec![self.term(Type::Interval, depth)],
            ),
            (2, _) => Expr::Call(self.any(&[Sqr, Sqr, IAbs, Sqrt]), vec![self.term(ty, depth)]),
            (3, _) => {
                Expr::Call(self.any(&[Hull, Min, Max]), vec![self.term(ty, depth), self.leaf(ty)])
            }
            _ => {
                let other = match self.random.below(8) {
                    0 => Expr::Real(self.random.ordinary_real()),
                    1 | 2 => self.term(Type::Real, depth),
                    _ => self.term(ty, smaller),
                };
                let mut operands = [self.term(ty, depth), other];
                operands.rotate_left(self.random.below(2));
                Expr::Binary(
                    self.any(&[Add, Add, Sub, Sub, Mul, Mul, Mul, Div]),
                    Box::new(operands),
                )
            }
        }
    }

    /// Most of these hold for about half of the elements.
    pub(super) fn condition(&mut self, depth: usize) -> Expr {
        let order = self.any(&[Less, LessEqual, Greater, GreaterEqual]);
        match self.random.below(10) {
            0..=2 if depth > 0 => Expr::binary(
                self.any(&[And, Or]),
                self.condition(depth - 1),
                self.condition(depth - 1),
            ),
            3 => Expr::Not(Box::new(self.condition(0))),
            4 => Expr::binary(order, self.term(Type::Real, depth), self.leaf(Type::Real)),
            5 => {
                let around = Expr::Text(-2.0, 1.0);
                Expr::binary(self.any(&[Less, LessEqual]), self.term(Type::Interval, depth), around)
            }
            _ => {
                let measure = Expr::Call(
                    self.any(&[Inf, Inf, Sup, Mid]),
                    vec![self.term(Type::Interval, depth)],
                );
                Expr::binary(order, measure, Expr::Real(self.any(&[0.0, 0.0, 0.5, -1.0])))
            }
        }
    }

    /// Holds for few elements, so that a loop gets some way before it jumps.
    pub(super) fn rare_condition(&mut self) -> Expr {
        Expr::binary(Greater, Expr::Call(Inf, vec![self.leaf(Type::Interval)]), Expr::Real(7.0))
    }

    pub(super) fn store(&mut self, place: Place, value: Expr) -> Statement {
        let operator = self.any(&[None, None, None, Some(Add), Some(Sub), Some(Mul)]);
        Statement::Assign(
            place,
            operator.filter(|&operator| operator != Mul || self.one_in(2)),
            value,
        )
    }

    pub(super) fn store_term(&mut self, place: Place) -> Statement {
        let depth = 1 + self.random.below(2);
        let value = self.term(place.ty(), depth);
        self.store(place, value)
    }

    /// Stores a value that surely depends on `source`.
    pub(super) fn store_from(&mut self, place: Place, source: Place) -> Statement {
        let source = match (place.ty(), source.ty()) {
            (Type::Real, Type::Interval) => Expr::Call(self.any(&[Mid, Sup]), vec![source.into()]),
            _ => source.into(),
        };
        let depth = self.random.below(3);
        let value =
            Expr::binary(self.any(&[Add, Sub, Mul, Mul]), source, self.term(place.ty(), depth));
        self.store(place, value)
    }

    /// To a place in scope, or else to a new variable.
    pub(super) fn assignment(&mut self) -> Statement {
        if self.scope.writes.is_empty() {
            return self.temporary(Type::Interval);
        }
        let place = self.any(&self.scope.writes.clone());
        self.store_term(place)
    }

    /// Adds a term to a sum or a hull that outlives the loops.
    pub(super) fn reduction(&mut self) -> Statement {
        let ty = self.number_type();
        let (total, term) = (self.accumulator(ty), self.term(ty, 1));
        if self.one_in(3) {
            let function = if ty == Type::Real { Max } else { Hull };
            total.clone().set(Expr::Call(function, vec![total.into(), term]))
        } else {
            total.update(Add, term)
        }
    }
}
