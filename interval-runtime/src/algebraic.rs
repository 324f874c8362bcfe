//! Functions that need no more than the basic operations.

use crate::Interval;
use crate::arith::mul_abs_lanes_up;
use crate::rounding::exact::{is_positive, signed_sqrt_up};
use crate::rounding::{Lanes, sqrt_outward};

impl Interval {
    /// The interval of absolute values.
    #[inline]
    #[must_use]
    pub fn iabs(self) -> Self {
        // By signs, since a comparison would lose a subnormal under flush-to-zero.
        let (v, w) = (self.lanes(), self.lanes().swap());
        let upright = Lanes::splat(self.hi).sign().select(w, v);
        let [neg_lo, hi] = upright.to_array();
        if neg_lo.is_sign_negative() || self.is_empty() {
            Self::from_lanes(upright)
        } else {
            Self::from_raw(0.0, f64::from_bits(neg_lo.to_bits().max(hi.to_bits())))
        }
    }

    /// The tightest interval around the squares. Unlike `x * x`, it holds no negative number.
    #[inline]
    #[must_use]
    pub fn sqr(self) -> Self {
        let base = self.iabs().lanes();
        Self::from_lanes(mul_abs_lanes_up(base, base))
    }

    /// The tightest interval around the square roots of the part that is not negative.
    #[inline]
    #[must_use]
    pub fn sqrt(self) -> Self {
        match sqrt_outward(Lanes::new(-self.neg_lo, self.hi)) {
            Some(root) => Self::from_lanes(root),
            None => self.sqrt_any_operand(),
        }
    }

    #[cold]
    fn sqrt_any_operand(self) -> Self {
        if self.is_empty() || is_positive(-self.hi) {
            return Self::EMPTY;
        }
        let neg_lo = if is_positive(self.neg_lo) { 0.0 } else { self.neg_lo };
        Self::from_raw(signed_sqrt_up(neg_lo), signed_sqrt_up(self.hi))
    }

    /// The interval of `min(r, s)` for `r` in `self` and `s` in `other`.
    #[inline]
    #[must_use]
    pub fn min(self, other: Self) -> Self {
        -(-self).max(-other)
    }

    /// The interval of `max(r, s)` for `r` in `self` and `s` in `other`.
    #[inline]
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        Self::from_raw(
            crate::real::min(self.neg_lo, other.neg_lo),
            crate::real::max(self.hi, other.hi),
        )
    }
}
