//! An interval as a midpoint and a radius.

use crate::Interval;

impl Interval {
    /// The smallest `f64` that reaches both bounds from [`mid`](Self::mid); NaN for the empty
    /// interval. The midpoint is rounded, so this can be more than half the width.
    #[inline]
    #[must_use]
    pub fn rad(self) -> f64 {
        self.mid_rad().1
    }

    /// [`mid`](Self::mid) and [`rad`](Self::rad), in that order.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// assert_eq!(Interval::new(1.0, 4.0).mid_rad(), (2.5, 1.5));
    /// assert_eq!(Interval::new(1.0, 1.0 + f64::EPSILON).mid_rad(), (1.0, f64::EPSILON));
    /// ```
    #[inline]
    #[must_use]
    pub fn mid_rad(self) -> (f64, f64) {
        let mid = self.mid();
        (mid, (self - Self::from_raw(-mid, mid)).mag())
    }
}
