//! All roots of a system of equations, and the global minimum of a function.
//!
//! Both take a [`Model`] and a domain, which is a box: one interval for each variable. They always
//! end. A search that is cut short gives a wider answer and says so, but never a false one.
//! [`Search`] sets the tolerance and the limits, and reports progress.

mod agenda;
mod boxes;
mod clusters;
mod driver;
mod minimum;
mod print;
mod progress;
mod roots;
mod settings;
mod side;

pub use minimum::Minimum;
pub use progress::{Ending, Progress};
pub use roots::Roots;
pub use settings::Search;

use interval_runtime::{Interval, Model};

/// Finds every point of `domain` at which all results of `model` are 0.
///
/// To prove a root near an edge, it may evaluate the model a little outside the domain.
///
/// # Panics
/// Unless the model has as many variables, and as many results, as the domain has intervals, and
/// that is at least one.
#[must_use]
#[track_caller]
pub fn roots(model: impl Model + Sync, domain: &[Interval]) -> Roots {
    Search::new().roots(model, domain)
}

/// Encloses the infimum of `model` over the points of `domain` at which it is defined.
///
/// # Panics
/// Unless the model has one result, and as many variables as the domain has intervals, and that is
/// at least one.
#[must_use]
#[track_caller]
pub fn minimise(model: impl Model + Sync, domain: &[Interval]) -> Minimum {
    Search::new().minimise(model, domain)
}

/// The searches are compiled once, for all models. A call costs little beside an evaluation.
type AnyModel<'a> = &'a (dyn Model + Sync);
