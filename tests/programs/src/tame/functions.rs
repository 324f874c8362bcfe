//! The outlines of other families, with elementary functions among their terms.

use super::{Author, P0, Range, X0, X1, X2};
use crate::elementary::Elementary::*;
use crate::tree::{Expr, Function, Place, Statement, Type};

impl Author {
    pub fn functions(&mut self, number: usize) -> Vec<Statement> {
        self.has_functions = true;
        self.any_outline(number)
    }

    pub(super) fn any_outline(&mut self, number: usize) -> Vec<Statement> {
        let variant = self.random.below(1000);
        match number % 6 {
            0 => self.masked(variant),
            1 => self.calls(variant),
            2 => self.nests(variant),
            3 => self.assignments(Expr::WIDTH),
            _ => vec![self.repeat(Range::up(0, Expr::COUNT), |author, i| {
                author.scope.reads.push(Place::Local(i));
                author.assignments(i.into())
            })],
        }
    }

    fn assignments(&mut self, index: Expr) -> Vec<Statement> {
        self.scope.reads.extend([P0, X0, X1].map(|slice| slice.at(index.clone())));
        let mut body = vec![self.temporary(Type::Interval)];
        let value = self.term(Type::Interval, 3);
        body.push(self.store(X2.at(index), value));
        body.extend(self.one_in(3).then(|| self.reduction()));
        body
    }

    pub(super) fn function(&mut self, ty: Type, depth: usize) -> Expr {
        let x = self.term(ty, depth);
        let of = |function, x| Expr::Call(Function::Elementary(function), vec![x]);
        let int = match self.random.below(3) {
            0 => Expr::Int(self.any(&[-2, 3, 7])),
            1 => Expr::STRIDE,
            _ => self.leaf(Type::Int),
        };
        match self.random.below(10) {
            0 => of(Sin, x.clone()) * self.leaf(ty) + of(Cos, x),
            1 => of(Cos, x.clone()) - of(Sin, x),
            2 => Expr::Call(self.any(&[Function::Root, Function::Power]), vec![x, int]),
            3 => {
                let exponent = self.number_type().min(ty);
                let mut operands = vec![x, self.leaf(exponent)];
                operands.rotate_left(self.random.below(2));
                Expr::Call(Function::Power, operands)
            }
            4 | 5 => of(self.any(&[Tan, Tanh, ArcSin, ArCosh]), x),
            _ => of(self.any(&[Exp, Log, Sin, Cos]), x),
        }
    }
}
