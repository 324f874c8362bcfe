//! The natural logarithm.
//!
//! With `x = 2^e m` for `m` in [3/4, 3/2), and `c` the multiple of 1/256 nearest to `1/m`,
//! `ln x = e ln 2 + ln(1/c) + ln(1 + r)`, where `r = m c − 1` is an `f64`.

use super::each::Function;
use super::estimate::{Bracket, Estimate};
use super::lanes::{Arithmetic, Lanes, Pair, SHIFTER, Sum, power_of_two};
use super::slow;
use super::tables::{LN_2_HEAD, LN_2_TAIL, LOGARITHMS};
use crate::Interval;
use crate::elementary::Value;

// The radius shrinks with `r`, so that arguments near 1 stay on the fast path.
const RADIUS_PER_SQUARE: f64 = power_of_two(-51);
const RADIUS_PER_VALUE: f64 = power_of_two(-74);

/// `ln(2^e m)`, where `row` is `ln(1/inverse)`.
#[inline(always)]
pub(super) fn estimate<V: Arithmetic>(e: V, m: V, inverse: V, row: Sum<V>) -> Estimate<V> {
    let c = V::splat;
    let short = m.leading_half();
    let r = (m - short).mul_add(inverse, short.mul_add(inverse, c(-1.0)));
    let square = r * r;
    let high = square.mul_add(c(-1.0 / 8.0), r.mul_add(c(1.0 / 7.0), c(-1.0 / 6.0)));
    let middle = square.mul_add(high, r.mul_add(c(1.0 / 5.0), c(-1.0 / 4.0)));
    let series = square.mul_add(middle, r.mul_add(c(1.0 / 3.0), c(-1.0 / 2.0)));

    let large = e.mul_add(c(LN_2_HEAD), row.head).add_exactly(r);
    let small = square.mul_add(series, e.mul_add(c(LN_2_TAIL), row.tail) + large.tail);
    Estimate {
        sum: large.head.add_exactly(small),
        radius: square.mul_add(c(RADIUS_PER_SQUARE), large.head.abs() * c(RADIUS_PER_VALUE)),
    }
}

/// The logarithm of `x / 2^scale`, in the lanes where `x` is positive and normal.
#[inline(always)]
fn bracket_scaled<V: Lanes>(x: V, scale: i32) -> Bracket<V> {
    let c = V::splat;
    // The sum carries into the exponent if the significand is 3/2 or more.
    let biased = x.add_bits(V::bits(1 << 51)).shift_right(52);
    let e = biased.or(c(SHIFTER)) - c(SHIFTER + f64::from(1023 + scale));
    let m = x.sub_bits(biased.shift_left(52)).add_bits(c(1.0));
    let shifted = c(1.0) / m + c(SHIFTER / 256.0);
    let inverse = shifted - c(SHIFTER / 256.0);
    let is_normal = c(f64::MIN_POSITIVE).at_most(x).and(x.at_most(c(f64::MAX)));
    // At 1, every term and the radius are 0.
    estimate(e, m, inverse, shifted.look_up(&LOGARITHMS)).bracket(is_normal)
}

pub(super) struct Log;

impl Function for Log {
    #[inline(always)]
    fn bracket<V: Lanes>(x: V) -> Bracket<V> {
        let c = V::splat;
        let values = bracket_scaled(x, 0);
        let is_cut = x.at_most(c(0.0)).and(V::lower_lanes());
        let below = is_cut.select(c(f64::NEG_INFINITY), values.below);
        Bracket { below, above: values.above, is_known: values.is_known.or(is_cut) }
    }

    #[inline(always)]
    fn image<V: Lanes>(_: V, values: Bracket<V>) -> V {
        values.rising()
    }

    #[cold]
    fn settle(x: Interval) -> Interval {
        if x.hi > 0.0 {
            Self::bracket(Pair::of(x).negate_lower()).completed(x, at).rising().interval()
        } else {
            Interval::EMPTY
        }
    }
}

/// For positive `x` other than 1.
fn at(x: f64) -> Value {
    if x < f64::MIN_POSITIVE {
        // A subnormal's bits count multiples of 2⁻¹⁰⁷⁴.
        let count = Pair::splat(x.to_bits() as f64);
        bracket_scaled(count, 1074).first().unwrap_or_else(|| slow::log(x))
    } else if x < f64::INFINITY {
        slow::log(x)
    } else {
        Value::exact(f64::INFINITY)
    }
}
