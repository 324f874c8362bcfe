//! The type, its invariant and its constructors.

use crate::IntervalError;
use crate::rounding::Lanes;

/// A closed, possibly unbounded or empty set of real numbers with `f64` bounds.
///
/// Each of `+ - * /` gives the tightest interval that holds every exact result, by the set-based
/// rules of IEEE 1788. There is no `PartialOrd`: [`subset`](Self::subset),
/// [`interior`](Self::interior) and [`contains`](Self::contains) say what they test.
///
/// ```
/// # use interval_runtime::Interval;
/// let third = Interval::point(1.0) / 3.0;
/// assert_eq!(third.inf().next_up(), third.sup());
/// assert!((third * 3.0).contains(1.0));
/// ```
// The lower bound is stored negated, so rounding up serves both fields and negation is a swap.
//
// Invariant: both fields are NaN (empty; any sign or payload), or neither is, both are above
// -inf, and -neg_lo <= hi. A zero has either sign.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Interval {
    pub(crate) neg_lo: f64,
    pub(crate) hi: f64,
}

impl Interval {
    /// The empty set.
    pub const EMPTY: Self = Self::from_raw(f64::NAN, f64::NAN);

    /// The whole real line.
    pub const ENTIRE: Self = Self::from_raw(f64::INFINITY, f64::INFINITY);

    /// The point 0.
    pub const ZERO: Self = Self::point(0.0);

    /// The point 1.
    pub const ONE: Self = Self::point(1.0);

    /// The interval between two bounds, given in either order.
    ///
    /// # Panics
    /// If a bound is NaN, or both are the same infinity. [`try_new`](Self::try_new) returns the
    /// error instead.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn new(lo: f64, hi: f64) -> Self {
        match Self::try_new(lo, hi) {
            Ok(interval) => interval,
            Err(error) => error.panic(),
        }
    }

    /// The interval between two bounds, given in either order.
    ///
    /// # Errors
    /// If a bound is NaN, or both are the same infinity.
    #[inline]
    pub const fn try_new(lo: f64, hi: f64) -> Result<Self, IntervalError> {
        if lo.is_nan() || hi.is_nan() {
            return Err(IntervalError::NanBound);
        }
        let (lo, hi) = if hi < lo { (hi, lo) } else { (lo, hi) };
        if lo == f64::INFINITY {
            Err(IntervalError::PointAtInfinity)
        } else if hi == f64::NEG_INFINITY {
            Err(IntervalError::PointAtNegInfinity)
        } else {
            Ok(Self::from_raw(-lo, hi))
        }
    }

    /// The interval that holds only `r`.
    ///
    /// # Panics
    /// If `r` is NaN or infinite. `Interval::try_from(r)` returns the error instead.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn point(r: f64) -> Self {
        if r.is_finite() { Self::from_raw(-r, r) } else { Self::new(r, r) }
    }

    /// The interval `[-|r|, |r|]`; the entire line if `r` is infinite.
    ///
    /// # Panics
    /// If `r` is NaN.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn sym_hull(r: f64) -> Self {
        if r.is_nan() {
            IntervalError::NanBound.panic();
        }
        Self::from_raw(r.abs(), r.abs())
    }

    /// The caller upholds the invariant.
    #[inline(always)]
    pub(crate) const fn from_raw(neg_lo: f64, hi: f64) -> Self {
        Self { neg_lo, hi }
    }

    /// The caller upholds the invariant.
    #[inline(always)]
    pub(crate) fn from_lanes(lanes: Lanes) -> Self {
        let [neg_lo, hi] = lanes.to_array();
        Self { neg_lo, hi }
    }

    #[inline(always)]
    pub(crate) fn lanes(self) -> Lanes {
        Lanes::new(self.neg_lo, self.hi)
    }
}
