//! Why two numbers are no interval.

use core::fmt;

/// The reason that some bounds are no interval.
///
/// Such bounds never become the empty interval, which would pass every inclusion test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntervalError {
    /// A bound is NaN.
    NanBound,
    /// Both bounds are +∞.
    PointAtInfinity,
    /// Both bounds are −∞.
    PointAtNegInfinity,
    /// The lower bound is above the upper one, in a range or in serialised data.
    ReversedBounds,
}

impl IntervalError {
    const fn message(self) -> &'static str {
        match self {
            Self::NanBound => "NaN is not a bound of an interval",
            Self::PointAtInfinity => "inf is not a real number, so [inf, inf] is no interval",
            Self::PointAtNegInfinity => "-inf is not a real number, so [-inf, -inf] is no interval",
            Self::ReversedBounds => "the lower bound of the interval is above its upper bound",
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) const fn panic(self) -> ! {
        panic!("{}", self.message())
    }
}

impl fmt::Display for IntervalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message())
    }
}

impl core::error::Error for IntervalError {}
