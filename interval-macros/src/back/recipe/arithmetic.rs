//! Products and quotients. A sum is one addition, and a negation is a swap.
//!
//! The `quick_` recipes skip the special cases. For valid operands their result is either right
//! or has a lane that is NaN or +inf, so that one test of the result tells whether to trust it.

use super::ending::empty_with;
use crate::back::machine::Lane::{self, High, Low};
use crate::back::machine::{Builder, Value};

/// Each lane of the product is the larger of two candidates, one for each bound of `y`:
///
/// | bound of `y` | candidate for `-lo` | candidate for `hi` |
/// | --- | --- | --- |
/// | `t >= 0` | `-x.lo * t` | `x.hi * t` |
/// | `t < 0` | `x.hi * -t` | `-x.lo * -t` |
///
/// The first result pairs each lane with the same lane of `y`, the second with the other lane.
fn candidates(b: &mut Builder, x: Value, y: Value) -> [Value; 2] {
    let magnitudes = b.abs(y);
    let [direct, crossed] = [[High, High], [Low, Low]].map(|lanes| {
        let factors = b.pick(x, y, lanes);
        b.mul(factors, magnitudes)
    });
    [direct, b.swap(crossed)]
}

pub fn mul(b: &mut Builder, x: Value, y: Value) -> Value {
    // A NaN from 0 * inf stands for 0.
    let [direct, crossed] = candidates(b, x, y).map(|candidate| {
        let is_nan = b.is_nan(candidate);
        b.and_not(is_nan, candidate)
    });
    let product = b.max(direct, crossed);
    empty_with(b, product, x, y)
}

/// A NaN or +inf in `y` always shows in the result, so `y` need not be tested first.
pub fn quick_mul(b: &mut Builder, x: Value, y: Value) -> Value {
    let [direct, crossed] = candidates(b, x, y);
    b.max(direct, crossed)
}

/// The candidates of both lanes for the lower bound of `y`, and so the product with a point. It
/// holds both lanes of `x`, so a NaN or +inf in `x` always shows in the result.
pub fn quick_scale(b: &mut Builder, x: Value, y: Value) -> Value {
    let neg_lo = b.low(y);
    by_bound(b, x, neg_lo, [High, Low])
}

/// Of two finite numbers.
pub fn quick_mul_of_points(b: &mut Builder, x: Value, y: Value) -> Value {
    let factor = b.high(y);
    b.mul(x, factor)
}

/// As [`quick_mul`] with more work on `y`, which other products can share, and less on `x`. Here
/// `y` must be right, and a NaN or +inf in `x` always shows in the result.
pub fn quick_mul_shared(b: &mut Builder, x: Value, y: Value) -> Value {
    let hi = b.high(y);
    let (upper, lower) = (by_bound(b, x, hi, [Low, High]), quick_scale(b, x, y));
    b.max(upper, lower)
}

/// For a `y` that is right and holds no negative number: a positive lane of `x` takes its upper
/// bound, and a negative one its lower. A NaN or +inf in `x` always shows in the result.
pub fn quick_mul_by_positive(b: &mut Builder, x: Value, y: Value) -> Value {
    let bounds = b.abs(y);
    let factors = b.pick(bounds, x, [High, High]);
    b.mul(x, factors)
}

/// Likewise, where `x` holds no negative number either.
pub fn quick_mul_of_positives(b: &mut Builder, x: Value, y: Value) -> Value {
    let bounds = b.abs(y);
    b.mul(x, bounds)
}

fn by_bound(b: &mut Builder, x: Value, bound: Value, if_clear: [Lane; 2]) -> Value {
    let (factors, magnitude) = (b.pick(x, bound, if_clear), b.abs(bound));
    b.mul(factors, magnitude)
}

/// Exact for a finite factor other than 0.
pub fn mul_constant(b: &mut Builder, x: Value, factor: f64) -> Value {
    let (x, magnitude) = by_sign(b, x, factor);
    b.mul(x, magnitude)
}

/// Exact for a finite divisor other than 0.
pub fn div_constant(b: &mut Builder, x: Value, divisor: f64) -> Value {
    let (x, magnitude) = by_sign(b, x, divisor);
    b.div(x, magnitude)
}

fn by_sign(b: &mut Builder, x: Value, constant: f64) -> (Value, Value) {
    let x = if constant < 0.0 { b.swap(x) } else { x };
    (x, b.splat(constant.abs()))
}

/// Negates both operands where the sign of `negative` is set. Gives the dividend, the divisor,
/// and the least and the greatest magnitude of the divisor's positive part.
fn upright(b: &mut Builder, x: Value, y: Value, negative: Value) -> [Value; 3] {
    let [x, y] = [x, y].map(|operand| b.pick(operand, negative, [Low, High]));
    let cap = b.pair(0.0, f64::INFINITY);
    let positive_part = b.min(cap, y);
    [x, y, b.abs(positive_part)]
}

/// With a positive divisor, a positive lane is divided by its least value and a negative one by
/// its greatest. A divisor that holds 0 has the least value 0, which gives +inf or NaN. A NaN or
/// +inf in `x` always shows in the result.
pub fn quick_div(b: &mut Builder, x: Value, y: Value) -> Value {
    let upper = b.high(y);
    let [x, _, magnitudes] = upright(b, x, y, upper);
    let divisors = b.pick(magnitudes, x, [Low, Low]);
    b.div(x, divisors)
}

/// As [`quick_div`], for a `y` that is one number.
pub fn quick_div_by_point(b: &mut Builder, x: Value, y: Value) -> Value {
    let (number, magnitude) = (b.high(y), b.abs(y));
    let upright = b.pick(x, number, [Low, High]);
    b.div(upright, magnitude)
}

/// | `y`, made upright | result |
/// | --- | --- |
/// | `[0, 0]` | empty |
/// | `lo < 0 < hi` | entire, or `[0, 0]` for `x = [0, 0]` |
/// | `0 <= lo` | as in [`quick_div`], but a lane of 0 counts as negative, and so stays 0 |
pub fn div(b: &mut Builder, x: Value, y: Value) -> Value {
    let (zero, infinity) = (b.splat(0.0), b.splat(f64::INFINITY));
    let upper = b.high(y);
    let negative = b.less_equal(upper, zero);
    let [x, y, magnitudes] = upright(b, x, y, negative);
    let shrinks = b.less_equal(x, zero);
    let divisors = b.pick(magnitudes, shrinks, [Low, Low]);
    let quotient = b.div(x, divisors);

    let (neg_lo, swapped) = (b.low(y), b.swap(x));
    let extent = b.max(x, swapped);
    let (straddles, nonzero) = (b.less(zero, neg_lo), b.less(zero, extent));
    let entire = b.and(straddles, nonzero);
    let quotient = b.blend(entire, infinity, quotient);

    let hi = b.high(y);
    let empty = b.equal(hi, zero);
    b.or(quotient, empty)
}
