//! The last steps that several recipes share.

use crate::back::machine::{Builder, Value};

/// The `REAL` in the high lane of `v`, as `(-r, r)`.
pub fn real_from_high(b: &mut Builder, v: Value) -> Value {
    let both = b.high(v);
    b.flip_low(both)
}

/// Turns -0 into +0.
pub fn unsigned_zero(b: &mut Builder, v: Value) -> Value {
    let zero = b.splat(0.0);
    b.exactly(|b| b.add(v, zero))
}

/// `v`, or empty if `x` or `y` is.
pub fn empty_with(b: &mut Builder, v: Value, x: Value, y: Value) -> Value {
    let empty = b.unordered(x, y);
    b.or(v, empty)
}
