//! The numbers that describe an interval. A zero result is always `+0.0`.

use crate::Interval;
use crate::real::{self, unsigned_zero};

impl Interval {
    /// The lower bound; +∞ for the empty interval.
    #[inline]
    #[must_use]
    pub const fn inf(self) -> f64 {
        if self.is_empty() { f64::INFINITY } else { unsigned_zero(-self.neg_lo) }
    }

    /// The upper bound; −∞ for the empty interval.
    #[inline]
    #[must_use]
    pub const fn sup(self) -> f64 {
        if self.is_empty() { f64::NEG_INFINITY } else { unsigned_zero(self.hi) }
    }

    /// The midpoint, rounded to nearest; NaN for the empty interval.
    ///
    /// It is 0 for the entire line, and `±f64::MAX` if only one side is unbounded.
    #[inline]
    #[must_use]
    pub fn mid(self) -> f64 {
        let (lo, hi) = (-self.neg_lo, self.hi);
        let mid = (lo + hi) * 0.5;
        if mid.is_finite() {
            return unsigned_zero(mid);
        }
        match (lo.is_infinite(), hi.is_infinite()) {
            (true, true) => 0.0,
            (true, false) => f64::MIN,
            (false, true) => f64::MAX,
            (false, false) => lo * 0.5 + hi * 0.5,
        }
    }

    /// The width, rounded up; NaN for the empty interval.
    #[inline]
    #[must_use]
    pub fn diam(self) -> f64 {
        unsigned_zero((self + -self).hi)
    }

    /// The largest absolute value in the interval; NaN for the empty interval.
    ///
    /// [`iabs`](Self::iabs) gives the interval of all absolute values.
    #[inline]
    #[must_use]
    pub fn mag(self) -> f64 {
        self.iabs().hi.abs()
    }

    /// [`mag`](Self::mag), under PROFIL's name. It is an `f64`, so `x.abs() + y` does not enclose
    /// |x| + y.
    #[deprecated(
        note = "this is an `f64`, not an enclosure: use `iabs` for the interval of absolute values, or `mag` for the largest one"
    )]
    #[inline]
    #[must_use]
    pub fn abs(self) -> f64 {
        self.mag()
    }

    /// The smallest absolute value in the interval; NaN for the empty interval.
    #[inline]
    #[must_use]
    pub fn mig(self) -> f64 {
        self.iabs().neg_lo.abs()
    }

    /// The larger of the distances between the lower and between the upper bounds, rounded to
    /// nearest. Equal infinities are 0 apart. NaN if an interval is empty.
    #[inline]
    #[must_use]
    pub fn distance(self, other: Self) -> f64 {
        let apart = |r: f64, s: f64| if r == s { 0.0 } else { real::distance(r, s) };
        real::max(apart(self.neg_lo, other.neg_lo), apart(self.hi, other.hi))
    }

    /// The gap from `r` to the nearest point of the interval, rounded to nearest: 0 inside, and
    /// for an infinity on an unbounded side. NaN if the interval is empty or `r` is NaN.
    #[inline]
    #[must_use]
    pub fn distance_to(self, r: f64) -> f64 {
        let beyond = |r: f64, bound: f64| if r <= bound { 0.0 } else { r - bound };
        real::max(beyond(-r, self.neg_lo), beyond(r, self.hi))
    }
}
