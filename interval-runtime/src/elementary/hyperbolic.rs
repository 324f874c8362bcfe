//! The hyperbolic functions and their inverses.

use super::{
    FROM_ONE, NEGLIGIBLE_SQUARE, NOT_NEGATIVE, UNIT, Value, cut_to_open, exact_only_at, falling,
    odd, rising,
};
use crate::{Interval, real};

impl Interval {
    /// An enclosure of the hyperbolic sines. Each bound is at most one `f64` outside the tightest.
    #[must_use]
    pub fn sinh(self) -> Self {
        rising(self, exact_only_at(0.0, real::sinh))
    }

    /// An enclosure of the hyperbolic cosines. Each bound is at most one `f64` outside the
    /// tightest.
    #[must_use]
    pub fn cosh(self) -> Self {
        rising(self.iabs(), exact_only_at(0.0, real::cosh)).intersection(FROM_ONE)
    }

    /// An enclosure of the hyperbolic tangents. Each bound is at most one `f64` outside the
    /// tightest.
    #[must_use]
    pub fn tanh(self) -> Self {
        rising(self, exact_only_at(0.0, real::tanh)).intersection(UNIT)
    }

    /// An enclosure of the hyperbolic cotangents of all but zero. Each bound is at most four `f64`
    /// outside the tightest.
    #[must_use]
    pub fn coth(self) -> Self {
        odd(self, |x| falling(cut_to_open(x, NOT_NEGATIVE), coth_at).intersection(FROM_ONE))
    }

    /// An enclosure of the inverse hyperbolic sines. Each bound is at most one `f64` outside the
    /// tightest.
    #[must_use]
    pub fn ar_sinh(self) -> Self {
        rising(self, exact_only_at(0.0, real::ar_sinh))
    }

    /// An enclosure of the inverse hyperbolic cosines of the part from 1 up. Each bound is at most
    /// one `f64` outside the tightest.
    #[must_use]
    pub fn ar_cosh(self) -> Self {
        rising(self.intersection(FROM_ONE), exact_only_at(1.0, real::ar_cosh))
    }

    /// An enclosure of the inverse hyperbolic tangents of the part between −1 and 1. Each bound is
    /// at most one `f64` outside the tightest.
    #[must_use]
    pub fn ar_tanh(self) -> Self {
        rising(cut_to_open(self, UNIT), exact_only_at(0.0, real::ar_tanh))
    }

    /// An enclosure of the inverse hyperbolic cotangents of the part outside [−1, 1]. Each bound
    /// is at most four `f64` outside the tightest.
    #[must_use]
    pub fn ar_coth(self) -> Self {
        odd(self, |x| falling(cut_to_open(x, FROM_ONE), ar_coth_at))
    }
}

/// For `r >= 0`.
fn coth_at(r: f64) -> Value {
    if r == 0.0 {
        Value::exact(f64::INFINITY)
    } else if r < NEGLIGIBLE_SQUARE {
        Value::near_reciprocal(r)
    } else {
        Value::near(real::tanh(r)).reciprocal()
    }
}

/// For `r >= 1`.
fn ar_coth_at(r: f64) -> Value {
    if r == 1.0 {
        Value::exact(f64::INFINITY)
    } else if r == f64::INFINITY {
        Value::exact(0.0)
    } else if r > 1.0 / NEGLIGIBLE_SQUARE {
        Value::near_reciprocal(r)
    } else {
        // arcoth r = ln(1 + 2 / (r - 1)) / 2, where only the quotient and the logarithm round.
        let quotient = Interval::div_bounds(2.0, r - 1.0);
        Value::within(rising(quotient, |q| Value::near(0.5 * fpmath::ln_1p(q))))
    }
}
