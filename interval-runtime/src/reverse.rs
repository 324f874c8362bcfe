//! Operations that undo a sum or a product.

use crate::Interval;
use crate::rounding::add_up;
use crate::rounding::exact::is_positive;

impl Interval {
    /// Undoes a sum: the tightest `z` for which `other + z` holds `self`.
    ///
    /// It is the entire line if `self` is narrower than `other`, or if either is unbounded. It is
    /// no enclosure of `self - other`.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let (x, y) = (Interval::new(1.0, 2.0), Interval::new(10.0, 20.0));
    /// assert_eq!((x + y).cancel_minus(y), x);
    /// assert_eq!((x - y).cancel_plus(y), x);
    /// assert_eq!(x.cancel_minus(y), Interval::ENTIRE);
    /// ```
    #[inline]
    #[must_use]
    pub fn cancel_minus(self, other: Self) -> Self {
        if self.is_empty() && (other.is_empty() || other.is_common()) {
            Self::EMPTY
        } else if self.is_common() && other.is_common() && !is_narrower(self, other) {
            Self::from_lanes(add_up(self.lanes(), other.lanes().neg()))
        } else {
            Self::ENTIRE
        }
    }

    /// Undoes a difference: the same as `self.cancel_minus(-other)`.
    #[inline]
    #[must_use]
    pub fn cancel_plus(self, other: Self) -> Self {
        self.cancel_minus(-other)
    }

    /// `self / divisor` in at most two pieces, the lower one first. A piece that is not needed is
    /// empty, and comes last. This is IEEE 1788's `mulRevToPair(divisor, self)`.
    ///
    /// The pieces are the tightest around every `q` with `q * s = r`, for some `r` in `self` and `s`
    /// in `divisor`, as Newton's method needs. So if both hold zero, the first is the entire line,
    /// even where `/` gives less.
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// let (below, above) = Interval::new(2.0, 10.0).div_to_pair(Interval::new(-1.0, 1.0));
    /// assert_eq!(below, Interval::new(f64::NEG_INFINITY, -2.0));
    /// assert_eq!(above, Interval::new(2.0, f64::INFINITY));
    /// ```
    #[inline]
    #[must_use]
    pub fn div_to_pair(self, divisor: Self) -> (Self, Self) {
        if self.contains(0.0) && divisor.contains(0.0) {
            return (Self::ENTIRE, Self::EMPTY);
        }
        if divisor.is_empty() || !(is_positive(divisor.neg_lo) && is_positive(divisor.hi)) {
            return (self / divisor, Self::EMPTY);
        }
        let by_negative = self / Self::from_raw(divisor.neg_lo, 0.0);
        let by_positive = self / Self::from_raw(0.0, divisor.hi);
        if is_positive(self.hi) { (by_negative, by_positive) } else { (by_positive, by_negative) }
    }
}

/// Whether the exact width of `x` is below that of `y`. Both are bounded.
fn is_narrower(x: Interval, y: Interval) -> bool {
    let overflows = |a: Interval| (a.hi + a.neg_lo).is_infinite();
    // A width overflows only if both bounds are huge, and then halving them is exact.
    let scale = if overflows(x) && overflows(y) { 0.5 } else { 1.0 };
    let width = |a: Interval| ExactSum::new(a.hi * scale, a.neg_lo * scale);
    width(x) < width(y)
}

/// Rounding keeps order, so the errors decide only between sums that round alike.
#[derive(PartialEq, PartialOrd)]
struct ExactSum {
    rounded: f64,
    error: f64,
}

impl ExactSum {
    /// Dekker's Fast2Sum.
    fn new(r: f64, s: f64) -> Self {
        let (large, small) = if r.abs() < s.abs() { (s, r) } else { (r, s) };
        let rounded = large + small;
        Self { rounded, error: small - (rounded - large) }
    }
}
