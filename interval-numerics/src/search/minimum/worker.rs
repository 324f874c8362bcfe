//! Bounding the function on one box.

use super::Prospect;
use crate::search::boxes::Boxes;
use crate::search::{AnyModel, side};
use interval_runtime::Interval;
use std::mem;

pub(super) struct Worker<'a> {
    pub open: Boxes<Prospect>,
    pub settled: Boxes<Prospect>,
    /// The least upper bound from this worker's samples.
    pub upper: f64,
    model: AnyModel<'a>,
    domain: &'a [Interval],
    tolerance: f64,
    present: Vec<Interval>,
    probe: Vec<Interval>,
    gradient: Vec<Interval>,
}

/// What the slopes say of a box.
enum Slopes {
    /// The function may be undefined or may jump there.
    Unknown,
    /// `gradient` encloses them.
    Enclosed,
    /// Each point of the box has a lower neighbour in the domain.
    LeadOutside,
    /// The box was reduced to its lowest face.
    LeadToFace,
}

impl<'a> Worker<'a> {
    pub fn new(model: AnyModel<'a>, domain: &'a [Interval], tolerance: f64) -> Self {
        let [open, settled] = [(); 2].map(|()| Boxes::new(domain.len()));
        let [present, probe, gradient] = [(); 3].map(|()| vec![Interval::ENTIRE; domain.len()]);
        let upper = f64::INFINITY;
        Self { open, settled, upper, model, domain, tolerance, present, probe, gradient }
    }

    /// `range` encloses the values on the box, and the minimum is known to be at most `upper`.
    pub fn examine(&mut self, start: &[Interval], range: Interval, upper: f64) {
        let mut x = mem::take(&mut self.present);
        x.copy_from_slice(start);
        self.bound(&mut x, range, upper);
        self.present = x;
    }

    fn bound(&mut self, x: &mut [Interval], mut range: Interval, upper: f64) {
        // Each further round has one more side that is a point.
        let is_smooth = loop {
            range = range.intersection(value(self.model, x));
            if range.is_empty() || range.inf() > upper {
                return;
            }
            match self.follow_slopes(x) {
                Slopes::Unknown => break false,
                Slopes::Enclosed => break true,
                Slopes::LeadOutside => return,
                Slopes::LeadToFace => {}
            }
        };
        let sample = if is_smooth {
            let sample = self.sample(x, best_centre);
            let terms = x.iter().zip(&self.probe).zip(&self.gradient);
            let change: Interval = terms.map(|((&side, &at), &slope)| slope * (side - at)).sum();
            range = range.intersection(sample.map_or(Interval::ENTIRE, |sample| sample + change));
            sample
        } else {
            let roundest = self.sample(x, |side, _| side::roundest(side));
            self.sample(x, |side, _| side::centre(side)).or(roundest)
        };
        if range.inf() > upper {
            return;
        }

        // Boxes with no lower bound may never get one, and must not keep the others waiting.
        let lower = range.inf();
        let rank = if lower.is_finite() { lower } else { sample.map_or(lower, Interval::sup) };
        let has_witness = sample.is_some() || upper.is_finite();
        let is_final = (has_witness && side::is_narrow(range, self.tolerance))
            || sample.is_some_and(|sample| is_lost_in_rounding(x, range, sample))
            || self.is_held_by_narrow_sides(x);
        match if is_final { None } else { self.axis_to_cut(x, range, is_smooth) } {
            Some(axis) => {
                self.open.push_parts(x, axis, side::halves(x[axis]), Prospect { lower, rank })
            }
            None => self.settled.push(x, Prospect { lower, rank }),
        }
    }

    /// The monotonicity test.
    fn follow_slopes(&mut self, x: &mut [Interval]) -> Slopes {
        // The slopes must hold a step beyond the box. Else a minimum at a kink, a jump or the edge
        // of the function's domain could lie on a cut, and be dropped from both sides.
        for ((probe, side), &limits) in self.probe.iter_mut().zip(&*x).zip(self.domain) {
            *probe = side.succ().intersection(limits);
        }
        if !self.model.derivatives(&self.probe, &mut [Interval::ENTIRE], &mut self.gradient) {
            return Slopes::Unknown;
        }
        let is_bounded = x.iter().all(|side| side.is_common());
        let mut slopes = Slopes::Enclosed;
        for ((side, slope), limits) in x.iter_mut().zip(&self.gradient).zip(self.domain) {
            let (lowest, edge) = if slope.inf() > 0.0 {
                (side.inf(), limits.inf())
            } else if slope.sup() < 0.0 {
                (side.sup(), limits.sup())
            } else {
                continue;
            };
            if is_bounded && lowest != edge {
                return Slopes::LeadOutside;
            }
            if lowest.is_finite() && !side.is_singleton() {
                *side = Interval::point(lowest);
                slopes = Slopes::LeadToFace;
            }
        }
        slopes
    }

    /// The value at a point of `x`, if it is proved defined. `choose` gives a member of each side,
    /// from the side and its slope. The point stays in `probe`.
    fn sample(
        &mut self,
        x: &[Interval],
        choose: impl Fn(Interval, Interval) -> f64,
    ) -> Option<Interval> {
        for ((probe, &side), &slope) in self.probe.iter_mut().zip(x).zip(&self.gradient) {
            *probe = Interval::point(choose(side, slope));
        }
        let mut value = [Interval::ENTIRE];
        if !self.model.checked_values(&self.probe, &mut value) || value[0].is_empty() {
            return None;
        }
        self.upper = self.upper.min(value[0].sup());
        Some(value[0])
    }

    /// The width to which a side is cut. Beside a square root it gives values within the tolerance.
    fn finest(&self) -> f64 {
        self.tolerance.min(1.0).powi(2)
    }

    /// Whether the sides that cannot be cut keep the values wide, as they do across a pole or a
    /// jump. Cutting the others would then only multiply the boxes.
    fn is_held_by_narrow_sides(&mut self, x: &[Interval]) -> bool {
        let finest = self.finest();
        if !x.iter().any(|&side| side::is_narrow(side, finest) && !side.is_singleton()) {
            return false;
        }
        for (probe, &side) in self.probe.iter_mut().zip(x) {
            let stays = side::is_narrow(side, finest);
            *probe = if stays { side } else { Interval::point(side::centre(side)) };
        }
        let (whole, held) = (value(self.model, x), value(self.model, &self.probe));
        held.inf() == f64::NEG_INFINITY
            || whole.distance(held) <= self.tolerance * whole.mig().max(1.0)
    }

    /// The axis that adds most to the width of `range`.
    fn axis_to_cut(&mut self, x: &[Interval], range: Interval, is_smooth: bool) -> Option<usize> {
        let finest = self.finest();
        if is_smooth && range.is_common() && self.gradient.iter().all(|slope| slope.is_common()) {
            let effect = |axis: usize| self.gradient[axis].mag() * side::width(x[axis]);
            return side::axis_to_cut(x, finest, effect);
        }
        let whole = side::width(value(self.model, x));
        side::axis_to_cut(x, finest, |axis| {
            self.probe.copy_from_slice(x);
            self.probe[axis] = Interval::point(side::centre(x[axis]));
            whole - side::width(value(self.model, &self.probe)).max(0.0)
        })
    }
}

fn value(model: AnyModel<'_>, x: &[Interval]) -> Interval {
    let mut value = [Interval::ENTIRE];
    model.values(x, &mut value);
    value[0]
}

/// Whether the values on the box are about as well known as those at one point of it.
fn is_lost_in_rounding(x: &[Interval], range: Interval, sample: Interval) -> bool {
    if sample.is_common() {
        range.is_common() && side::width(range) / 4.0 <= side::width(sample)
    } else {
        sample.inf() == f64::NEG_INFINITY && side::is_far_out(x)
    }
}

/// Baumann's centre, which gives the mean value form its highest lower bound.
fn best_centre(side: Interval, slope: Interval) -> f64 {
    let share = -slope.inf() / side::width(slope);
    side::point_at(side, if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) })
}
