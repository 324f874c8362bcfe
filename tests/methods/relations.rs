//! The tests of order, against what they say of members.

use crate::inputs::for_pairs;
use interval_dsl::Overlap;

#[test]
fn order_agrees_with_the_oracle() {
    for_pairs(|(x, a), (y, b)| {
        let is_disjoint = a.intersection(b).is_empty();
        let has_empty = a.is_empty() || b.is_empty();
        let less = if has_empty { a == b } else { a.min(b) == a };
        let precedes = has_empty || (a - b).sup() <= 0.0;
        assert_eq!(x.disjoint(y), is_disjoint, "{x:?} {y:?}");
        assert_eq!(x.less(y), less, "{x:?} {y:?}");
        assert_eq!(x.precedes(y), precedes, "{x:?} {y:?}");
        assert_eq!(x.strict_precedes(y), precedes && is_disjoint, "{x:?} {y:?}");
        let shares = |r: f64, s: f64| r == s && r.is_finite();
        let shares_bound = shares(a.inf(), b.inf()) || shares(a.sup(), b.sup());
        assert_eq!(x.strict_less(y), less && !shares_bound, "{x:?} {y:?}");
    });
}

#[test]
fn each_state_of_overlap_means_what_it_says() {
    for_pairs(|(x, first), (y, second)| {
        let (a, b, c, d) = (first.inf(), first.sup(), second.inf(), second.sup());
        let holds = match (x.overlap(y), first.is_empty(), second.is_empty()) {
            (Overlap::BothEmpty, true, true)
            | (Overlap::FirstEmpty, true, false)
            | (Overlap::SecondEmpty, false, true) => true,
            (_, true, _) | (_, _, true) => false,
            (Overlap::BothEmpty | Overlap::FirstEmpty | Overlap::SecondEmpty, ..) => false,
            (Overlap::Before, ..) => b < c,
            (Overlap::Meets, ..) => a < b && b == c && c < d,
            (Overlap::Overlaps, ..) => a < c && c < b && b < d,
            (Overlap::Starts, ..) => a == c && b < d,
            (Overlap::ContainedBy, ..) => c < a && b < d,
            (Overlap::Finishes, ..) => c < a && b == d,
            (Overlap::Equals, ..) => a == c && b == d,
            (Overlap::FinishedBy, ..) => a < c && b == d,
            (Overlap::Contains, ..) => a < c && d < b,
            (Overlap::StartedBy, ..) => a == c && d < b,
            (Overlap::OverlappedBy, ..) => c < a && a < d && d < b,
            (Overlap::MetBy, ..) => c < d && d == a && a < b,
            (Overlap::After, ..) => d < a,
        };
        assert!(holds, "{x:?} {y:?}: {:?}", x.overlap(y));
    });
}
