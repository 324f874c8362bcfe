//! The step functions.

use crate::back::machine::{Builder, Value};

/// From this magnitude on, every `f64` is whole.
const WHOLE: f64 = (1_u64 << 52) as f64;

/// The magnitude of `magnitude`, which is not negative, with the sign of `v`.
fn with_sign(b: &mut Builder, magnitude: Value, v: Value) -> Value {
    let sign_bit = b.splat(-0.0);
    let sign = b.and(v, sign_bit);
    b.or(magnitude, sign)
}

/// Each lane rounded up to a whole number: the sum has no bits for a fraction.
fn round_up(b: &mut Builder, v: Value) -> Value {
    let (limit, magnitude) = (b.splat(WHOLE), b.abs(v));
    let shift = with_sign(b, limit, v);
    let shifted = b.add(v, shift);
    let (whole, has_fraction) = (b.sub(shifted, shift), b.less(magnitude, limit));
    b.blend(has_fraction, whole, v)
}

pub fn ceil(b: &mut Builder, x: Value) -> Value {
    let bounds = b.flip_low(x);
    let whole = round_up(b, bounds);
    b.flip_low(whole)
}

pub fn floor(b: &mut Builder, x: Value) -> Value {
    let negated = b.swap(x);
    let whole = ceil(b, negated);
    b.swap(whole)
}

pub fn trunc(b: &mut Builder, x: Value) -> Value {
    let sign_bit = b.splat(-0.0);
    let negative = b.or(x, sign_bit);
    let whole = round_up(b, negative);
    let magnitude = b.abs(whole);
    with_sign(b, magnitude, x)
}

pub fn sign(b: &mut Builder, x: Value) -> Value {
    let (zero, one, magnitude) = (b.splat(0.0), b.splat(1.0), b.abs(x));
    let (unit, is_nonzero) = (with_sign(b, one, x), b.less(zero, magnitude));
    let (signs, empty) = (b.and(unit, is_nonzero), b.is_nan(x));
    b.or(signs, empty)
}
