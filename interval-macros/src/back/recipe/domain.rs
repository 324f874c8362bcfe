//! The commonest tests of the runtime's `domain`. Each gives a mask with a lane set for a fault.

use crate::back::machine::{Builder, Value};

pub fn holds_zero(b: &mut Builder, x: Value) -> Value {
    let (zero, swapped) = (b.splat(0.0), b.swap(x));
    let least = b.min(swapped, x);
    b.less_equal(zero, least)
}

pub fn holds_negative(b: &mut Builder, x: Value) -> Value {
    let limits = b.pair(0.0, f64::NAN);
    b.less(limits, x)
}

pub fn holds_nonpositive(b: &mut Builder, x: Value) -> Value {
    let limits = b.pair(0.0, f64::NAN);
    b.less_equal(limits, x)
}
