//! Measuring and cutting the sides of a box. These choices decide the speed, and no bound.

use interval_runtime::Interval;

/// A side that is this many times as wide as its smallest member is cut by orders of magnitude.
const VAST: f64 = 1e9;

/// Just off the middle, where answers like to lie: one on a cut is searched for from both sides.
const CUT_AT: f64 = 0.4921;

/// Beyond this size, an overflow at one point is taken to mean that cutting will not help.
const FAR: f64 = 1e15;

/// About the width.
#[inline]
pub(super) fn width(side: Interval) -> f64 {
    side.sup() - side.inf()
}

/// Whether cutting is pointless: the side is within the tolerance, or has no `f64` inside.
#[inline]
pub(super) fn is_narrow(side: Interval, tolerance: f64) -> bool {
    width(side) <= tolerance * side.mig().max(1.0) || side.inf().next_up() >= side.sup()
}

pub(super) fn is_far_out(x: &[Interval]) -> bool {
    x.iter().any(|side| side.mig() > FAR)
}

/// A finite member, `share` of the way up. In a vast side it is one of the smaller members.
#[inline]
pub(super) fn point_at(side: Interval, share: f64) -> f64 {
    let (lo, hi) = (side.inf(), side.sup());
    let near = side.mig().max(1.0);
    if (hi - lo) / VAST <= near {
        (lo * (1.0 - share) + hi * share).max(lo).min(hi)
    } else if lo < 0.0 && 0.0 < hi {
        0.0
    } else {
        let ahead = (16.0 * near * near.sqrt()).min(near.sqrt() * side.mag().sqrt()).min(f64::MAX);
        if hi > 0.0 { ahead } else { -ahead }
    }
}

/// A finite member in the middle.
#[inline]
pub(super) fn centre(side: Interval) -> f64 {
    point_at(side, 0.5)
}

/// Two smaller parts that cover a side which is not narrow.
pub(super) fn halves(side: Interval) -> [Interval; 2] {
    let (lo, hi) = (side.inf(), side.sup());
    let cut = point_at(side, CUT_AT).max(lo.next_up()).min(hi.next_down());
    [Interval::new(lo, cut), Interval::new(cut, hi)]
}

/// The member with the most trailing zero bits. Exact roots and the edges of a function's domain
/// tend to be such numbers.
pub(super) fn roundest(side: Interval) -> f64 {
    if side.contains(0.0) {
        return 0.0;
    }
    let (below, top) = (side.mig().to_bits() - 1, side.mag().min(f64::MAX).to_bits());
    let zeros = (below ^ top).ilog2();
    f64::from_bits(top >> zeros << zeros).copysign(side.sup())
}

/// Among the sides that are not narrow, the one with the highest score, and then the widest.
pub(super) fn axis_to_cut(
    x: &[Interval],
    tolerance: f64,
    mut score: impl FnMut(usize) -> f64,
) -> Option<usize> {
    let (mut chosen, mut best) = (None, (0.0, 0.0));
    for (axis, &side) in x.iter().enumerate().filter(|&(_, &side)| !is_narrow(side, tolerance)) {
        // `max` turns a NaN into 0.
        let merit = (score(axis).max(0.0), width(side) / side.mig().max(1.0));
        if chosen.is_none() || merit > best {
            (chosen, best) = (Some(axis), merit);
        }
    }
    chosen
}
