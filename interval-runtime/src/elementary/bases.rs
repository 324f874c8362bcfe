//! Exponentials and logarithms to the bases 2 and 10, and those that keep their digits near zero.

use core::ops::RangeInclusive;

use super::{NOT_NEGATIVE, Value, cut_to_open, exact_only_at, rising};
use crate::Interval;

const FROM_MINUS_ONE: Interval = Interval::new(-1.0, f64::INFINITY);

/// The whole exponents at which a power of 2, or of 10, is an `f64`.
const EXACT_POWERS_OF_TWO: RangeInclusive<f64> = -1074.0..=1023.0;
const EXACT_POWERS_OF_TEN: RangeInclusive<f64> = 0.0..=22.0;

impl Interval {
    /// An enclosure of 2 to these powers. Each bound is at most one `f64` outside the tightest.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let x = Interval::new(0.0, 3.0);
    /// assert_eq!(x.exp2(), Interval::new(1.0, 8.0));
    /// assert_eq!(x.exp2().log2(), x);
    /// assert_eq!(x.exp10(), Interval::new(1.0, 1000.0));
    /// ```
    #[must_use]
    pub fn exp2(self) -> Self {
        exponential(self, fpmath::exp2, EXACT_POWERS_OF_TWO)
    }

    /// An enclosure of 10 to these powers. Each bound is at most one `f64` outside the tightest.
    #[must_use]
    pub fn exp10(self) -> Self {
        exponential(self, fpmath::exp10, EXACT_POWERS_OF_TEN)
    }

    /// An enclosure of the binary logarithms of the positive part. Each bound is at most one `f64`
    /// outside the tightest.
    #[must_use]
    pub fn log2(self) -> Self {
        let is_power_of_two = |r: f64| fpmath::frexp(r).0 == 0.5;
        rising(cut_to_open(self, NOT_NEGATIVE), |r| Value::new(fpmath::log2(r), is_power_of_two(r)))
    }

    /// An enclosure of `exp(r) - 1`. Each bound is at most one `f64` outside the tightest, even
    /// near zero.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let tiny = Interval::point(1e-20);
    /// assert!(tiny.exp_m1().wid() < 1e-35 && (tiny.exp() - 1.0).wid() > 1e-16);
    /// ```
    #[must_use]
    pub fn exp_m1(self) -> Self {
        rising(self, exact_only_at(0.0, fpmath::exp_m1)).intersection(FROM_MINUS_ONE)
    }

    /// An enclosure of `ln(1 + r)` for the part above −1. Each bound is at most one `f64` outside
    /// the tightest, even near zero.
    #[must_use]
    pub fn ln_1p(self) -> Self {
        rising(cut_to_open(self, FROM_MINUS_ONE), exact_only_at(0.0, fpmath::ln_1p))
    }
}

#[inline(always)]
fn exponential(x: Interval, power: impl Fn(f64) -> f64, exact: RangeInclusive<f64>) -> Interval {
    let at = |r: f64| Value::new(power(r), exact.contains(&r) && f64::from(r as i32) == r);
    rising(x, at).intersection(NOT_NEGATIVE)
}
