//! Loops around reductions and recurrences. A matrix is one slice, with rows of `n`, or of `v`.
//! Mostly one loop runs to `n` and the others are short, to spare the oracle.

use super::{Author, P0, Range, X0, X1, X2};
use crate::tree::{Expr, Function, Local, Operator, Place, Statement, Type};
use Operator::*;

const N: Expr = Expr::COUNT;

impl Author {
    pub fn nests(&mut self, number: usize) -> Vec<Statement> {
        vec![match number % 9 {
            0 => self.product_by_sums(),
            1 => self.product_in_place(),
            2 => self.matrix_times_vector(),
            3 => self.horner(),
            4 => self.triangle(),
            5 => self.elimination(),
            6 => self.substitution(),
            7 => self.convolution(),
            _ => self.two_inner_loops(),
        }]
    }

    /// Sums the terms in a temporary, or in the target itself.
    pub(super) fn sum_into(
        &mut self,
        target: Place,
        range: Range,
        term: impl FnOnce(&mut Self, Local) -> Expr,
    ) -> Vec<Statement> {
        let sum = self.new_local(Type::Interval);
        let (total, first) = match self.random.below(6) {
            0 => {
                return vec![
                    self.repeat(range, |author, k| vec![target.update(Add, term(author, k))]),
                ];
            }
            1 => {
                let total = self.accumulator(Type::Interval);
                (total.clone(), total.set(0))
            }
            2 => (Place::Local(sum), Statement::Declare(sum, target.clone().into())),
            _ => (Place::Local(sum), Statement::Declare(sum, Expr::Int(0))),
        };
        let operator = self.any(&[Add, Add, Sub]);
        let inner =
            self.repeat(range, |author, k| vec![total.clone().update(operator, term(author, k))]);
        vec![first, inner, target.set(total)]
    }

    /// Mostly `a * b`.
    fn product(&mut self, a: Place, b: Place) -> Expr {
        self.scope.reads.extend([a.clone(), b.clone()]);
        match self.random.below(8) {
            0 => Expr::Call(Function::Mid, vec![a.into()]) * b,
            1 => a * b + self.term(Type::Real, 1),
            2 => a * self.term(Type::Interval, 1) - b,
            _ => a * b,
        }
    }

    /// A factor may be the result's own slice.
    fn matrix_term(&mut self, [i, j, k]: [Local; 3]) -> Expr {
        let (left, right) = (self.any(&[X1, X1, X1, P0, X0]), self.any(&[X2, X2, X2, X2, X0]));
        self.product(left.at(i * Expr::WIDTH + k), right.at(k * N + j))
    }

    fn product_by_sums(&mut self) -> Statement {
        let is_swapped = self.one_in(3);
        let [first, second] = if is_swapped { [N, Expr::HEIGHT] } else { [Expr::HEIGHT, N] };
        self.repeat(Range::up(0, first), |author, a| {
            vec![author.repeat(Range::up(0, second), |author, b| {
                let [i, j] = if is_swapped { [b, a] } else { [a, b] };
                author.sum_into(X0.at(i * N + j), Range::up(0, Expr::WIDTH), |author, k| {
                    author.matrix_term([i, j, k])
                })
            })]
        })
    }

    fn product_in_place(&mut self) -> Statement {
        let counters = [(); 3].map(|()| self.new_local(Type::Int));
        let [i, j, k] = counters;
        let mut loops = [(k, Expr::WIDTH), (j, N), (i, Expr::HEIGHT)];
        loops.swap(0, self.random.below(3));
        loops.swap(1, 1 + self.random.below(2));
        let update = X0.at(i * N + j).update(Add, self.matrix_term(counters));
        loops.into_iter().fold(update, |inner, (counter, end)| {
            self.repeat_with(counter, Range::up(0, end), |_, _| vec![inner])
        })
    }

    fn matrix_times_vector(&mut self) -> Statement {
        self.repeat(Range::up(0, N), |author, i| {
            author.sum_into(X0.at(i), Range::up(0, Expr::WIDTH), |author, j| {
                let index = author.any(&[i * Expr::WIDTH + j, j * N + i]);
                let vector = author.any(&[X2, X2, P0, X0]);
                author.product(X1.at(index), vector.at(j))
            })
        })
    }

    fn horner(&mut self) -> Statement {
        self.repeat(Range::up(0, N), |author, i| {
            let (value, coefficients) = (author.new_local(Type::Interval), author.any(&[P0, X2]));
            let range = if author.one_in(2) {
                Range::down_from(Expr::HEIGHT)
            } else {
                Range::up(0, Expr::HEIGHT)
            };
            let point = author.any(&[X1, X1, X0, P0]).at(i);
            vec![
                Statement::Declare(value, author.leaf(Type::Interval)),
                author.repeat(range, |_, k| {
                    vec![Place::Local(value).set(value * point + coefficients.at(k))]
                }),
                author.store(X0.at(i), value.into()),
            ]
        })
    }

    /// The inner loop's length depends on the outer counter, or may be none.
    fn triangle(&mut self) -> Statement {
        self.repeat(Range::up(0, N), |author, i| {
            let range = match author.random.below(4) {
                0 => Range::up(0, i),
                1 => Range::up(i + 1, N),
                2 => Range::up(i, Expr::OFFSET),
                _ => Range::up(Expr::WIDTH, Expr::HEIGHT),
            };
            author.sum_into(X0.at(i), range, |author, j| author.product(X1.at(i + j), X2.at(j)))
        })
    }

    fn elimination(&mut self) -> Statement {
        self.repeat(Range::up(0, Expr::WIDTH), |author, k| {
            vec![author.repeat(Range::up(k + 1, Expr::HEIGHT), |author, i| {
                let factor = author.new_local(Type::Interval);
                let quotient = X0.at(i * N + k) / X0.at(k * N + k);
                // From `k` on, the loop changes the element that the factor came from.
                let start = author.any(&[k + 1, k + 1, k.into()]);
                let multiplier =
                    author.any(&[Place::Local(factor), Place::Local(factor), X0.at(i * N + k)]);
                let inner = author.repeat(Range::up(start, N), |author, j| {
                    vec![X0.at(i * N + j).update(Sub, author.product(multiplier, X0.at(k * N + j)))]
                });
                vec![Statement::Declare(factor, quotient), inner]
            })]
        })
    }

    /// The inner loop reads what earlier turns of the outer one stored.
    fn substitution(&mut self) -> Statement {
        self.repeat(Range::up(0, N), |author, i| {
            let mut body = if author.one_in(2) {
                author.sum_into(X0.at(i), Range::up(0, i), |author, j| {
                    author.product(X1.at(i * 3 + j), X0.at(j))
                })
            } else {
                let target = X0.at(i + Expr::HEIGHT);
                author.sum_into(target, Range::up(0, Expr::WIDTH), |author, j| {
                    author.product(X1.at(j), X0.at(i + j))
                })
            };
            body.push(X0.at(i).update(Div, X2.at(i)));
            body
        })
    }

    fn convolution(&mut self) -> Statement {
        self.repeat(Range::up(0, N), |author, k| {
            let (range, source) =
                (Range { relation: LessEqual, ..Range::up(0, k) }, author.any(&[X0, X2]));
            let mut body = author.sum_into(X0.at(k + 1), range, |author, j| {
                author.product(X1.at(j), source.at(k - j))
            });
            body.push(X0.at(k + 1).update(Div, k + 1));
            body
        })
    }

    fn two_inner_loops(&mut self) -> Statement {
        self.repeat(Range::up(0, N), |author, i| {
            let mut body = author.sum_into(X0.at(i), Range::up(0, Expr::WIDTH), |author, j| {
                author.product(X1.at(j * N + i), P0.at(j))
            });
            let first = author.any(&[X0.at(i), X0.at(i), X0.at(i + 1)]);
            body.extend(author.sum_into(X2.at(i), Range::up(0, Expr::HEIGHT), |author, j| {
                author.product(first, X1.at(i + j))
            }));
            author.scope.reads.push(X2.at(i));
            body.extend(author.one_in(2).then(|| author.reduction()));
            body
        })
    }
}
