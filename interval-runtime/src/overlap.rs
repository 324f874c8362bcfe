//! The sixteen ways in which two intervals can lie.

use crate::Interval;
use core::cmp::Ordering::{Equal, Greater, Less};

/// How an interval `[a, b]` lies to another, `[c, d]`: the result of [`Interval::overlap`].
///
/// The states are those of IEEE 1788, and exactly one of them holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overlap {
    /// Both are empty.
    BothEmpty,
    /// Only the first is empty.
    FirstEmpty,
    /// Only the second is empty.
    SecondEmpty,
    /// `b < c`.
    Before,
    /// `a < b = c < d`.
    Meets,
    /// `a < c < b < d`.
    Overlaps,
    /// `a = c` and `b < d`.
    Starts,
    /// `c < a` and `b < d`.
    ContainedBy,
    /// `c < a` and `b = d`.
    Finishes,
    /// `a = c` and `b = d`.
    Equals,
    /// `a < c` and `b = d`.
    FinishedBy,
    /// `a < c` and `d < b`.
    Contains,
    /// `a = c` and `d < b`.
    StartedBy,
    /// `c < a < d < b`.
    OverlappedBy,
    /// `c < d = a < b`.
    MetBy,
    /// `d < a`.
    After,
}

impl Interval {
    /// How `self` lies to `other`.
    ///
    /// ```
    /// # use interval_runtime::{Interval, Overlap};
    /// let x = Interval::new(1.0, 2.0);
    /// assert_eq!(x.overlap(x + 1.0), Overlap::Meets);
    /// assert_eq!(x.overlap(Interval::ONE), Overlap::StartedBy);
    /// ```
    #[must_use]
    pub fn overlap(self, other: Self) -> Overlap {
        match (self.is_empty(), other.is_empty()) {
            (true, true) => return Overlap::BothEmpty,
            (true, false) => return Overlap::FirstEmpty,
            (false, true) => return Overlap::SecondEmpty,
            (false, false) => {}
        }
        // `inf` and `sup` give no negative zero, so the total order is the usual one.
        let (a, b, c, d) = (self.inf(), self.sup(), other.inf(), other.sup());
        match (a.total_cmp(&c), b.total_cmp(&d)) {
            (Less, Less) if b < c => Overlap::Before,
            (Less, Less) if b == c => Overlap::Meets,
            (Less, Less) => Overlap::Overlaps,
            (Equal, Less) => Overlap::Starts,
            (Greater, Less) => Overlap::ContainedBy,
            (Greater, Equal) => Overlap::Finishes,
            (Equal, Equal) => Overlap::Equals,
            (Less, Equal) => Overlap::FinishedBy,
            (Less, Greater) => Overlap::Contains,
            (Equal, Greater) => Overlap::StartedBy,
            (Greater, Greater) if d < a => Overlap::After,
            (Greater, Greater) if d == a => Overlap::MetBy,
            (Greater, Greater) => Overlap::OverlappedBy,
        }
    }
}
