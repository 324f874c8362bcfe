//! The enclosure of Hansen, Bliek, Rohn, Ning and Kearfott, in Hladík's form, which needs only a
//! lower bound `γ` on each `α`.
//!
//! Let `C x = b`, let `M = D - N` be the comparison matrix, and let `M u ≥ |b|`. Then
//! `M |x| ≤ |b|`, so `w = u - |x|` has `M w ≥ 0` and `w ≥ 0`. Eliminating the other unknowns from
//! the other rows gives `(N w)ᵢ ≥ αᵢ wᵢ ≥ γᵢ wᵢ`. So in row `i`, the terms off the diagonal add up
//! to at most `βᵢ + γᵢ |xᵢ|` in magnitude, where `βᵢ = (N u)ᵢ - γᵢ uᵢ`, and
//!
//! ```text
//! xᵢ ∈ (bᵢ + [-βᵢ, βᵢ]) / (Cᵢᵢ + [-γᵢ, γᵢ])
//! ```

use super::comparison::Comparison;
use super::{Intervals, SolveError, bounded};
use crate::product::product;
use interval_runtime::Interval;
use nalgebra::DVector;

/// An interval matrix that is proved to be an H-matrix, and so to hold only regular ones.
pub(super) struct HMatrix {
    diagonal: DVector<Interval>,
    comparison: Comparison,
    /// `γ`.
    feedback: Vec<f64>,
}

impl HMatrix {
    pub fn prove(c: Intervals) -> Option<Self> {
        let comparison = Comparison::prove(&c)?;
        Some(Self { diagonal: c.diagonal(), feedback: comparison.feedback(), comparison })
    }

    /// Whether the elements off the diagonal are small beside those on it.
    pub fn is_weakly_coupled(&self) -> bool {
        self.comparison.is_weakly_coupled()
    }

    /// Encloses the solutions for each column of `b`.
    pub fn enclose(&self, b: &Intervals) -> Result<Intervals, SolveError> {
        let u = self.comparison.supersolution(&bounded(b.map(Interval::mag))?)?;
        let others = product(self.comparison.coupling(), &u);
        Ok(b.map_with_location(|i, j, b| {
            let gamma = self.feedback[i];
            let beta = (others[(i, j)] - gamma * u[(i, j)]).sup().max(0.0);
            let x = (b + Interval::sym_hull(beta)) / (self.diagonal[i] + Interval::sym_hull(gamma));
            x.intersection(Interval::sym_hull(u[(i, j)].sup()))
        }))
    }
}
