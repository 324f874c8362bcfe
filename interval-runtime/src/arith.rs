//! The four operations.
//!
//! Negating `x` swaps its two lanes and those of `x * y` and `x / y`, so one formula serves both
//! lanes. It is written for a lane's value `v`.
//!
//! These functions are not `inline(always)`: each is then optimised once before it is inlined,
//! which makes a long expression compile ten times faster.

use crate::Interval;
use crate::rounding::exact::{self, div_abs_up, is_positive, is_zero, mul_abs_up};
use crate::rounding::{Lanes, add_up, div_up, hull_of_products, mul_up};

#[inline]
pub(crate) fn neg(x: Interval) -> Interval {
    Interval::from_lanes(x.lanes().swap())
}

#[inline]
pub(crate) fn add(x: Interval, y: Interval) -> Interval {
    Interval::from_lanes(add_up(x.lanes(), y.lanes()))
}

#[inline]
pub(crate) fn sub(x: Interval, y: Interval) -> Interval {
    add(x, neg(y))
}

/// `x * y` is the hull of `x * lo` and `x * hi`, for the bounds of `y`.
#[inline]
pub(crate) fn mul(x: Interval, y: Interval) -> Interval {
    Interval::from_lanes(match hull_of_products(x.lanes(), y.lanes()) {
        Some(product) => product,
        None => mul_any_operands(x, y).lanes(),
    })
}

#[cold]
#[inline(never)]
fn mul_any_operands(x: Interval, y: Interval) -> Interval {
    if x.is_empty() || y.is_empty() {
        return Interval::EMPTY;
    }
    let (by_hi, by_lo) = (scale(x, y.hi), scale(x, -y.neg_lo));
    Interval::from_raw(exact::max(by_hi.neg_lo, by_lo.neg_lo), exact::max(by_hi.hi, by_lo.hi))
}

/// `x * r`. For an infinite `r` the result is a limit, which may break the invariant.
#[inline]
pub(crate) fn scale(x: Interval, r: f64) -> Interval {
    let r = Lanes::splat(r);
    let v = x.lanes().swap_if_negative(r);
    Interval::from_lanes(mul_abs_lanes_up(v, r))
}

/// `a * |b|` rounded up in each lane. An operand has NaN in both lanes or in none.
#[inline]
pub(crate) fn mul_abs_lanes_up(a: Lanes, b: Lanes) -> Lanes {
    #[cold]
    #[inline(never)]
    fn any_operands([a0, a1]: [f64; 2], [b0, b1]: [f64; 2]) -> Lanes {
        if a0.is_nan() || b0.is_nan() {
            return Lanes::splat(f64::NAN);
        }
        Lanes::new(mul_abs_up(a0, b0), mul_abs_up(a1, b1))
    }
    match mul_up(a, b.abs()) {
        Some(product) => product,
        None => any_operands(a.to_array(), b.to_array()),
    }
}

/// With the signs moved so that `y` is positive, a lane of `x / y` is `v / (v < 0 ? hi : lo)`.
#[inline]
pub(crate) fn div(x: Interval, y: Interval) -> Interval {
    let v = x.lanes().swap_if_negative(Lanes::splat(y.hi));
    // If `y` holds zero, `near` is not positive and `div_up` declines: some lane divides by it,
    // unless both lanes of `v` are -0, which it declines too.
    let near = y.lanes().min(y.lanes().swap()).neg();
    let far = y.lanes().max(y.lanes().swap());
    match div_up(v, v.sign().select(far, near)) {
        Some(quotient) => Interval::from_lanes(quotient),
        None => div_any_operands(x, y),
    }
}

#[cold]
#[inline(never)]
fn div_any_operands(x: Interval, y: Interval) -> Interval {
    let is_origin = |a: Interval| is_zero(a.neg_lo) && is_zero(a.hi);
    if x.is_empty() || y.is_empty() || is_origin(y) {
        return Interval::EMPTY;
    }
    if is_positive(y.neg_lo) && is_positive(y.hi) {
        return if is_origin(x) { x } else { Interval::ENTIRE };
    }
    let (x, y) = if is_positive(y.hi) { (x, y) } else { (-x, -y) };
    let lane = |v| div_abs_up(v, if is_positive(v) { y.neg_lo } else { y.hi });
    Interval::from_raw(lane(x.neg_lo), lane(x.hi))
}

macro_rules! bounds_of {
    ($($name:ident $op:tt $what:literal,)*) => {
        impl Interval {$(
            #[doc = concat!("The tightest interval around the exact ", $what, ".")]
            ///
            /// # Panics
            /// If an operand is NaN or infinite.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn $name(r: f64, s: f64) -> Self {
                Self::point(r) $op s
            }
        )*}
    };
}

bounds_of! {
    add_bounds + "sum `r + s`",
    sub_bounds - "difference `r - s`",
    mul_bounds * "product `r * s`",
    div_bounds / "quotient `r / s`; empty if `s` is zero",
}
