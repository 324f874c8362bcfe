//! Intervals as sets: relations, and operations that only move bounds.

use crate::Interval;

impl Interval {
    /// Whether the interval holds no number.
    #[inline]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.hi.is_nan()
    }

    /// Whether `r` is in the interval. NaN and the infinities are in none.
    #[inline]
    #[must_use]
    pub fn contains(self, r: f64) -> bool {
        r.is_finite() && -r <= self.neg_lo && r <= self.hi
    }

    /// Whether `self` is contained in `other`. The empty interval is contained in all.
    #[inline]
    #[must_use]
    pub fn subset(self, other: Self) -> bool {
        self.is_empty() || (self.neg_lo <= other.neg_lo && self.hi <= other.hi)
    }

    /// Whether `self` is contained in the interior of `other`.
    ///
    /// An unbounded side of `other` has no edge, and the empty interval is interior to all.
    #[inline]
    #[must_use]
    pub fn interior(self, other: Self) -> bool {
        let inside = |bound: f64, edge: f64| bound < edge || edge == f64::INFINITY;
        self.is_empty() || (inside(self.neg_lo, other.neg_lo) && inside(self.hi, other.hi))
    }

    /// The smallest interval that holds both.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        if self.is_empty() {
            other
        } else if other.is_empty() {
            self
        } else {
            Self::from_lanes(self.lanes().max(other.lanes()))
        }
    }

    /// The numbers that are in both; empty if there are none.
    #[inline]
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::from_lanes(self.lanes().min(other.lanes())).empty_if_crossed()
    }

    /// The largest interval in the interior of `self`; empty if there is none.
    ///
    /// An infinite bound stays.
    #[inline]
    #[must_use]
    pub fn pred(self) -> Self {
        let inward = |v: f64| if v.is_finite() { v.next_down() } else { v };
        Self::from_raw(inward(self.neg_lo), inward(self.hi)).empty_if_crossed()
    }

    /// The smallest interval that has `self` in its interior.
    #[inline]
    #[must_use]
    pub fn succ(self) -> Self {
        Self::from_raw(self.neg_lo.next_up(), self.hi.next_up())
    }

    /// The lower and the upper half, which share the point [`mid`](Self::mid).
    ///
    /// Both halves of the empty interval are empty. Where no `f64` lies strictly between the
    /// bounds, one half is the whole, so a search needs a tolerance to end.
    #[inline]
    #[must_use]
    pub fn bisect(self) -> (Self, Self) {
        let mid = self.mid();
        (Self::from_raw(self.neg_lo, mid), Self::from_raw(-mid, self.hi))
    }

    /// Restores the invariant after the bounds have moved inward.
    #[inline]
    fn empty_if_crossed(self) -> Self {
        // The sum is NaN for [inf, inf] and [-inf, -inf], which are empty too.
        if self.neg_lo + self.hi >= 0.0 { self } else { Self::EMPTY }
    }
}
