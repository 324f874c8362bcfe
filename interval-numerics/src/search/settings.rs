//! What a caller may set, and the checks before a search.

use super::{AnyModel, Minimum, Progress, Roots, minimum, roots};
use crate::subnormals::keeping_subnormals;
use interval_runtime::{Interval, Model};
use std::fmt;
use std::ops::ControlFlow;

/// Room for the results of a function that has far too many.
const SPARE_RESULTS: usize = 64;

type Observer<'a> = Box<dyn FnMut(&Progress<'_>) -> ControlFlow<()> + 'a>;

/// A search with a tolerance, limits or a progress callback of your own.
pub struct Search<'a> {
    pub(super) tolerance: f64,
    pub(super) max_steps: u64,
    pub(super) max_boxes: usize,
    pub(super) observer: Option<Observer<'a>>,
}

impl<'a> Search<'a> {
    /// The defaults, which [`roots`](super::roots()) and [`minimise`](super::minimise) use.
    #[must_use]
    pub fn new() -> Self {
        Self { tolerance: 1e-10, max_steps: 10_000_000, max_boxes: 1_000_000, observer: None }
    }

    /// When to stop cutting a box. The default is 10⁻¹⁰.
    ///
    /// For roots it is the width of each side, and for a minimum the width of the function's
    /// values on the box. It is absolute for numbers up to 1 in size, and relative beyond.
    ///
    /// # Panics
    /// If it is negative, infinite or NaN.
    #[must_use]
    #[track_caller]
    pub fn tolerance(self, tolerance: f64) -> Self {
        assert!(
            tolerance >= 0.0 && tolerance.is_finite(),
            "the tolerance must be finite and not negative, but is {tolerance}"
        );
        Self { tolerance, ..self }
    }

    /// Limits the work: a step examines one box. The default is ten million.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// Limits the memory: how many boxes are held at once, results included. The default is a
    /// million.
    #[must_use]
    pub fn max_boxes(self, max_boxes: usize) -> Self {
        Self { max_boxes, ..self }
    }

    /// Calls `observer` on the caller's thread before the first step, and then at least once in a
    /// few thousand steps. `ControlFlow::Break` stops the search.
    #[must_use]
    pub fn on_progress(self, observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// As [`roots`](super::roots()), with these settings.
    ///
    /// # Panics
    /// If the model does not fit the domain, likewise.
    #[must_use]
    #[track_caller]
    pub fn roots(&mut self, model: impl Model + Sync, domain: &[Interval]) -> Roots {
        check_variables(&model, domain);
        let variables = domain.len();
        let results = count_results(&model, variables, variables);
        assert!(
            results == variables,
            "`roots` needs one result for each variable, but the function has {results} for {variables}"
        );
        keeping_subnormals(|| roots::find(self, &model, domain))
    }

    /// As [`minimise`](super::minimise), with these settings.
    ///
    /// # Panics
    /// If the model does not fit the domain, likewise.
    #[must_use]
    #[track_caller]
    pub fn minimise(&mut self, model: impl Model + Sync, domain: &[Interval]) -> Minimum {
        check_variables(&model, domain);
        let results = count_results(&model, domain.len(), 1);
        assert!(results == 1, "`minimise` needs one result, but the function has {results}");
        keeping_subnormals(|| minimum::find(self, &model, domain))
    }
}

#[track_caller]
fn check_variables(model: AnyModel<'_>, domain: &[Interval]) {
    let sides = domain.len();
    let variables = model.variables().unwrap_or(sides);
    let advice = if variables > sides {
        ": every `INTERVAL` parameter is a variable, unless they are listed as in `#[differentiable(x)]`"
    } else {
        ""
    };
    assert!(
        variables == sides,
        "the domain needs one interval for each variable, but has {sides} for {variables}{advice}"
    );
    assert!(sides > 0, "the domain needs at least one interval");
}

/// A function that fills a slice shows its number only by running. No branch in it depends on a
/// variable, so any box will do, and on the widest no term vanishes.
fn count_results(model: AnyModel<'_>, variables: usize, wanted: usize) -> usize {
    model.results().unwrap_or_else(|| {
        let mut room = vec![Interval::ZERO; 2 * variables + SPARE_RESULTS];
        model.__interval_results(&vec![Interval::ENTIRE; variables], wanted, &mut room)
    })
}

impl Default for Search<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("tolerance", &self.tolerance)
            .field("max_steps", &self.max_steps)
            .field("max_boxes", &self.max_boxes)
            .finish_non_exhaustive()
    }
}
