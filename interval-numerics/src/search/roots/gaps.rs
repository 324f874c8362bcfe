//! Two-piece division, and the gaps that it leaves in the sides of a box.

use crate::search::side::width;
use interval_runtime::Interval;

/// A gap that leaves more of a side than this in one part is a poor place to cut.
const LARGEST_PART: f64 = 0.8;

/// For each axis, the widest known interval with no root in its interior, or the empty one.
pub(super) struct Gaps(Vec<Interval>);

impl Gaps {
    pub fn new(dimension: usize) -> Self {
        Self(vec![Interval::EMPTY; dimension])
    }

    pub fn clear(&mut self) {
        self.0.fill(Interval::EMPTY);
    }

    /// The hull of the `t` in `side` for which `value + slope * (t - centre)` may be 0.
    #[inline]
    pub fn solve(&mut self, axis: usize, side: Interval, line: Line) -> Interval {
        let Line { centre, value, slope } = line;
        if !slope.contains(0.0) {
            return (centre - value / slope).intersection(side);
        }
        if value.contains(0.0) {
            return side;
        }
        let (first, second) = value.div_to_pair(slope);
        let (above, below) =
            ((centre - first).intersection(side), (centre - second).intersection(side));
        if !below.is_empty()
            && !above.is_empty()
            && above.inf() - below.sup() > width(self.0[axis]).max(0.0)
        {
            self.0[axis] = Interval::new(below.sup(), above.inf());
        }
        below.hull(above)
    }

    /// What the gap leaves of `side`, if that is two parts and neither is nearly the whole.
    pub fn parts(&self, axis: usize, side: Interval) -> Option<[Interval; 2]> {
        let gap = self.0[axis];
        if gap.is_empty() || !gap.subset(side) || !side.is_common() {
            return None;
        }
        let parts = [Interval::new(side.inf(), gap.inf()), Interval::new(gap.sup(), side.sup())];
        parts.iter().all(|&part| width(part) < LARGEST_PART * width(side)).then_some(parts)
    }
}

/// An enclosure of a function of `t`: `value + slope * (t - centre)`.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub centre: Interval,
    pub value: Interval,
    pub slope: Interval,
}
