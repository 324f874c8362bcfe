//! `Power(x, y)`. A whole exponent takes a negative base, unless it is an `INTERVAL`.

use super::{Common, Either, Int, IntoReal, Literal};
use crate::{Interval, real};

/// `Power(x, y)`, where the type of `y` picks the function.
#[diagnostic::on_unimplemented(
    message = "`Power` needs numbers, found a `bool`",
    label = "an argument of this is not a number"
)]
pub trait Power<Y> {
    /// `f64` or `Interval`.
    type Output;
    /// The power.
    fn power(self, exponent: Y) -> Self::Output;
}

#[diagnostic::do_not_recommend]
impl<X: Either> Power<Int> for X {
    type Output = X::Output;

    #[inline]
    #[track_caller]
    fn power(self, n: Int) -> X::Output {
        self.apply_with(n, real::powi, Interval::powi)
    }
}

pub trait Base {
    fn raise(self, exponent: Self) -> Self;
    /// The power for an exponent that is one number, whose nearest `f64` is `nearest`.
    fn raise_to_number(self, exponent: Self, nearest: f64) -> Self;
}

impl Base for f64 {
    #[inline]
    fn raise(self, exponent: Self) -> Self {
        real::pow(self, exponent)
    }

    #[inline]
    fn raise_to_number(self, exponent: Self, _: f64) -> Self {
        self.raise(exponent)
    }
}

impl Base for Interval {
    #[inline]
    fn raise(self, exponent: Self) -> Self {
        self.pow(exponent)
    }

    fn raise_to_number(self, exponent: Self, nearest: f64) -> Self {
        let (lo, hi) = (exponent.inf(), exponent.sup());
        if lo.to_bits() == hi.to_bits() || (is_zero(lo) && is_zero(hi)) {
            return match whole_exponent(nearest) {
                Some(n) => self.powi(n),
                // Every `f64` beyond the `INT`s is even.
                None if nearest.abs() >= TWO_TO_63 => self.iabs().pow(exponent),
                None => self.pow(exponent),
            };
        }
        // The exact value of `0.1 * 20` may be whole, for all that its enclosure tells.
        if libm::floor(hi) < lo {
            return self.pow(exponent);
        }
        let magnitudes = self.iabs().pow(exponent);
        let at_zero = if exponent.contains(0.0) { self.powi(0) } else { Self::EMPTY };
        let signed = match whole_exponent(libm::floor(hi)) {
            _ if self.inf() >= 0.0 => magnitudes,
            Some(n) if hi - lo < 1.0 => self.pow(exponent).hull(self.powi(n)),
            _ => magnitudes.hull(-magnitudes),
        };
        signed.hull(at_zero)
    }
}

const TWO_TO_63: f64 = -(i64::MIN as f64);

/// By its bits, since a comparison would take a subnormal for zero under flush-to-zero.
fn is_zero(r: f64) -> bool {
    r.abs().to_bits() == 0
}

/// The `INT` that a `REAL` exponent equals, if any.
#[inline]
#[must_use]
pub fn whole_exponent(r: f64) -> Option<i64> {
    let n = r as i64;
    (r < TWO_TO_63 && (is_zero(r) || (n as f64).to_bits() == r.to_bits())).then_some(n)
}

#[diagnostic::do_not_recommend]
impl<X: Common<Interval, Widest: Base>> Power<Interval> for X {
    type Output = X::Widest;

    #[inline]
    #[track_caller]
    fn power(self, exponent: Interval) -> X::Widest {
        self.left().raise(X::right(exponent))
    }
}

macro_rules! real_power {
    ($($exponent:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<X: Common<$exponent, Widest: Base>> Power<$exponent> for X {
            type Output = X::Widest;

            #[inline]
            #[track_caller]
            fn power(self, exponent: $exponent) -> X::Widest {
                self.left().raise_to_number(X::right(exponent), exponent.into_real())
            }
        }
    )*};
}

real_power!(f64, Literal);
