//! Intervals as sets. A test gives a mask, and holds if every lane of it is set.

use super::ending::{empty_with, real_from_high, unsigned_zero};
use super::measure::or_nothing;
use crate::back::machine::{Builder, Value};

/// The smallest subnormal. Adding it while rounding up steps to the next `f64`.
const TINY: f64 = f64::from_bits(1);

pub fn hull(b: &mut Builder, x: Value, y: Value) -> Value {
    let y = or_nothing(b, y);
    let (hull, nothing) = (b.max_number(x, y), b.splat(f64::NEG_INFINITY));
    let empty = b.equal(hull, nothing);
    b.or(hull, empty)
}

/// The lanes of the hull where a `REAL` may be infinite, and the test that they are a set: an
/// infinity with nothing else is none.
pub fn extended_hull(b: &mut Builder, x: Value, y: Value) -> [Value; 2] {
    let bounded = or_nothing(b, y);
    let lanes = b.max_number(x, bounded);
    let (valid, x_empty, y_empty) = (is_valid(b, lanes), b.is_nan(x), b.is_nan(y));
    let both_empty = b.and(x_empty, y_empty);
    [lanes, b.or(valid, both_empty)]
}

/// The mask of an inclusion of `x`, cleared if `x` is an infinite `REAL`.
pub fn unless_infinite(b: &mut Builder, inside: Value, x: Value) -> Value {
    let (valid, empty) = (is_valid(b, x), b.is_nan(x));
    let is_set = b.or(valid, empty);
    b.and(inside, is_set)
}

pub fn intersection(b: &mut Builder, x: Value, y: Value) -> Value {
    let common = b.min(x, y);
    let common = empty_with(b, common, x, y);
    empty_if_crossed(b, common)
}

/// The lanes of the intersection, which are right unless the mask is set or `x` is NaN.
pub fn quick_intersection(b: &mut Builder, x: Value, y: Value) -> [Value; 2] {
    let common = b.min(x, y);
    let ordered = is_ordered(b, common);
    [common, b.not(ordered)]
}

/// Whether `lo <= hi`, and neither is an infinity on the wrong side.
fn is_ordered(b: &mut Builder, x: Value) -> Value {
    let (zero, swapped) = (b.splat(0.0), b.swap(x));
    let width = b.exactly(|b| b.add(x, swapped));
    b.less_equal(zero, width)
}

fn empty_if_crossed(b: &mut Builder, x: Value) -> Value {
    let (all, ordered) = (b.bits([u64::MAX; 2]), is_ordered(b, x));
    b.blend(ordered, x, all)
}

/// `INTERVAL(r, s)`, and the test that it is one.
pub fn bounds(b: &mut Builder, r: Value, s: Value) -> [Value; 2] {
    let interval = b.max(r, s);
    let interval = empty_with(b, interval, r, s);
    [interval, is_valid(b, interval)]
}

/// `SymHull(r)`, and the test that it is an interval.
pub fn sym_hull(b: &mut Builder, r: Value) -> [Value; 2] {
    let interval = b.abs(r);
    [interval, is_valid(b, interval)]
}

/// Whether the lanes are a nonempty interval, given that they are in order. A `REAL` passes if
/// it is finite.
pub fn is_valid(b: &mut Builder, x: Value) -> Value {
    let nothing = b.splat(f64::NEG_INFINITY);
    b.less(nothing, x)
}

pub fn succ(b: &mut Builder, x: Value) -> Value {
    let tiny = b.splat(TINY);
    b.add(x, tiny)
}

pub fn pred(b: &mut Builder, x: Value) -> Value {
    let outward = b.flip_both(x);
    let stepped = succ(b, outward);
    let inward = b.flip_both(stepped);
    empty_if_crossed(b, inward)
}

/// Unlike a bound, a `REAL` steps in from an infinity.
fn next_up(b: &mut Builder, lanes: Value) -> Value {
    let (least, stepped) = (b.splat(f64::MIN), succ(b, lanes));
    b.max(least, stepped)
}

pub fn real_succ(b: &mut Builder, r: Value) -> Value {
    let next = next_up(b, r);
    real_from_high(b, next)
}

pub fn real_pred(b: &mut Builder, r: Value) -> Value {
    let negated = b.flip_both(r);
    let next = next_up(b, negated);
    let previous = b.flip_both(next);
    let previous = unsigned_zero(b, previous);
    real_from_high(b, previous)
}

pub fn is_empty(b: &mut Builder, x: Value) -> Value {
    b.is_nan(x)
}

pub fn subset(b: &mut Builder, x: Value, y: Value) -> Value {
    let (inside, empty) = (b.less_equal(x, y), b.is_nan(x));
    b.or(inside, empty)
}

pub fn interior(b: &mut Builder, x: Value, y: Value) -> Value {
    let infinity = b.splat(f64::INFINITY);
    let (inside, unbounded, empty) = (b.less(x, y), b.equal(y, infinity), b.is_nan(x));
    let inside = b.or(inside, unbounded);
    b.or(inside, empty)
}

pub fn same(b: &mut Builder, x: Value, y: Value) -> Value {
    let (x, y) = (or_nothing(b, x), or_nothing(b, y));
    b.equal(x, y)
}
