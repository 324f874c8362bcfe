//! What `measure`, which is built once for each set of flags, tells `report`.

mod kernels;

use serde::{Deserialize, Serialize};

/// How a kernel is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    /// One evaluation in each call of a function that is not inlined.
    Call,
    Loop,
    /// As `Loop`, with 1% of the evaluations on an unbounded input or one around zero.
    SpecialLoop,
    /// A loop whose iterations depend on each other.
    Chain,
    /// One loop over this many elements.
    Long(usize),
    Elementary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Library {
    Macro,
    Operators,
    Inari,
    /// `Interval_nt<false>` under a guard, which a call holds for one evaluation.
    Cgal,
    /// Unprotected, under a guard likewise.
    Boost,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Measurement {
    pub task: Task,
    pub kernel: String,
    pub library: Library,
    /// For each evaluation.
    pub nanoseconds: f64,
    /// A hash of all the bounds that it gave.
    pub digest: u64,
}
