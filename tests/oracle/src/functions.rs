//! The numeric and set functions of the reference interval.

use crate::{Extended, Interval};

/// `|r - s|` exactly, equal infinities being 0 apart.
fn apart(r: f64, s: f64) -> Extended {
    if r == s { 0.0.into() } else { Extended::from(r.max(s)) + -Extended::from(r.min(s)) }
}

impl Interval {
    /// `Inf`.
    pub fn inf(self) -> f64 {
        self.lo
    }

    /// `Sup`.
    pub fn sup(self) -> f64 {
        self.hi
    }

    /// Whether it has no member.
    pub fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    fn nan_if_empty(self, measure: impl FnOnce() -> f64) -> f64 {
        if self.is_empty() { f64::NAN } else { measure() }
    }

    /// `Mid`: the exact midpoint, rounded to nearest.
    pub fn mid(self) -> f64 {
        self.nan_if_empty(|| {
            if self == Self::ENTIRE {
                return 0.0;
            }
            let exact = (Extended::from(self.lo) + self.hi.into()) * 0.5.into();
            exact.nearest().clamp(f64::MIN, f64::MAX)
        })
    }

    /// `Diam`.
    pub fn diam(self) -> f64 {
        self.nan_if_empty(|| apart(self.lo, self.hi).up())
    }

    /// `Abs`.
    pub fn abs(self) -> f64 {
        self.nan_if_empty(|| self.iabs().hi)
    }

    /// `Mig`.
    pub fn mig(self) -> f64 {
        self.nan_if_empty(|| self.iabs().lo)
    }

    /// `Distance(a, b)`.
    pub fn distance(self, other: Self) -> f64 {
        if self.is_empty() || other.is_empty() {
            return f64::NAN;
        }
        apart(self.lo, other.lo).max(apart(self.hi, other.hi)).nearest()
    }

    /// `Distance(a, r)`.
    pub fn distance_to(self, r: f64) -> f64 {
        if r.is_nan() {
            return r;
        }
        self.nan_if_empty(|| apart(r, r.clamp(self.lo, self.hi)).nearest())
    }

    /// `r <= a`.
    pub fn contains(self, r: f64) -> bool {
        Self::try_new(r, r).is_some_and(|point| point.subset(self))
    }

    /// `a <= b`.
    pub fn subset(self, other: Self) -> bool {
        self.intersection(other) == self
    }

    /// `a < b`.
    pub fn interior(self, other: Self) -> bool {
        let touches = |r: f64, s: f64| r == s && r.is_finite();
        self.subset(other) && !touches(self.lo, other.lo) && !touches(self.hi, other.hi)
    }

    /// `Hull`.
    pub fn hull(self, other: Self) -> Self {
        Self::between(self.lo.min(other.lo), self.hi.max(other.hi))
    }

    /// `SymHull`.
    pub fn sym_hull(r: f64) -> Self {
        Self::new(-r, r)
    }

    /// The set that `Intersection` assigns.
    pub fn intersection(self, other: Self) -> Self {
        Self::between(self.lo.max(other.lo), self.hi.min(other.hi))
    }

    /// `Pred`.
    pub fn pred(self) -> Self {
        let step = |r: f64, next: fn(f64) -> f64| if r.is_finite() { next(r) } else { r };
        Self::between(step(self.lo, f64::next_up), step(self.hi, f64::next_down))
    }

    /// `Succ`.
    pub fn succ(self) -> Self {
        Self::between(self.lo.next_down(), self.hi.next_up())
    }

    /// `IAbs`.
    pub fn iabs(self) -> Self {
        let not_negative = |a: Self| a.intersection(Self::new(0.0, f64::INFINITY));
        not_negative(self).hull(not_negative(-self))
    }

    /// `Min`.
    pub fn min(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::between(self.lo.min(other.lo), self.hi.min(other.hi))
    }

    /// `Max`.
    pub fn max(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::between(self.lo.max(other.lo), self.hi.max(other.hi))
    }
}
