//! The sine and the cosine.
//!
//! With `x = k π/256 + r` for the nearest whole `k`, and `S` and `C` the sine and cosine of
//! `k π/256`, `sin x = S cos r + C sin r`. The cosine is the sine a quarter turn later.

use core::f64::consts::FRAC_1_PI;

use super::each::Function;
use super::estimate::{Bracket, Estimate};
use super::lanes::{Arithmetic, Lanes, Pair, Row, SHIFTER, Sum, power_of_two};
use super::slow::QuarterTurns;
use super::tables::{ARC_HEAD, ARC_MIDDLE, ARC_TAIL, QUARTER_OF_SINES};
use crate::Interval;
use crate::elementary::{UNIT, Value, WHOLE_TURN};

/// Up to this magnitude, three parts of π reduce an angle.
pub(super) const LIMIT: f64 = power_of_two(20);
/// Below this magnitude, `sin x` is between `x` and the next `f64` towards 0.
pub(super) const TINY: f64 = power_of_two(-27);
pub(super) const ARCS_PER_RADIAN: f64 = 256.0 * FRAC_1_PI;
const RADIUS_PER_VALUE: f64 = power_of_two(-65);
const RADIUS_PER_RADIAN: f64 = power_of_two(-102);
const RADIUS_BEYOND_LIMIT: f64 = power_of_two(-108);

/// Row `j` is sin(jπ/256).
pub(super) static SINES: [Row; 512] = {
    let mut rows = [[0; 2]; 512];
    let mut j = 0;
    while j < 256 {
        let [head, tail] = QUARTER_OF_SINES[if j < 128 { j } else { 256 - j }];
        rows[j] = [head, tail];
        rows[j + 256] = [head ^ 1 << 63, tail ^ 1 << 63];
        j += 1;
    }
    rows
};

/// The sine and cosine of the remainder `r`.
#[derive(Clone, Copy)]
pub(super) struct Remainder<V> {
    /// Its head has 26 bits.
    sin: Sum<V>,
    cos_less_one: V,
    /// What the reduction adds to the radius.
    doubt: V,
}

impl<V: Arithmetic> Remainder<V> {
    #[inline(always)]
    pub fn within_limit(x: V, k: V) -> Self {
        let c = V::splat;
        let head = k.mul_add(c(-ARC_MIDDLE), k.mul_add(c(-ARC_HEAD), x));
        Self::new(Sum { head, tail: k * c(-ARC_TAIL) }, x.abs() * c(RADIUS_PER_RADIAN))
    }

    /// For the remainder that [`QuarterTurns::in_arcs`] gives.
    pub fn beyond_limit(parts: Sum<V>) -> Self {
        Self::new(parts, V::splat(RADIUS_BEYOND_LIMIT))
    }

    #[inline(always)]
    fn new(parts: Sum<V>, doubt: V) -> Self {
        let c = V::splat;
        let r = parts.head + parts.tail;
        let square = r * r;
        let odd = square.mul_add(square.mul_add(c(-1.0 / 5040.0), c(1.0 / 120.0)), c(-1.0 / 6.0));
        let even = square.mul_add(square.mul_add(c(-1.0 / 720.0), c(1.0 / 24.0)), c(-0.5));
        let head = parts.head.leading_half();
        let tail = (r * square).mul_add(odd, (parts.head - head) + parts.tail);
        Self { sin: Sum { head, tail }, cos_less_one: square * even, doubt }
    }

    /// `sine * cos r + cosine * sin r`, for two rows of the table.
    #[inline(always)]
    pub fn estimate(self, sine: Sum<V>, cosine: Sum<V>) -> Estimate<V> {
        let large = sine.head.add_exactly(cosine.head * self.sin.head);
        let small = cosine.tail.mul_add(self.sin.head, sine.tail) + large.tail;
        let small = (cosine.head + cosine.tail).mul_add(self.sin.tail, small);
        let small = (sine.head + sine.tail).mul_add(self.cos_less_one, small);
        let sum = large.head.add_exactly(small);
        Estimate { sum, radius: sum.head.abs().mul_add(V::splat(RADIUS_PER_VALUE), self.doubt) }
    }
}

/// The work that the sine and the cosine share.
pub(super) struct Angles<V> {
    x: V,
    is_valid: V,
    sine: Sum<V>,
    cosine: Sum<V>,
    remainder: Remainder<V>,
}

impl<V: Lanes> Angles<V> {
    #[inline(always)]
    pub fn new(x: V) -> Self {
        let shifted = x.mul_add(V::splat(ARCS_PER_RADIAN), V::splat(SHIFTER));
        let remainder = Remainder::within_limit(x, shifted - V::splat(SHIFTER));
        Self::reduced(x, x.abs().at_most(V::splat(LIMIT)), shifted, remainder)
    }

    /// The low bits of `arcs` are those of `k`.
    #[inline(always)]
    fn reduced(x: V, is_valid: V, arcs: V, remainder: Remainder<V>) -> Self {
        let (sine, cosine) = (arcs.look_up(&SINES), arcs.add_bits(V::bits(128)).look_up(&SINES));
        Self { x, is_valid, sine, cosine, remainder }
    }
}

/// The sine of an angle plus `AHEAD` quarter turns, which is 0 or 1.
pub(super) struct Wave<const AHEAD: u8>;
pub(super) type Sin = Wave<0>;
pub(super) type Cos = Wave<1>;

impl<const AHEAD: u8> Wave<AHEAD> {
    #[inline(always)]
    pub fn at<V: Lanes>(angles: &Angles<V>) -> Bracket<V> {
        let &Angles { x, is_valid, sine, cosine, remainder } = angles;
        let Estimate { sum: Sum { mut head, tail }, radius } = if AHEAD == 0 {
            remainder.estimate(sine, cosine)
        } else {
            remainder.estimate(cosine, Sum { head: sine.head.negate(), tail: sine.tail.negate() })
        };
        // Next to ±1, and for the sine of a tiny angle, the value is known to lie on the side
        // of 0. It equals the head only if the angle is 0.
        let mut is_inward = V::splat(1.0).at_most(head.abs());
        if AHEAD == 0 {
            let is_tiny = x.abs().less(V::splat(TINY));
            head = is_tiny.select(x, head);
            is_inward = is_inward.or(is_tiny);
        }
        let inward = head.negate().and(V::splat(0.0).less(x.abs()));
        let sum = Sum { head, tail: is_inward.select(inward, tail) };
        Estimate { sum, radius: is_inward.select(V::splat(0.0), radius) }.bracket(is_valid)
    }

    /// For a finite `x` that is not tiny.
    fn slowly_at(x: f64) -> Value {
        QuarterTurns::new(x).plus(AHEAD).sin()
    }

    /// For an interval that is less than `WHOLE_TURN` wide.
    fn image_beyond_limit(x: Interval, width: f64) -> Interval {
        let [lo, hi] = [-x.neg_lo, x.hi].map(|bound| QuarterTurns::new(bound).in_arcs());
        let remainder = Remainder::beyond_limit(Sum {
            head: Pair::pairs(lo.remainder.head, hi.remainder.head),
            tail: Pair::pairs(lo.remainder.tail, hi.remainder.tail),
        });
        let turn = [lo.whole, hi.whole].map(|arcs| f64::from(arcs as u32 % 512));
        let arcs = Pair::pairs(turn[0], turn[1]) + Pair::splat(SHIFTER);
        let angles =
            Angles::reduced(Pair::of(x).negate_lower(), Pair::bits(u64::MAX), arcs, remainder);
        let values = Self::at(&angles).completed(x, Self::slowly_at);
        // Moving by whole turns keeps the extremes.
        let start = turn[0] / ARCS_PER_RADIAN + lo.remainder.head;
        Self::image(Pair::pairs(-start, start + width), values).interval()
    }
}

impl<const AHEAD: u8> Function for Wave<AHEAD> {
    #[inline(always)]
    fn bracket<V: Lanes>(x: V) -> Bracket<V> {
        Self::at(&Angles::new(x))
    }

    /// An interval holds a crest if its bounds differ in their nearest trough, and the reverse.
    ///
    /// Up to `LIMIT`, rounding can misplace only a bound within 2⁻³⁰ of an extreme. The value
    /// there rounds outward to the extreme, so either answer gives the same image.
    #[inline(always)]
    fn image<V: Lanes>(stored: V, values: Bracket<V>) -> V {
        let ahead = f64::from(AHEAD) / 4.0;
        // The lane of the lower bound looks for a trough, and that of the upper for a crest.
        let phase = V::pairs(0.25 - ahead, 0.25 + ahead);
        let turns = stored * V::splat(FRAC_1_PI / 2.0);
        let passed = (turns + phase).round_to(1.0) + (turns.swap_pairs() - phase).round_to(1.0);

        let (depth, height) = (values.below.negate(), values.above);
        let other_end = V::lower_lanes().select(height, depth).swap_pairs();
        V::splat(0.0).less(passed).select(V::splat(1.0), values.rising().max(other_end))
    }

    #[cold]
    fn settle(x: Interval) -> Interval {
        let width = x.hi + x.neg_lo;
        let is_short = width.abs() < WHOLE_TURN;
        if is_short && x.neg_lo.abs().max(x.hi.abs()) > LIMIT {
            Self::image_beyond_limit(x, width)
        } else if is_short {
            let values = Self::bracket(Pair::of(x).negate_lower()).completed(x, Self::slowly_at);
            Self::image(Pair::of(x), values).interval()
        } else if x.is_empty() {
            x
        } else {
            UNIT
        }
    }
}
