//! Enclosures of the elementary functions.
//!
//! `exp`, `log`, `sin` and `cos` have kernels of their own, in [`tightest`].
//!
//! Each other function cuts its argument to the domain, evaluates `fpmath` at the bounds where the
//! extremes lie, steps one `f64` outward, and cuts the result to the range. That is an enclosure if
//! `fpmath` returns one of the two `f64` around the exact value; it promises 0.5 + 2⁻¹⁰ ulp.

mod bases;
mod erf;
mod hyperbolic;
mod inverse_trig;
mod log10;
mod polar;
mod power;
mod tightest;
mod trig;

pub(crate) use tightest::{
    cos_each, exp_each, ln_each, power, sin_cos_each, sin_each, try_power_each,
};

use crate::Interval;

const NOT_NEGATIVE: Interval = Interval::new(0.0, f64::INFINITY);
const FROM_ONE: Interval = Interval::new(1.0, f64::INFINITY);
const UNIT: Interval = Interval::new(-1.0, 1.0);

/// An interval at least this wide holds a whole turn.
const WHOLE_TURN: f64 = 7.0;

/// A function's value at one point. An infinity stands for an overflow or a limit.
#[derive(Clone, Copy)]
struct Value {
    below: f64,
    above: f64,
}

impl Value {
    #[inline(always)]
    fn exact(value: f64) -> Self {
        Self { below: value, above: value }
    }

    /// `rounded` is one of the two `f64` around the value, or the value itself if `is_exact`.
    #[inline(always)]
    fn new(rounded: f64, is_exact: bool) -> Self {
        if is_exact { Self::exact(rounded) } else { Self::near(rounded) }
    }

    /// `rounded` is one of the two `f64` around the value.
    #[inline(always)]
    fn near(rounded: f64) -> Self {
        Self { below: rounded.next_down(), above: rounded.next_up() }
    }

    /// `enclosure` is not empty.
    #[inline(always)]
    fn within(enclosure: Interval) -> Self {
        Self { below: -enclosure.neg_lo, above: enclosure.hi }
    }

    /// A value that differs from `1 / r` by less than a part in 2⁵⁴.
    fn near_reciprocal(r: f64) -> Self {
        Self::within((1.0 / Interval::point(r)).succ())
    }

    /// The reciprocal of a finite value that keeps clear of zero.
    fn reciprocal(self) -> Self {
        Self::within(1.0 / self.up_to(self))
    }

    /// The interval from this value to a value that is no smaller.
    #[inline(always)]
    fn up_to(self, largest: Self) -> Interval {
        Interval::from_raw(-self.below, largest.above)
    }
}

/// Below this magnitude, `x²` is less than 2⁻⁵⁴.
const NEGLIGIBLE_SQUARE: f64 = 1.0 / (1 << 27) as f64;

/// The image of `x` under a function that rises on it.
#[inline(always)]
fn rising(x: Interval, at: impl Fn(f64) -> Value) -> Interval {
    if x.is_empty() {
        return x;
    }
    at(-x.neg_lo).up_to(at(x.hi))
}

/// The image of `x` under a function that falls on it.
#[inline(always)]
fn falling(x: Interval, at: impl Fn(f64) -> Value) -> Interval {
    if x.is_empty() {
        return x;
    }
    at(x.hi).up_to(at(-x.neg_lo))
}

/// The image of `x` under an odd function, from its images of intervals that are not negative.
#[inline]
fn odd(x: Interval, image: impl Fn(Interval) -> Interval) -> Interval {
    image(x.intersection(NOT_NEGATIVE)).hull(-image((-x).intersection(NOT_NEGATIVE)))
}

/// A function whose only `f64` value at an `f64` is at `exact_at`.
#[inline(always)]
fn exact_only_at(exact_at: f64, function: impl Fn(f64) -> f64) -> impl Fn(f64) -> Value {
    move |r| Value::new(function(r), r == exact_at)
}

/// `x` cut to a domain that lacks its finite bounds.
#[inline(always)]
fn cut_to_open(x: Interval, domain: Interval) -> Interval {
    if x.hi > -domain.neg_lo && -x.neg_lo < domain.hi {
        x.intersection(domain)
    } else {
        Interval::EMPTY
    }
}
