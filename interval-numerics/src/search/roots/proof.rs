//! Proving a root that lies on the edge of its box, and enclosing a proved root tightly.

use super::newton::{Newton, Rows, Verdict};
use crate::search::{AnyModel, side};
use interval_runtime::Interval;

/// What each attempt adds to both ends of a side, in widths of that side.
const MARGINS: [f64; 8] = [0.25, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];

/// Newton's method needs a handful. At a kink it converges only linearly.
const MOST_REFINEMENTS: usize = 100;

/// Gives a side at 0 an interior, and keeps products with it clear of underflow.
const LEAST_MARGIN: f64 = 1e-150;

pub(super) struct Prover<'a> {
    newton: Newton<'a>,
    trial: Vec<Interval>,
}

impl<'a> Prover<'a> {
    pub fn new(model: AnyModel<'a>, dimension: usize) -> Self {
        Self { newton: Newton::new(model, dimension), trial: vec![Interval::ENTIRE; dimension] }
    }

    /// The verdict on some box around `x`, found by Rump's ε-inflation. With `OneRoot`, `x` becomes
    /// an enclosure of that root, which may lie outside the old `x`. Else `x` stays.
    pub fn decide_around(&mut self, x: &mut [Interval]) -> Verdict {
        self.newton.image.copy_from_slice(x);
        for margin in MARGINS {
            // Rounding in the preconditioner carries about this much from one side to the others.
            let widest = x.iter().map(|&side| side::width(side)).fold(0.0, f64::max);
            let spill = 64.0 * f64::EPSILON * widest + LEAST_MARGIN;
            for ((trial, side), &image) in self.trial.iter_mut().zip(&*x).zip(&self.newton.image) {
                let both = side.hull(image);
                let reach = margin * side::width(both) + 4.0 * f64::EPSILON * both.mag() + spill;
                *trial = both + Interval::sym_hull(reach);
            }
            let is_bounded = self.trial.iter().all(|side| side.is_common());
            if !is_bounded || !self.newton.differentiate(&self.trial) {
                break;
            }
            match self.newton.step(&mut self.trial, Rows::All) {
                Verdict::Unknown => {}
                Verdict::NoRoot => return Verdict::NoRoot,
                Verdict::OneRoot => {
                    x.copy_from_slice(&self.trial);
                    return Verdict::OneRoot;
                }
            }
        }
        Verdict::Unknown
    }

    /// Narrows a box that holds exactly one root, for as long as that helps.
    pub fn refine(&mut self, x: &mut [Interval]) {
        for _ in 0..MOST_REFINEMENTS {
            self.trial.copy_from_slice(x);
            if !self.newton.differentiate(x) {
                break;
            }
            self.newton.step(x, Rows::All);
            if self.trial == x {
                break;
            }
        }
    }
}
