//! The comparison matrix `M = D - N` of an interval matrix, and the proof that `M⁻¹ ≥ 0`.
//!
//! `D` holds the least magnitudes on the diagonal, and `N` the greatest ones off it. If some
//! `v > 0` has `M v > 0`, then `M` is regular and no element of its inverse is negative.

use super::{Intervals, Reals, SolveError, approximate_inverse, bounded};
use crate::product::product;
use interval_runtime::Interval;
use nalgebra::DVector;

/// If `N v ≤ WEAK * D v`, iteration does nearly as well as an inverse of `M`, in O(n²).
const WEAK: f64 = 0.25;
/// How many guesses at `v` each method gets.
const GUESSES: usize = 6;
/// Each sweep gains a factor of `WEAK` or better.
const MOST_SWEEPS: usize = 12;

/// A comparison matrix whose inverse is proved not to be negative.
pub(super) struct Comparison {
    parts: Parts,
    witness: Witness,
    /// A guess at `M⁻¹`, if the coupling is not weak.
    inverse: Option<Reals>,
}

struct Parts {
    /// `D`, which is positive.
    diagonal: DVector<f64>,
    /// `N`.
    coupling: Reals,
}

/// `v > 0` and `M v ≥ image > 0`, both one column.
struct Witness {
    v: Reals,
    image: Reals,
}

impl Comparison {
    pub fn prove(c: &Intervals) -> Option<Self> {
        let mut coupling = bounded(c.map(Interval::mag)).ok()?;
        coupling.fill_diagonal(0.0);
        let parts = Parts { diagonal: c.map_diagonal(Interval::mig), coupling };
        if parts.diagonal.iter().any(|&d| d <= 0.0) {
            return None;
        }
        if let Some(witness) = parts.weak_witness() {
            return Some(Self { parts, witness, inverse: None });
        }
        let inverse = approximate_inverse(Reals::from_diagonal(&parts.diagonal) - &parts.coupling)?;
        // Inverse iteration tends to the `v` with the most room for rounding.
        let ones = Reals::repeat(c.nrows(), 1, 1.0);
        let guesses = std::iter::successors(Some(&inverse * ones), |v| Some(&inverse * v));
        let witness = guesses.take(GUESSES).find_map(|v| parts.witness(v))?;
        Some(Self { parts, witness, inverse: Some(inverse) })
    }

    pub fn is_weakly_coupled(&self) -> bool {
        self.inverse.is_none()
    }

    /// `N`.
    pub fn coupling(&self) -> &Reals {
        &self.parts.coupling
    }

    /// Encloses some `u` with `M u ≥ b`, near `M⁻¹ b`. `b` is finite and not negative.
    pub fn supersolution(&self, b: &Reals) -> Result<Intervals, SolveError> {
        let guess = bounded(match &self.inverse {
            Some(inverse) => inverse * b,
            None => self.parts.iterate(b),
        })?;
        let shortfall = self.parts.times(&guess).zip_map(b, |image, b| b - image);
        let steps = self.witness.multiples_above(&bounded(shortfall)?);
        bounded(guess.map_with_location(|i, j, u| u + steps[j] * self.witness.v[i]))
    }

    /// For each `i`, a number from 0 up to `α = Dᵢ - 1 / (M⁻¹)ᵢᵢ`: the share of an unknown that
    /// comes back to its own equation through the others.
    pub fn feedback(&self) -> Vec<f64> {
        let Parts { diagonal, coupling } = &self.parts;
        let n = diagonal.len();
        if let Some(feedback) = self.inverse.as_ref().and_then(|guess| self.feedback_from(guess)) {
            return feedback;
        }
        // `α` is a series with no negative terms, and these are the paths through one other unknown.
        let reciprocals = diagonal.map(|d| Interval::div_bounds(1.0, d));
        let path = |i, j| reciprocals[j] * coupling[(i, j)] * coupling[(j, i)];
        (0..n).map(|i| (0..n).map(|j| path(i, j)).sum::<Interval>().inf().max(0.0)).collect()
    }

    /// If column `i` of `M guess - I` is at most `t M v`, then `(M⁻¹)ᵢᵢ ≥ guessᵢᵢ - t vᵢ`.
    fn feedback_from(&self, guess: &Reals) -> Option<Vec<f64>> {
        let n = guess.nrows();
        let excess = bounded(self.parts.times(guess) - Intervals::identity(n, n)).ok()?;
        let steps = self.witness.multiples_above(&excess);
        let feedback = |i: usize| {
            let least = (guess[(i, i)] - steps[i] * self.witness.v[i]).inf();
            if least <= 0.0 {
                return 0.0;
            }
            (self.parts.diagonal[i] - Interval::div_bounds(1.0, least)).inf().max(0.0)
        };
        Some((0..n).map(feedback).collect())
    }
}

impl Parts {
    /// Encloses `M x`, for a finite `x`.
    fn times(&self, x: &Reals) -> Intervals {
        product(&self.coupling, x).map_with_location(|i, j, others| {
            Interval::mul_bounds(self.diagonal[i], x[(i, j)]) - others
        })
    }

    /// About `D⁻¹ x`.
    fn divide(&self, x: &Reals) -> Reals {
        x.map_with_location(|i, _, r| r / self.diagonal[i])
    }

    /// A guess at `M⁻¹ b` by Jacobi's method, for a weak coupling.
    fn iterate(&self, b: &Reals) -> Reals {
        let mut u = self.divide(b);
        for _ in 0..MOST_SWEEPS {
            let next = self.divide(&(b + &self.coupling * &u));
            let has_settled = next.iter().zip(&u).all(|(next, u)| next - u <= 1e-9 * next);
            u = next;
            if has_settled {
                break;
            }
        }
        u
    }

    fn weak_witness(&self) -> Option<Witness> {
        let mut v = Reals::repeat(self.diagonal.len(), 1, 1.0);
        for _ in 0..GUESSES {
            let spread = self.divide(&(&self.coupling * &v)) / WEAK;
            if spread.iter().zip(&v).all(|(spread, v)| spread <= v) {
                return self.witness(v);
            }
            v = spread.add_scalar(1.0);
        }
        None
    }

    /// Checks a guess.
    fn witness(&self, v: Reals) -> Option<Witness> {
        let v = bounded(v).ok()?;
        let image = self.times(&v).map(Interval::inf);
        v.iter().chain(&image).all(|&r| r > 0.0).then_some(Witness { v, image })
    }
}

impl Witness {
    /// For each column of a bounded matrix, encloses some `t ≥ 0` for which `t M v` is above it.
    fn multiples_above(&self, matrix: &Intervals) -> Vec<Interval> {
        let multiple = |column: &[Interval]| {
            let ratios = column.iter().zip(&self.image).map(|(x, &image)| *x / image);
            ratios.fold(Interval::ZERO, Interval::max)
        };
        matrix.as_slice().chunks(matrix.nrows()).map(multiple).map(upper_end).collect()
    }
}

/// The upper bound as a point, or all that lies beyond `f64` if it has overflowed.
fn upper_end(x: Interval) -> Interval {
    Interval::new(x.sup().min(f64::MAX), x.sup())
}
