//! The error function and its complement.

use super::{UNIT, exact_only_at, falling, rising};
use crate::Interval;

const ZERO_TO_TWO: Interval = Interval::new(0.0, 2.0);

impl Interval {
    /// An enclosure of the error function, within [−1, 1]. Each bound is at most one `f64` outside
    /// the tightest.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// assert_eq!(Interval::new(0.0, f64::INFINITY).erf(), Interval::new(0.0, 1.0));
    /// assert!(Interval::point(10.0).erfc().subset(Interval::new(2.08e-45, 2.09e-45)));
    /// ```
    #[must_use]
    pub fn erf(self) -> Self {
        rising(self, exact_only_at(0.0, fpmath::erf)).intersection(UNIT)
    }

    /// An enclosure of `1 - erf(r)`, within [0, 2]. Each bound is at most one `f64` outside the
    /// tightest, even far out in the tail.
    #[must_use]
    pub fn erfc(self) -> Self {
        falling(self, exact_only_at(0.0, fpmath::erfc)).intersection(ZERO_TO_TWO)
    }
}
