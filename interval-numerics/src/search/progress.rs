//! How far a search has come, and why it ended.

use super::agenda::OpenBoxes;
use interval_runtime::Interval;
use std::fmt;

/// Why a search ended. Its answer is true in each case, but wider unless it is `Complete`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ending {
    /// Every box was decided, or cut as finely as the tolerance and `f64` allow.
    Complete,
    /// It reached [`max_steps`](super::Search::max_steps).
    StepLimit,
    /// It reached [`max_boxes`](super::Search::max_boxes).
    BoxLimit,
    /// The [callback](super::Search::on_progress) stopped it.
    Stopped,
}

/// What the [callback](super::Search::on_progress) sees of a running search.
pub struct Progress<'a> {
    pub(super) steps: u64,
    pub(super) tally: Tally,
    pub(super) open: OpenBoxes<'a>,
}

/// What a search has found so far.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    /// The boxes that it holds besides the open ones.
    pub kept: usize,
    pub proofs: usize,
    pub upper_bound: Option<f64>,
}

impl Progress<'_> {
    /// How many boxes have been examined.
    #[must_use]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The boxes that wait to be examined, in no particular order.
    pub fn open_boxes(&self) -> impl ExactSizeIterator<Item = &[Interval]> {
        self.open.iter()
    }

    /// How often a root has been proved. Until the search ends, one root may count several times.
    #[must_use]
    pub fn proofs(&self) -> usize {
        self.tally.proofs
    }

    /// The best proved upper bound on the minimum, once there is one.
    #[must_use]
    pub fn upper_bound(&self) -> Option<f64> {
        self.tally.upper_bound
    }
}

impl fmt::Debug for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress")
            .field("steps", &self.steps)
            .field("open_boxes", &self.open_boxes().len())
            .field("proofs", &self.proofs())
            .field("upper_bound", &self.upper_bound())
            .finish()
    }
}
