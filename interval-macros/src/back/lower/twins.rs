//! Two operations in one register. Only quick code does this.

use super::block::Lowerer;
use super::held::{Lowered, Pair};
use crate::back::machine::{Op, Shuffle, Width};
use crate::back::recipe::{algebraic, arithmetic};
use crate::back::region::{Shape, Twins};
use crate::ir::Operand;

impl Lowerer<'_, '_, '_> {
    /// Leaves the results for the two statements to find.
    pub fn twins(&mut self, twins: Twins<'_>) -> Lowered<()> {
        self.span = twins.computes[0].span;
        let sides = twins.sides();
        let points = sides.iter().map(|&[x, y]| Ok([self.point(x)?, self.point(y)?]));
        let points = points.collect::<Lowered<Vec<_>>>()?;
        self.builder.width = Width::Double;
        let joined = points.iter().map(|[x, y]| Pair {
            suspect: x.suspect || y.suspect,
            ..Pair::computed(self.builder.join(x.value, y.value))
        });
        let joined: Vec<_> = joined.collect();
        let both = self.on_both(twins.shape, &sides, &joined);
        self.builder.width = Width::Narrow;
        for (at, compute) in twins.computes.into_iter().enumerate() {
            let value = self.builder.op(Op::Shuffle(Shuffle::Extract(at)), &[both.value]);
            self.twin_results.insert(compute.value, Pair { value, ..both });
        }
        Ok(())
    }

    fn on_both(&mut self, shape: Shape, sides: &[[Operand; 2]], joined: &[Pair]) -> Pair {
        let (x, y) = (joined[0], joined[joined.len() - 1]);
        let is_suspect = |value| Pair { suspect: x.suspect || y.suspect, ..Pair::computed(value) };
        match shape {
            Shape::Sum => is_suspect(self.builder.add(x.value, y.value)),
            Shape::Difference => {
                let negated = self.builder.swap(y.value);
                is_suspect(self.builder.add(x.value, negated))
            }
            Shape::Multiple { is_negative } => {
                let is_first = sides[0].iter().all(|side| side.nonzero_point().is_some());
                let (factors, x) = if is_first { (x, y) } else { (y, x) };
                let x = if is_negative { self.builder.swap(x.value) } else { x.value };
                let magnitudes = self.builder.abs(factors.value);
                is_suspect(self.builder.mul(x, magnitudes))
            }
            Shape::Square => {
                let x = self.trusted(x);
                Pair::computed(algebraic::sqr(&mut self.builder, x))
            }
            Shape::Product => {
                let (other, steering) = if x.suspect { (y, x) } else { (x, y) };
                let other = self.trusted(other);
                let product = arithmetic::quick_mul(&mut self.builder, other, steering.value);
                self.guess(product)
            }
            Shape::Quotient => {
                let divisor = self.trusted(y);
                let quotient = arithmetic::quick_div(&mut self.builder, x.value, divisor);
                self.guess(quotient)
            }
        }
    }
}
