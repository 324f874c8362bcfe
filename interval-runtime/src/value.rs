//! An interval as a plain value: equality, hashing, a default and debug output.
//!
//! All go by the set, so the sign of a zero bound and the bits of an empty interval never show.

use crate::Interval;
use core::fmt;
use core::hash::{Hash, Hasher};

/// Whether both are the same set.
impl PartialEq for Interval {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.neg_lo == other.neg_lo && self.hi == other.hi)
            || (self.is_empty() && other.is_empty())
    }
}

impl Eq for Interval {}

/// Whether the interval holds this number and no other.
impl PartialEq<f64> for Interval {
    #[inline]
    fn eq(&self, r: &f64) -> bool {
        -self.neg_lo == *r && self.hi == *r
    }
}

/// Whether the interval holds this number and no other.
impl PartialEq<Interval> for f64 {
    #[inline]
    fn eq(&self, interval: &Interval) -> bool {
        interval == self
    }
}

impl Hash for Interval {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.inf().to_bits(), self.sup().to_bits()).hash(state);
    }
}

/// The point 0.
impl Default for Interval {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

/// `Interval(0.1, inf)` or `Interval(empty)`. Each bound has the digits that identify its `f64`,
/// whatever precision is asked for.
impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            f.write_str("Interval(empty)")
        } else {
            write!(f, "Interval({:?}, {:?})", self.inf(), self.sup())
        }
    }
}
