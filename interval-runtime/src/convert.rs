//! Conversions from numbers, pairs and ranges, and back to a range.

use crate::rounding::exact::integer_up;
use crate::{Interval, IntervalError};
use core::ops::RangeInclusive;

impl Interval {
    /// Like `try_new`, for sources in which reversed bounds are a mistake.
    pub(crate) fn try_ordered(lo: f64, hi: f64) -> Result<Self, IntervalError> {
        if hi < lo {
            return Err(IntervalError::ReversedBounds);
        }
        Self::try_new(lo, hi)
    }

    #[inline]
    fn enclose_integer(magnitude: u128, negative: bool) -> Self {
        if magnitude <= 1 << f64::MANTISSA_DIGITS {
            let exact = magnitude as i64 as f64;
            return Self::point(if negative { -exact } else { exact });
        }
        Self::from_raw(integer_up(magnitude, !negative), integer_up(magnitude, negative))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*: |$n:ident| $magnitude:expr, $negative:expr) => {$(
        /// The tightest interval around the integer: a point, up to 2⁵³ in magnitude.
        impl From<$integer> for Interval {
            #[inline]
            fn from($n: $integer) -> Self {
                Self::enclose_integer($magnitude as u128, $negative)
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize: |n| n.unsigned_abs(), n < 0);
from_integers!(u8, u16, u32, u64, u128, usize: |n| n, false);

macro_rules! try_from {
    ($($(#[$doc:meta])* |$value:tt: $source:ty| $body:expr;)*) => {$(
        $(#[$doc])*
        impl TryFrom<$source> for Interval {
            type Error = IntervalError;

            #[inline]
            fn try_from($value: $source) -> Result<Self, IntervalError> {
                $body
            }
        }
    )*};
}

try_from! {
    /// The point, if the number is finite.
    |r: f64| Self::try_new(r, r);
    /// The point, if the number is finite.
    |r: f32| Self::try_from(f64::from(r));
    /// As [`Interval::try_new`].
    |(lo, hi): (f64, f64)| Self::try_new(lo, hi);
    /// As [`Interval::try_new`].
    |[lo, hi]: [f64; 2]| Self::try_new(lo, hi);
    /// A reversed range is an error: Rust reads it as empty, and [`Interval::new`] as swapped.
    |range: RangeInclusive<f64>| Self::try_ordered(*range.start(), *range.end());
}

/// The range from `inf()` to `sup()`, which is empty if the interval is.
impl From<Interval> for RangeInclusive<f64> {
    #[inline]
    fn from(interval: Interval) -> Self {
        interval.inf()..=interval.sup()
    }
}
