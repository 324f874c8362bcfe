//! Grouping boxes that lie together.

use super::boxes::Boxes;
use super::side;
use interval_runtime::Interval;
use std::ops::Range;

/// Rounding errors fray the edge of a cluster. A gap is closed if it is at most this part of its
/// wider neighbour...
const FRAY: f64 = 0.25;
/// ...and is narrow by this tolerance.
const WIDEST_FRAY: f64 = 0.01;

/// Rounding scatters specks around a double root, over about the square root of the precision.
const SCATTER: f64 = 1e-7;

/// The hulls of the boxes that touch or nearly touch, in ascending order. No two of them touch.
pub(super) fn merged<Note: Copy>(boxes: &Boxes<Note>, tolerance: f64) -> Vec<Vec<Interval>> {
    // A caller who asks for a far finer tolerance gets finer boxes too.
    let tolerance = SCATTER.min(1e3 * tolerance).max(tolerance);
    let closes = |below: Interval, above: Interval| {
        let gap = Interval::new(below.sup(), above.inf());
        let fray = FRAY * side::width(below).max(side::width(above));
        side::is_narrow(gap, tolerance)
            || (side::width(gap) <= fray && side::is_narrow(gap, WIDEST_FRAY))
    };
    let mut hulls = Vec::new();
    for_each_cluster(boxes, closes, |members| {
        let sides = |axis| members.iter().map(move |&member| boxes.get(member)[axis]);
        let hull = |axis| sides(axis).fold(Interval::EMPTY, Interval::hull);
        hulls.push((0..boxes.dimension()).map(hull).collect());
    });
    hulls
}

/// Parts the boxes along gaps for as long as some axis has one that `closes` leaves open, and
/// visits the indices of each part. So boxes that touch are always in one part.
pub(super) fn for_each_cluster<Note: Copy>(
    boxes: &Boxes<Note>,
    closes: impl Fn(Interval, Interval) -> bool,
    mut visit: impl FnMut(&[usize]),
) {
    let mut order: Vec<_> = (0..boxes.len()).collect();
    let mut groups = Vec::from_iter((boxes.len() > 0).then_some(0..boxes.len()));
    let mut runs: Vec<Run> = Vec::new();
    'groups: while let Some(group) = groups.pop() {
        for axis in 0..boxes.dimension() {
            let side = |member: usize| boxes.get(member)[axis];
            let members = &mut order[group.clone()];
            members
                .sort_unstable_by(|&a, &b| side(a).inf().total_cmp(&side(b).inf()).then(a.cmp(&b)));
            runs.clear();
            for place in group.clone() {
                let mut run = Run { places: place..place + 1, span: side(order[place]) };
                while let Some(last) = runs
                    .pop_if(|last| run.span.inf() <= last.span.sup() || closes(last.span, run.span))
                {
                    run.places.start = last.places.start;
                    run.span = run.span.hull(last.span);
                }
                runs.push(run);
            }
            if runs.len() > 1 {
                groups.extend(runs.drain(..).rev().map(|run| run.places));
                continue 'groups;
            }
        }
        visit(&order[group]);
    }
}

/// Boxes with no gap between them on one axis.
struct Run {
    places: Range<usize>,
    span: Interval,
}
