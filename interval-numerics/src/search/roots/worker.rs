//! What becomes of one box.

use super::narrowing::Narrower;
use super::newton::{Newton, Rows, Verdict};
use super::proof::Prover;
use crate::search::boxes::Boxes;
use crate::search::{AnyModel, side};
use interval_runtime::Interval;
use std::mem;

/// Bounds the work of a step.
const MOST_ROUNDS: usize = 32;

/// A box is narrowed again if some side has shrunk to this part of its width.
const WORTH_REPEATING: f64 = 0.6;

/// Cutting at a gap also removes it, so such an axis counts this many times.
const GAP_BONUS: f64 = 2.0;

/// A box that is narrow by this tolerance may be given up if rounding errors hide the function.
const SMALL: f64 = 1e-4;

/// Where to look for that. Roots are unlikely to lie at all of these by design.
const SAMPLES: [f64; 3] = [0.5, 0.0917, 0.8863];

pub(super) struct Worker<'a> {
    pub open: Boxes,
    pub proved: Boxes,
    pub undecided: Boxes,
    model: AnyModel<'a>,
    domain: &'a [Interval],
    tolerance: f64,
    narrower: Narrower<'a>,
    newton: Newton<'a>,
    prover: Prover<'a>,
    /// Whether `newton` has the slopes on the present box.
    has_slopes: bool,
    present: Vec<Interval>,
    before: Vec<Interval>,
    point: Vec<Interval>,
    values: Vec<Interval>,
    scores: Vec<f64>,
}

impl<'a> Worker<'a> {
    pub fn new(model: AnyModel<'a>, domain: &'a [Interval], tolerance: f64) -> Self {
        let n = domain.len();
        Self {
            open: Boxes::new(n),
            proved: Boxes::new(n),
            undecided: Boxes::new(n),
            model,
            domain,
            tolerance,
            narrower: Narrower::new(model, n),
            newton: Newton::new(model, n),
            prover: Prover::new(model, n),
            has_slopes: false,
            present: domain.to_vec(),
            before: domain.to_vec(),
            point: domain.to_vec(),
            values: vec![Interval::ENTIRE; n],
            scores: vec![0.0; n],
        }
    }

    pub fn examine(&mut self, start: &[Interval]) {
        let mut x = mem::take(&mut self.present);
        x.copy_from_slice(start);
        match self.narrow(&mut x) {
            Verdict::NoRoot => {}
            Verdict::OneRoot => self.record_root(&mut x),
            Verdict::Unknown => self.cut_or_settle(&mut x),
        }
        self.present = x;
    }

    fn narrow(&mut self, x: &mut [Interval]) -> Verdict {
        self.newton.gaps.clear();
        for _ in 0..MOST_ROUNDS {
            self.before.copy_from_slice(x);
            if !self.narrower.by_model(x) {
                return Verdict::NoRoot;
            }
            self.has_slopes = self.newton.differentiate(x);
            if self.has_slopes {
                let Newton { jacobian, gaps, .. } = &mut self.newton;
                if !self.narrower.by_variable(x, jacobian, gaps) {
                    return Verdict::NoRoot;
                }
                let verdict = self.newton.step(x, Rows::Promising);
                if verdict != Verdict::Unknown {
                    return verdict;
                }
            }
            let has_shrunk = |(&old, &new): (&Interval, &Interval)| {
                side::width(new) < WORTH_REPEATING * side::width(old)
                    && !side::is_narrow(old, self.tolerance)
            };
            if !self.before.iter().zip(&*x).any(has_shrunk) {
                break;
            }
        }
        Verdict::Unknown
    }

    fn cut_or_settle(&mut self, x: &mut [Interval]) {
        self.score_axes(x);
        let bonus = |axis: usize| {
            if self.newton.gaps.parts(axis, x[axis]).is_some() { GAP_BONUS } else { 1.0 }
        };
        let axis = side::axis_to_cut(x, self.tolerance, |axis| self.scores[axis] * bonus(axis));
        if let Some(axis) = axis.filter(|_| !self.is_lost_in_rounding(x)) {
            let parts = self.newton.gaps.parts(axis, x[axis]);
            self.open.push_parts(x, axis, parts.unwrap_or_else(|| side::halves(x[axis])), ());
            return;
        }
        match self.prover.decide_around(x) {
            Verdict::NoRoot => {}
            Verdict::OneRoot => self.record_root(x),
            Verdict::Unknown => self.undecided.push(x, ()),
        }
    }

    /// Each equation has one vote, which it shares among the variables by how far they move it.
    fn score_axes(&mut self, x: &[Interval]) {
        self.scores.fill(0.0);
        if !self.has_slopes || !x.iter().all(|side| side.is_common()) {
            return;
        }
        for slopes in self.newton.jacobian.chunks_exact(x.len()) {
            let effects =
                || slopes.iter().zip(x).map(|(slope, &side)| slope.mag() * side::width(side));
            let share = 1.0 / effects().sum::<f64>();
            if share.is_finite() {
                self.scores
                    .iter_mut()
                    .zip(effects())
                    .for_each(|(score, effect)| *score += effect * share);
            }
        }
    }

    /// Whether even single points of the box cannot be told from roots, as near a multiple root or
    /// after an overflow. Then no part of it could be excluded either.
    fn is_lost_in_rounding(&mut self, x: &[Interval]) -> bool {
        if self.has_slopes && self.newton.is_zero_throughout() {
            return true;
        }
        let is_small = x.iter().all(|&side| side::is_narrow(side, SMALL));
        if !is_small && !side::is_far_out(x) {
            return false;
        }
        SAMPLES.iter().all(|&share| {
            for (point, &side) in self.point.iter_mut().zip(x) {
                *point = Interval::point(side::point_at(side, share));
            }
            self.model.values(&self.point, &mut self.values);
            self.values.iter().all(|value| value.contains(0.0))
                && (is_small || !self.values.iter().all(|value| value.is_common()))
        })
    }

    /// Files a box that holds exactly one root, which may lie outside the domain.
    fn record_root(&mut self, x: &mut [Interval]) {
        self.prover.refine(x);
        if x.iter().zip(self.domain).all(|(side, &limits)| side.subset(limits)) {
            return self.proved.push(x, ());
        }
        // The root is within rounding of the edge. Only an exact one can be placed inside.
        for ((side, point), &limits) in x.iter_mut().zip(&mut self.point).zip(self.domain) {
            let edge = [limits.inf(), limits.sup()].into_iter().find(|&edge| side.contains(edge));
            *side = side.intersection(limits);
            if side.is_empty() {
                return;
            }
            *point = Interval::point(edge.unwrap_or_else(|| side::roundest(*side)));
        }
        let is_defined = self.model.checked_values(&self.point, &mut self.values);
        if is_defined && self.values.iter().all(|&value| value == Interval::ZERO) {
            self.proved.push(&self.point, ());
        } else {
            self.undecided.push(x, ());
        }
    }
}
