//! The fused multiply-add.

use crate::Interval;
use crate::rounding::exact::{self, mul_add_up};

impl Interval {
    /// The tightest interval around `self * factor + addend`, which rounds once and not twice.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let (tenth, ten) = (Interval::point(0.1), Interval::point(10.0));
    /// assert!(tenth.mul_add(ten, -Interval::ONE).is_singleton());
    /// assert!(!(tenth * ten - 1.0).is_singleton());
    /// ```
    #[must_use]
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        if self.is_empty() || factor.is_empty() || addend.is_empty() {
            return Self::EMPTY;
        }
        Self::from_raw(largest(-self, factor, addend.neg_lo), largest(self, factor, addend.hi))
    }
}

/// The upper bound of `x * y + t`. It lies at a bound of `y`, whose sign picks the bound of `x`.
#[inline]
fn largest(x: Interval, y: Interval, t: f64) -> f64 {
    let at = |s: f64| mul_add_up(if s.is_sign_negative() { -x.neg_lo } else { x.hi }, s, t);
    exact::max(at(-y.neg_lo), at(y.hi))
}
