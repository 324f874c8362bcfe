//! Solving a system that is checked and scaled.

use super::h_matrix::HMatrix;
use super::residual::residual;
use super::{Intervals, Reals, SolveError, approximate_inverse, bounded};
use crate::product::product;
use interval_runtime::Interval;

/// A refinement that goes on has at least halved the error, so this is more than an `f64` needs.
const MOST_REFINEMENTS: usize = 60;

pub(super) fn solve(a: &Intervals, b: &Intervals) -> Result<Intervals, SolveError> {
    let (a, b) = (Centred::new(a), Centred::new(b));
    // Inverting the transpose makes `R A` near the identity, and not just `A R`.
    let r = approximate_inverse(a.mid.transpose()).ok_or(SolveError::PossiblySingular)?.transpose();
    let c = precondition(&r, &a).ok_or(SolveError::PossiblySingular)?;

    let enclose =
        |guess: &Guess| Ok::<_, SolveError>(guess.plus(c.enclose(&product(&r, &guess.residual))?));

    let guess = Guess::new(&r, &a, &b)?;
    let solution = enclose(&guess)?;
    let other = if a.offsets.is_some() {
        // With a wide matrix, enclosing the solution itself is often tighter on one side.
        c.enclose(&product(&r, b.whole))
    } else if b.offsets.is_none() && !solution.iter().all(is_sharp) {
        // The rounding of the guess's large elements blurs its small ones. The error solves the
        // same system for the residual, so a guess at that doubles the precision.
        let second = Guess::new(&r, &a, &Centred::new(&guess.residual));
        second.and_then(|second| enclose(&second)).map(|error| guess.plus(error))
    } else {
        return Ok(solution);
    };
    Ok(match other {
        Ok(other) => solution.zip_map(&other, Interval::intersection),
        Err(_) => solution,
    })
}

/// Whether it is at most two steps wide.
fn is_sharp(x: &Interval) -> bool {
    x.sup() <= x.inf().next_up().next_up()
}

/// A matrix as its midpoint and the rest.
struct Centred<'a> {
    whole: &'a Intervals,
    mid: Reals,
    /// Encloses `whole - mid`, unless that is zero.
    offsets: Option<Intervals>,
}

impl<'a> Centred<'a> {
    fn new(whole: &'a Intervals) -> Self {
        let mid = whole.map(Interval::mid);
        let is_wide = !whole.as_slice().iter().all(|x| x.is_singleton());
        let offsets = is_wide.then(|| whole.zip_map(&mid, |x, mid| x - mid));
        Self { whole, mid, offsets }
    }

    /// Whether each element is so wide that a product's rounding adds next to nothing.
    fn hides_rounding(&self) -> bool {
        let rounding = self.mid.nrows() as f64 * f64::EPSILON;
        self.whole.iter().all(|x| x.diam() >= 1e6 * rounding * x.mag())
    }
}

/// Encloses `r a`, and proves it an H-matrix.
fn precondition(r: &Reals, a: &Centred) -> Option<HMatrix> {
    let quick = match &a.offsets {
        Some(_) => HMatrix::prove(product(r, a.whole)),
        None => HMatrix::prove(product(r, &a.mid)),
    };
    // Near the limit of the condition, the product's own rounding is much of the coupling.
    let is_settled = match &quick {
        Some(c) => a.offsets.is_some() || c.is_weakly_coupled(),
        None => a.hides_rounding(),
    };
    if is_settled {
        return quick;
    }
    let accurate = || {
        let centre = -residual(r, &a.mid, &Reals::zeros(r.nrows(), r.nrows())).ok()?;
        HMatrix::prove(match &a.offsets {
            Some(offsets) => centre + product(r, offsets),
            None => centre,
        })
    };
    accurate().or(quick)
}

/// An approximate solution.
struct Guess {
    x: Reals,
    /// Encloses `b - a x`.
    residual: Intervals,
}

impl Guess {
    fn new(r: &Reals, a: &Centred, b: &Centred) -> Result<Self, SolveError> {
        let mut guess = refine(r, &a.mid, &b.mid)?;
        if let Some(offsets) = &a.offsets {
            guess.residual -= product(offsets, &guess.x);
        }
        if let Some(offsets) = &b.offsets {
            guess.residual += offsets;
        }
        Ok(guess)
    }

    fn plus(&self, error: Intervals) -> Intervals {
        error.zip_map(&self.x, |error, x| x + error)
    }
}

/// Improves `r b` until no column's correction is worth making.
fn refine(r: &Reals, a: &Reals, b: &Reals) -> Result<Guess, SolveError> {
    let with_residual = |x| {
        let x = bounded(x)?;
        Ok(Guess { residual: residual(a, &x, b)?, x })
    };
    let mut guess = with_residual(r * b)?;
    let mut last_changes = vec![f64::INFINITY; b.ncols()];
    for _ in 0..MOST_REFINEMENTS {
        let next = &guess.x + r * guess.residual.map(Interval::mid);
        let mut improves = false;
        for (j, last) in last_changes.iter_mut().enumerate() {
            let change = (next.column(j) - guess.x.column(j)).amax();
            // A smaller change matters only to elements that are lost beside the largest.
            let matters = change > f64::EPSILON * f64::EPSILON * next.column(j).amax();
            let goes_on = matters && change < 0.5 * *last;
            *last = if goes_on { change } else { 0.0 };
            improves |= goes_on;
        }
        if !improves {
            break;
        }
        guess = with_residual(next)?;
    }
    Ok(guess)
}
