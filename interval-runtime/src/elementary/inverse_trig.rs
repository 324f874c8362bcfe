//! The inverse trigonometric functions.

use super::{UNIT, Value, exact_only_at, falling, rising};
use crate::{Interval, real};

const AROUND_ZERO: Interval = Interval::sym_hull(Interval::PI_HALF.hi);
const ZERO_TO_PI: Interval = Interval::new(0.0, Interval::PI.hi);

impl Interval {
    /// An enclosure of the inverse sines of the part in [−1, 1]. Each bound is at most one `f64`
    /// outside the tightest.
    #[must_use]
    pub fn arc_sin(self) -> Self {
        rising(self.intersection(UNIT), exact_only_at(0.0, real::arc_sin)).intersection(AROUND_ZERO)
    }

    /// An enclosure of the inverse cosines of the part in [−1, 1]. Each bound is at most one `f64`
    /// outside the tightest.
    #[must_use]
    pub fn arc_cos(self) -> Self {
        falling(self.intersection(UNIT), exact_only_at(1.0, real::arc_cos)).intersection(ZERO_TO_PI)
    }

    /// An enclosure of the inverse tangents. Each bound is at most one `f64` outside the tightest.
    #[must_use]
    pub fn arc_tan(self) -> Self {
        rising(self, exact_only_at(0.0, real::arc_tan)).intersection(AROUND_ZERO)
    }

    /// An enclosure of the inverse cotangents, which fall from π to 0. Each bound is at most one
    /// `f64` outside the tightest.
    #[must_use]
    pub fn arc_cot(self) -> Self {
        falling(self, |r| Value::near(real::arc_cot(r))).intersection(ZERO_TO_PI)
    }
}
