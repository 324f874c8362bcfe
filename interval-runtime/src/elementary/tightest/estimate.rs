//! From an estimate of a value to the two `f64` around it.

use super::lanes::{Arithmetic, Lanes, Pair, Sum};
use crate::Interval;
use crate::elementary::Value;

/// A value that differs from `sum` by less than `radius`, or not at all. The head of `sum` is the
/// `f64` nearest to it.
#[derive(Clone, Copy)]
pub(super) struct Estimate<V> {
    pub sum: Sum<V>,
    pub radius: V,
}

impl<V: Lanes> Estimate<V> {
    /// The tail is at most half the gap to the next `f64`. So if the radius is no larger than the
    /// tail, the value lies inside that gap. Only the lanes of the mask `is_valid` are trusted.
    #[inline(always)]
    pub fn bracket(self, is_valid: V) -> Bracket<V> {
        let Sum { head, tail } = self.sum;
        let is_inward = head.xor(tail).shift_right(63);
        let next = head.add_bits(V::bits(1)).sub_bits(is_inward.shift_left(1));
        let zero = V::splat(0.0);
        Bracket {
            below: tail.less(zero).select(next, head),
            above: zero.less(tail).select(next, head),
            is_known: self.radius.at_most(tail.abs()).and(is_valid),
        }
    }
}

/// A function's values at the bounds, rounded down and up, in the lanes of the mask `is_known`.
#[derive(Clone, Copy)]
pub(super) struct Bracket<V> {
    pub below: V,
    pub above: V,
    pub is_known: V,
}

impl<V: Lanes> Bracket<V> {
    /// The images, as stored, under a function that rises.
    #[inline(always)]
    pub fn rising(self) -> V {
        V::lower_lanes().select(self.below.negate(), self.above)
    }
}

impl Bracket<Pair> {
    /// Asks `at` for the values at those bounds of `x` where they are not known.
    #[inline(always)]
    pub fn completed(self, x: Interval, at: impl Fn(f64) -> Value) -> Self {
        let known = self.is_known.mask_bits();
        let unused = Value::exact(0.0);
        let lower = if known & 1 == 0 { at(-x.neg_lo) } else { unused };
        let upper = match known {
            0 if x.hi == -x.neg_lo => lower,
            0 | 1 => at(x.hi),
            _ => unused,
        };
        Self {
            below: self.is_known.select(self.below, Pair::pairs(lower.below, upper.below)),
            above: self.is_known.select(self.above, Pair::pairs(lower.above, upper.above)),
            is_known: Pair::bits(u64::MAX),
        }
    }

    /// The value in the first lane, if it is known.
    pub fn first(self) -> Option<Value> {
        let (below, above) = (self.below.first(), self.above.first());
        (self.is_known.mask_bits() & 1 != 0).then_some(Value { below, above })
    }
}

impl Pair {
    #[inline(always)]
    pub(super) fn of(x: Interval) -> Self {
        Self::pairs(x.neg_lo, x.hi)
    }

    #[inline(always)]
    pub(super) fn first(self) -> f64 {
        self.interval().neg_lo
    }

    #[inline(always)]
    pub(super) fn interval(self) -> Interval {
        let mut stored = [Interval::EMPTY];
        self.store(&mut stored);
        stored[0]
    }
}
