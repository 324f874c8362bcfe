//! Narrowing a box by each equation alone. Unlike Newton's step, this works on wide boxes.
//!
//! Each method keeps every root, and gives false if none is left.

use super::gaps::{Gaps, Line};
use crate::search::{AnyModel, side};
use interval_runtime::Interval;

pub(super) struct Narrower<'a> {
    model: AnyModel<'a>,
    values: Vec<Interval>,
}

impl<'a> Narrower<'a> {
    pub fn new(model: AnyModel<'a>, dimension: usize) -> Self {
        Self { model, values: vec![Interval::ENTIRE; dimension] }
    }

    /// By the model's own means, and by its values.
    pub fn by_model(&mut self, x: &mut [Interval]) -> bool {
        if !self.model.narrow(x) || x.iter().any(|side| side.is_empty()) {
            return false;
        }
        self.model.values(x, &mut self.values);
        self.values.iter().all(|value| value.contains(0.0))
    }

    /// A Newton step in one variable at a time, for each equation, while the other variables stay
    /// intervals. `jacobian` encloses the slopes on `x`.
    pub fn by_variable(
        &mut self,
        x: &mut [Interval],
        jacobian: &[Interval],
        gaps: &mut Gaps,
    ) -> bool {
        let n = x.len();
        for axis in 0..n {
            let mut side = x[axis];
            let centre = Interval::point(side::centre(side));
            x[axis] = centre;
            self.model.values(x, &mut self.values);
            for (slopes, &value) in jacobian.chunks_exact(n).zip(&self.values) {
                side = gaps.solve(axis, side, Line { centre, value, slope: slopes[axis] });
            }
            if side.is_empty() {
                return false;
            }
            x[axis] = side;
        }
        true
    }
}
