//! Listing each root once, though it was proved from both sides of a cut.

use super::newton::Verdict;
use super::proof::Prover;
use crate::search::boxes::Boxes;
use crate::search::{AnyModel, clusters};
use interval_runtime::Interval;

/// Each of `proved` holds exactly one root. The result holds each of those roots once, except that
/// a box that cannot be told from another goes to `undecided`.
pub(super) fn roots(
    model: AnyModel<'_>,
    proved: &Boxes,
    undecided: &mut Boxes,
) -> Vec<Vec<Interval>> {
    let mut prover = Prover::new(model, proved.dimension());
    let mut distinct: Vec<Vec<Interval>> = Vec::new();
    let add_cluster = |members: &[usize]| {
        let first = distinct.len();
        for root in members.iter().map(|&member| proved.get(member)) {
            let meets = |other: &[Interval]| root.iter().zip(other).all(|(a, &b)| !a.disjoint(b));
            let Some(other) = distinct[first..].iter().find(|other| meets(other)) else {
                distinct.push(root.to_vec());
                continue;
            };
            // If one root is all that a box around both holds, they hold the same.
            let mut both: Vec<_> = root.iter().zip(other).map(|(a, &b)| a.hull(b)).collect();
            if root != other && prover.decide_around(&mut both) != Verdict::OneRoot {
                undecided.push(root, ());
            }
        }
    };
    clusters::for_each_cluster(proved, |_, _| false, add_cluster);
    distinct
}
