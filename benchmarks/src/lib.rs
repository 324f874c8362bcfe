//! What `measure`, which is built once for each set of flags, tells `report`.

mod kernels;

use serde::{Deserialize, Serialize};

/// How a kernel is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    /// A whole routine, with its own data.
    Program,
    /// A program with elementary functions, which CGAL lacks.
    FunctionProgram,
    /// One evaluation in each call of a function that is not inlined.
    Call,
    Loop,
    /// As `Loop`, with 1% of the evaluations on an unbounded input or one around zero.
    SpecialLoop,
    /// A loop whose iterations depend on each other.
    Chain,
    /// One loop over a million elements.
    Long,
    /// A loop of one elementary function.
    FunctionLoop,
    /// One elementary function in each invocation of the macro.
    Elementary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Library {
    Macro,
    /// The macro, in `try` or under `#![strict]`.
    Checked,
    Operators,
    Inari,
    /// inari's `DecInterval`.
    InariDecorated,
    /// `Interval_nt<false>` under a guard, which a call holds for one evaluation.
    Cgal,
    /// Unprotected, under a guard likewise.
    Boost,
    /// Its 1-ulp vector functions on both bounds, which is no enclosure.
    Sleef,
}

/// What a time is given for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    Call,
    Element,
    Evaluation,
    Root,
    Series,
    Term,
    Update,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Measurement {
    pub task: Task,
    pub kernel: String,
    pub library: Library,
    pub unit: Unit,
    /// For each unit.
    pub nanoseconds: f64,
    /// A hash of all the bounds that it gave.
    pub digest: u64,
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}
