//! What a solver needs to know of a function.

use crate::Interval;

/// A function from some variables `x` to some results `y`, with its derivatives.
///
/// `f::model(…)` gives one for a `#[differentiable]` function `f`. One written by hand must keep
/// the promise of each method, because a solver's proofs rest on them.
///
/// A method may panic if the length of a slice is not what [`variables`](Self::variables) and
/// [`results`](Self::results) say.
pub trait Model {
    /// How many variables it takes: `None` if it takes any number (a slice).
    fn variables(&self) -> Option<usize>;

    /// How many results it gives: `None` if it writes as many as the caller gives room for (a
    /// slice), and `Some(1)` for a returned value.
    fn results(&self) -> Option<usize>;

    /// Sets `y` to enclose the values at those points of `x` where the function is defined.
    fn values(&self, x: &[Interval], y: &mut [Interval]);

    /// Like [`values`](Self::values), and true only if the function is defined and continuous on
    /// all of `x`.
    fn checked_values(&self, x: &[Interval], y: &mut [Interval]) -> bool;

    /// True only if `y` and `jacobian` enclose the values and the slopes on all of `x`.
    ///
    /// `jacobian` is row-major, with a row for each result. After `false`, neither means anything.
    fn derivatives(&self, x: &[Interval], y: &mut [Interval], jacobian: &mut [Interval]) -> bool;

    /// Narrows `x` without losing a point at which every result is 0, and gives false if none is
    /// left. The default does nothing.
    fn narrow(&self, x: &mut [Interval]) -> bool {
        let _ = x;
        true
    }

    /// How many results it gives on `x`, where `wanted` of them would fit. `room` has more.
    #[doc(hidden)]
    fn __interval_results(&self, x: &[Interval], wanted: usize, room: &mut [Interval]) -> usize {
        let _ = (x, room);
        self.results().unwrap_or(wanted)
    }
}
