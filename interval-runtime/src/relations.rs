//! IEEE 1788's tests of an interval's shape, and of the order of two intervals.

use crate::Interval;

impl Interval {
    /// Whether the interval is the whole real line.
    #[inline]
    #[must_use]
    pub const fn is_entire(self) -> bool {
        self.neg_lo == f64::INFINITY && self.hi == f64::INFINITY
    }

    /// Whether the interval holds exactly one number.
    #[inline]
    #[must_use]
    pub const fn is_singleton(self) -> bool {
        -self.neg_lo == self.hi
    }

    /// Whether the interval is bounded and not empty.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// assert!(Interval::PI.is_common() && !Interval::PI.is_singleton());
    /// assert!(!Interval::EMPTY.is_common() && !Interval::ENTIRE.is_common());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_common(self) -> bool {
        self.neg_lo.is_finite() && self.hi.is_finite()
    }

    /// Whether neither bound is above the same bound of `other`. The two may overlap: to compare
    /// all members, use [`precedes`](Self::precedes).
    ///
    /// If either is empty, it is true only if both are.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let (x, y) = (Interval::new(1.0, 3.0), Interval::new(2.0, 4.0));
    /// assert!(x.less(y) && !x.precedes(y));
    /// assert!(x.precedes(y + 1.0) && !x.strict_precedes(y + 1.0));
    /// ```
    #[inline]
    #[must_use]
    pub fn less(self, other: Self) -> bool {
        self.inf() <= other.inf() && self.sup() <= other.sup()
    }

    /// Whether each bound is below the same bound of `other`, or is the same infinity.
    ///
    /// If either is empty, it is true only if both are.
    #[inline]
    #[must_use]
    pub fn strict_less(self, other: Self) -> bool {
        let below = |r: f64, s: f64| r < s || (r == s && r.is_infinite());
        below(self.inf(), other.inf()) && below(self.sup(), other.sup())
    }

    /// Whether `r <= s` for every `r` in `self` and `s` in `other`. It is true if either is empty.
    #[inline]
    #[must_use]
    pub fn precedes(self, other: Self) -> bool {
        self.sup() <= other.inf()
    }

    /// Whether `r < s` for every `r` in `self` and `s` in `other`. It is true if either is empty.
    #[inline]
    #[must_use]
    pub fn strict_precedes(self, other: Self) -> bool {
        self.is_empty() || other.is_empty() || self.hi < -other.neg_lo
    }

    /// Whether no number is in both.
    #[inline]
    #[must_use]
    pub fn disjoint(self, other: Self) -> bool {
        self.strict_precedes(other) || other.strict_precedes(self)
    }
}
