//! Absolute values, powers, square roots, minima and maxima.

use super::arithmetic;
use super::ending::{empty_with, real_from_high};
use crate::back::machine::{Builder, Value};

pub fn iabs(b: &mut Builder, x: Value) -> Value {
    let (zero, swapped) = (b.splat(0.0), b.swap(x));
    let (least, greatest) = (b.min(swapped, x), b.max(swapped, x));
    let neg_lo = b.min(zero, least);
    b.merge(neg_lo, greatest)
}

/// Rounding `p * |q|` up moves a positive lane away from 0 and a negative one towards it, which
/// is outward in both cases.
fn grow(b: &mut Builder, p: Value, q: Value) -> Value {
    let magnitude = b.abs(q);
    b.mul(p, magnitude)
}

pub fn sqr(b: &mut Builder, x: Value) -> Value {
    powi(b, x, 2)
}

/// Only for the runtime's `CHAINED_EXPONENTS`: it computes every other power in integers.
pub fn powi(b: &mut Builder, x: Value, n: i64) -> Value {
    let one = b.pair(-1.0, 1.0);
    let Some(top_bit) = n.unsigned_abs().checked_ilog2() else {
        return empty_with(b, one, x, x);
    };
    let mut base = if n % 2 == 0 { iabs(b, x) } else { x };
    if n < 0 {
        base = arithmetic::div(b, one, base);
    }
    (0..top_bit).rev().fold(base, |power, bit| {
        let square = grow(b, power, power);
        if n.unsigned_abs() >> bit & 1 == 1 { grow(b, square, base) } else { square }
    })
}

pub fn sqrt(b: &mut Builder, x: Value) -> Value {
    let (zero, cap) = (b.splat(0.0), b.pair(0.0, f64::INFINITY));
    let in_domain = b.min(cap, x);
    let bounds = b.abs(in_domain);
    let roots = b.sqrt(bounds);
    // The lower root was rounded up too. If it is inexact, its square is too large; step back.
    let squares = b.mul(roots, roots);
    let (inexact, minus_one) = (b.less(bounds, squares), b.bits([u64::MAX, 0]));
    let (step, result) = (b.and(inexact, minus_one), b.flip_low(roots));
    let result = b.add_bits(result, step);
    let hi = b.high(x);
    let empty = b.less(hi, zero);
    b.or(result, empty)
}

pub fn min(b: &mut Builder, x: Value, y: Value) -> Value {
    let (neg_lo, hi) = (b.max(x, y), b.min(x, y));
    let result = b.merge(neg_lo, hi);
    empty_with(b, result, x, y)
}

pub fn max(b: &mut Builder, x: Value, y: Value) -> Value {
    let (neg_lo, hi) = (b.min(x, y), b.max(x, y));
    let result = b.merge(neg_lo, hi);
    empty_with(b, result, x, y)
}

pub fn real_sqr(b: &mut Builder, r: Value) -> Value {
    let square = b.nearest(|b| b.mul(r, r));
    real_from_high(b, square)
}

pub fn real_sqrt(b: &mut Builder, r: Value) -> Value {
    let both = b.high(r);
    let root = b.nearest(|b| b.sqrt(both));
    real_from_high(b, root)
}

pub fn real_min(b: &mut Builder, r: Value, s: Value) -> Value {
    let takes_s = b.less(s, r);
    real_either(b, takes_s, r, s)
}

pub fn real_max(b: &mut Builder, r: Value, s: Value) -> Value {
    let takes_s = b.less(r, s);
    real_either(b, takes_s, r, s)
}

fn real_either(b: &mut Builder, takes_s: Value, r: Value, s: Value) -> Value {
    let is_nan = b.is_nan(s);
    let takes_s = b.or(takes_s, is_nan);
    let chosen = b.blend(takes_s, s, r);
    real_from_high(b, chosen)
}
