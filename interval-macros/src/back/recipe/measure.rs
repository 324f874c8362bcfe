//! The `REAL`s that describe intervals.

use super::algebraic::iabs;
use super::ending::{empty_with, real_from_high, unsigned_zero};
use crate::back::machine::{Builder, Value};

/// The lanes, with -inf for those of the empty interval.
pub fn or_nothing(b: &mut Builder, x: Value) -> Value {
    let nothing = b.splat(f64::NEG_INFINITY);
    b.max_number(x, nothing)
}

/// The high lane as a `REAL`, whose zero is +0.
fn result(b: &mut Builder, v: Value) -> Value {
    let unsigned = unsigned_zero(b, v);
    real_from_high(b, unsigned)
}

pub fn inf(b: &mut Builder, x: Value) -> Value {
    let lanes = or_nothing(b, x);
    inf_of_members(b, lanes)
}

pub fn sup(b: &mut Builder, x: Value) -> Value {
    let lanes = or_nothing(b, x);
    sup_of_members(b, lanes)
}

/// For an `x` that is not empty.
pub fn inf_of_members(b: &mut Builder, x: Value) -> Value {
    let neg_lo = b.low(x);
    let lo = b.flip_both(neg_lo);
    result(b, lo)
}

/// Likewise.
pub fn sup_of_members(b: &mut Builder, x: Value) -> Value {
    result(b, x)
}

pub fn diam(b: &mut Builder, x: Value) -> Value {
    let swapped = b.swap(x);
    let width = b.add(x, swapped);
    let width = b.abs(width);
    b.flip_low(width)
}

pub fn abs(b: &mut Builder, x: Value) -> Value {
    let swapped = b.swap(x);
    let greatest = b.max(x, swapped);
    let greatest = b.abs(greatest);
    b.flip_low(greatest)
}

pub fn mig(b: &mut Builder, x: Value) -> Value {
    let magnitudes = iabs(b, x);
    let least = b.low(magnitudes);
    let least = b.abs(least);
    b.flip_low(least)
}

pub fn mid(b: &mut Builder, x: Value) -> Value {
    let (half, infinity) = (b.splat(0.5), b.splat(f64::INFINITY));
    let neg_lo = b.low(x);
    let usual = b.nearest(|b| {
        let sum = b.sub(x, neg_lo);
        b.mul(sum, half)
    });
    let without_overflow = b.nearest(|b| {
        let halves = b.mul(x, half);
        let neg_half = b.low(halves);
        b.sub(halves, neg_half)
    });
    let magnitude = b.abs(usual);
    let is_finite = b.less(magnitude, infinity);
    let mid = b.blend(is_finite, usual, without_overflow);
    let (least, greatest) = (b.splat(f64::MIN), b.splat(f64::MAX));
    let mid = b.max(least, mid);
    let mid = b.min(greatest, mid);
    // This turns the NaN of the entire line into 0.
    let symmetric = b.equal(x, neg_lo);
    let mid = b.and_not(symmetric, mid);
    result(b, mid)
}

/// The midpoint, or else a lane that is NaN or +inf.
pub fn quick_mid(b: &mut Builder, x: Value) -> Value {
    let (half, swapped) = (b.splat(0.5), b.swap(x));
    let mid = b.nearest(|b| {
        let sum = b.sub(x, swapped);
        b.mul(sum, half)
    });
    unsigned_zero(b, mid)
}

pub fn real_distance(b: &mut Builder, r: Value, s: Value) -> Value {
    let difference = b.nearest(|b| b.sub(r, s));
    let gap = b.abs(difference);
    real_from_high(b, gap)
}

pub fn distance_to(b: &mut Builder, x: Value, r: Value) -> Value {
    let inside = b.less_equal(r, x);
    larger_gap(b, r, x, inside)
}

pub fn distance(b: &mut Builder, x: Value, y: Value) -> Value {
    let same = b.equal(x, y);
    larger_gap(b, x, y, same)
}

/// The larger of the two lanes' differences, each counting as 0 where `closed` is set.
fn larger_gap(b: &mut Builder, x: Value, y: Value, closed: Value) -> Value {
    let difference = b.nearest(|b| b.sub(x, y));
    let gaps = b.abs(difference);
    let gaps = b.and_not(closed, gaps);
    let swapped = b.swap(gaps);
    let larger = b.max(gaps, swapped);
    let larger = empty_with(b, larger, gaps, swapped);
    real_from_high(b, larger)
}
