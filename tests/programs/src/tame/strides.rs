//! Steps, strides, and one slice at ranges that may overlap. Slices have `6 * n + 40` elements.

use super::{Author, P0, P1, Range, X0, X1};
use crate::tree::{Expr, Local, Operator, Statement, Type};

/// Leaves room below for any offset.
const MARGIN: i64 = 10;

impl Author {
    pub fn strides(&mut self, number: usize) -> Vec<Statement> {
        let variant = number % 7;
        let range = if variant < 2 || self.one_in(3) {
            self.any_range()
        } else {
            Range::up(0, Expr::COUNT)
        };
        vec![self.repeat(range, |author, i| {
            let slice = if author.one_in(6) { P1 } else { X0 };
            let operands = [P0, X1].map(|slice| slice.at(author.strided(i)));
            author.scope.reads.extend(operands);
            let near = |distance: i64| slice.at(i + (MARGIN + distance));
            let shifted = slice.at(i + Expr::OFFSET + MARGIN);
            let distance = author.random.below(19) as i64 - 9;
            let mut places = match variant {
                0 => [slice.at(author.strided(i)), X1.at(author.strided(i))],
                1 => [slice.at(author.strided(i)), slice.at(author.strided(i))],
                2 => [near(0), near(distance)],
                3 => [near(0), shifted],
                4 => {
                    // Two rows of a matrix, or one.
                    let lag = author.any(&[0_i64, 0, 1]);
                    [
                        slice.at(Expr::HEIGHT * Expr::COUNT + i + lag),
                        slice.at(Expr::WIDTH * Expr::COUNT + i),
                    ]
                }
                // The ranges are adjacent if the offset is 0.
                5 => [near(0), slice.at(i + Expr::COUNT + Expr::OFFSET + MARGIN)],
                _ => {
                    author
                        .scope
                        .reads
                        .extend(author.random.pick(&[None, Some(distance)]).map(near));
                    return vec![author.store_term(near(0)), author.store_term(shifted)];
                }
            };
            if variant > 0 && author.one_in(2) {
                places.reverse();
            }
            let [target, source] = places;
            if author.one_in(4) {
                // An element that the loop may change on its way.
                author.scope.reads.push(slice.at(author.random.pick(&[0_i64, 3]) + MARGIN));
            }
            let mut body = Vec::from_iter(author.one_in(5).then(|| author.temporary(Type::Real)));
            body.push(author.store_from(target, source.clone()));
            author.scope.reads.push(source);
            body.extend(author.one_in(4).then(|| author.reduction()));
            body
        })]
    }

    /// Within `0..=n`.
    fn any_range(&mut self) -> Range {
        use Operator::*;
        let step = self.any(&[1, 2, 3, -1, -1, -2]);
        let (low, high) = (Expr::Int(self.any(&[0, 0, 1])), Expr::COUNT);
        if step > 0 {
            Range { start: low, relation: self.any(&[Less, LessEqual]), end: high, step }
        } else {
            let start = self.any(&[high.clone(), high - 1]);
            Range { start, relation: self.any(&[Greater, GreaterEqual]), end: low, step }
        }
    }

    pub(super) fn strided(&mut self, i: Local) -> Expr {
        match self.random.below(10) {
            0 => Expr::Int(2) * i,
            1 => i * self.any(&[2_i64, 3]) + 1,
            2 => Expr::COUNT - 1 - i,
            3 => Expr::COUNT + Expr::OFFSET + MARGIN - i,
            4 | 5 => i * Expr::STRIDE + Expr::COUNT * 2,
            6 => i * Expr::HEIGHT + Expr::WIDTH,
            7 => Expr::COUNT - i,
            _ => i.into(),
        }
    }
}
