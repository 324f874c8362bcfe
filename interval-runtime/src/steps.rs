//! The step functions. None of them falls, so the bounds of an image are the images of the bounds.

use crate::Interval;
use crate::rounding::exact::is_positive;

impl Interval {
    /// The tightest interval around the members rounded down to integers.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let x = Interval::new(-1.5, 2.5);
    /// assert_eq!(x.floor(), Interval::new(-2.0, 2.0));
    /// assert_eq!(x.ceil(), Interval::new(-1.0, 3.0));
    /// assert_eq!(x.trunc(), Interval::new(-1.0, 2.0));
    /// assert_eq!(x.round(), Interval::new(-2.0, 3.0));
    /// assert_eq!(x.round_ties_even(), Interval::new(-2.0, 2.0));
    /// assert_eq!(x.sign(), Interval::new(-1.0, 1.0));
    /// ```
    #[inline]
    #[must_use]
    pub fn floor(self) -> Self {
        Self::from_raw(libm::ceil(self.neg_lo), libm::floor(self.hi))
    }

    /// The tightest interval around the members rounded up to integers.
    #[inline]
    #[must_use]
    pub fn ceil(self) -> Self {
        -(-self).floor()
    }

    /// The tightest interval around the members rounded toward zero to integers.
    #[inline]
    #[must_use]
    pub fn trunc(self) -> Self {
        self.odd_step(libm::trunc)
    }

    /// The tightest interval around the nearest integers, where a tie goes away from zero.
    #[inline]
    #[must_use]
    pub fn round(self) -> Self {
        self.odd_step(libm::round)
    }

    /// The tightest interval around the nearest integers, where a tie goes to the even one.
    #[inline]
    #[must_use]
    pub fn round_ties_even(self) -> Self {
        self.odd_step(libm::roundeven)
    }

    /// The tightest interval around the signs: −1, 0 or 1. Unlike `f64::signum`, it is 0 at zero.
    #[inline]
    #[must_use]
    pub fn sign(self) -> Self {
        if self.is_empty() {
            return self;
        }
        self.odd_step(|r| if is_positive(r.abs()) { 1.0_f64.copysign(r) } else { 0.0 })
    }

    /// An odd function treats the negated lower bound as it does the upper one.
    #[inline(always)]
    fn odd_step(self, step: impl Fn(f64) -> f64) -> Self {
        Self::from_raw(step(self.neg_lo), step(self.hi))
    }
}
