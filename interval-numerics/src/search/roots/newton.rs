//! The preconditioned interval Newton step of Hansen and Sengupta.
//!
//! With `c` in the box, `J` its slopes and any real matrix `R`, each root `x` solves
//! `R f(c) + R J (x - c) = 0`. Row `i` is solved for `x[i]`. If each solution lies in the interior of
//! its bounded side, the box holds exactly one root (Neumaier's *Interval Methods for Systems of
//! Equations* has the proof).

use super::gaps::{Gaps, Line};
use super::inverse::invert;
use crate::search::{AnyModel, side};
use interval_runtime::Interval;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    NoRoot,
    OneRoot,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    All,
    /// Those that an estimate expects to narrow the box. On a wide box that is few.
    Promising,
}

pub(super) struct Newton<'a> {
    model: AnyModel<'a>,
    /// The slopes on the box last given to `differentiate`, row-major.
    pub jacobian: Vec<Interval>,
    /// Each row's solution in the last step, not cut to the box. It is entire if there was none.
    pub image: Vec<Interval>,
    pub gaps: Gaps,
    centre: Vec<Interval>,
    /// `x - c`.
    offsets: Vec<Interval>,
    values: Vec<Interval>,
    /// `R`, which is about the inverse of the middle of `J`.
    preconditioner: Vec<f64>,
    pivots: Vec<usize>,
    /// For each equation, about how far the width of its slopes moves its value.
    blur: Vec<f64>,
    /// A row of `R J`.
    row: Vec<Interval>,
}

impl<'a> Newton<'a> {
    pub fn new(model: AnyModel<'a>, n: usize) -> Self {
        let entire = |length| vec![Interval::ENTIRE; length];
        Self {
            model,
            jacobian: entire(n * n),
            image: entire(n),
            gaps: Gaps::new(n),
            centre: entire(n),
            offsets: entire(n),
            values: entire(n),
            preconditioner: vec![0.0; n * n],
            pivots: vec![0; n],
            blur: vec![0.0; n],
            row: entire(n),
        }
    }

    /// Whether the function is continuous on `x`, and `jacobian` now encloses its slopes.
    pub fn differentiate(&mut self, x: &[Interval]) -> bool {
        self.model.derivatives(x, &mut self.values, &mut self.jacobian)
    }

    /// Narrows `x` and keeps its roots. `differentiate` must have succeeded on a box that holds it.
    pub fn step(&mut self, x: &mut [Interval], rows: Rows) -> Verdict {
        self.image.fill(Interval::ENTIRE);
        for ((&side, centre), offset) in x.iter().zip(&mut self.centre).zip(&mut self.offsets) {
            *centre = Interval::point(side::centre(side));
            *offset = side - *centre;
        }
        self.model.values(&self.centre, &mut self.values);
        if self.mean_value_form_excludes() {
            return Verdict::NoRoot;
        }
        if !self.precondition() {
            return Verdict::Unknown;
        }
        let mut is_proved = true;
        for (axis, side) in x.iter_mut().enumerate() {
            if rows == Rows::Promising && !self.is_promising(axis) {
                is_proved = false;
                continue;
            }
            let line = self.line(axis);
            let narrowed = if line.slope.contains(0.0) {
                self.gaps.solve(axis, *side, line)
            } else {
                self.image[axis] = line.centre - line.value / line.slope;
                self.image[axis].intersection(*side)
            };
            if narrowed.is_empty() {
                return Verdict::NoRoot;
            }
            is_proved &= side.is_common() && self.image[axis].interior(*side);
            *side = narrowed;
            self.offsets[axis] = narrowed - line.centre;
        }
        if is_proved { Verdict::OneRoot } else { Verdict::Unknown }
    }

    /// Whether the last step found the function to be 0 on all of its box.
    pub fn is_zero_throughout(&self) -> bool {
        self.values.iter().chain(&self.jacobian).all(|&entry| entry == Interval::ZERO)
    }

    /// Also sets `blur`.
    fn mean_value_form_excludes(&mut self) -> bool {
        let equations = self.jacobian.chunks_exact(self.offsets.len()).zip(&self.values);
        for ((slopes, &value), blur) in equations.zip(&mut self.blur) {
            let (mut range, mut spread) = (value, side::width(value));
            for (&slope, &offset) in slopes.iter().zip(&self.offsets) {
                if slope != Interval::ZERO {
                    range += slope * offset;
                    spread += side::width(slope) * offset.mag();
                }
            }
            if !range.contains(0.0) {
                return true;
            }
            *blur = 0.5 * spread;
        }
        false
    }

    fn precondition(&mut self) -> bool {
        for (middle, slope) in self.preconditioner.iter_mut().zip(&self.jacobian) {
            *middle = 0.5 * slope.inf() + 0.5 * slope.sup();
        }
        self.preconditioner.iter().all(|middle| middle.is_finite())
            && invert(&mut self.preconditioner, &mut self.pivots)
    }

    /// The middle of `R J` is about the identity, so a row narrows its side only if the residual at
    /// one end of the side outweighs the blur. This takes `n` operations, and the row `n²`.
    fn is_promising(&self, axis: usize) -> bool {
        let n = self.offsets.len();
        let (mut residual, mut blur) = (0.0, 0.0);
        let weights = &self.preconditioner[axis * n..][..n];
        for ((weight, value), part) in weights.iter().zip(&self.values).zip(&self.blur) {
            residual += weight * value.sup();
            blur += weight.abs() * part;
        }
        residual.abs() + self.offsets[axis].mag() > blur
    }

    /// A row of the preconditioned system, as a function of the variable on `axis`.
    fn line(&mut self, axis: usize) -> Line {
        let n = self.offsets.len();
        let mut value = Interval::ZERO;
        self.row.fill(Interval::ZERO);
        let equations = self.jacobian.chunks_exact(n).zip(&self.values);
        for (&weight, (slopes, &at_centre)) in self.preconditioner[axis * n..].iter().zip(equations)
        {
            if weight != 0.0 {
                value += at_centre * weight;
                for (sum, &slope) in self.row.iter_mut().zip(slopes) {
                    if slope != Interval::ZERO {
                        *sum += slope * weight;
                    }
                }
            }
        }
        for other in (0..n).filter(|&other| other != axis) {
            value += self.row[other] * self.offsets[other];
        }
        Line { centre: self.centre[axis], value, slope: self.row[axis] }
    }
}
