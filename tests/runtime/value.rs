//! Equality, hashing, the default and debug output.

use interval_dsl::Interval;
use std::collections::HashSet;

#[test]
fn equal_sets_hash_alike() {
    let one = Interval::point(1.0);
    let zeros = [Interval::default(), Interval::point(-0.0), Interval::new(-0.0, 0.0), one - 1.0];
    let empties = [
        Interval::EMPTY,
        -Interval::EMPTY,
        one / 0.0,
        Interval::EMPTY * -1.0,
        one - Interval::EMPTY,
    ];
    let others = [one, -one, Interval::sym_hull(1.0), Interval::ENTIRE];
    let distinct: HashSet<_> = zeros.into_iter().chain(empties).chain(others).collect();
    assert_eq!(distinct.len(), 2 + others.len());
    assert_eq!(Interval::default(), 0.0);
}

#[test]
fn debug_output_is_exact() {
    let sum = Interval::add_bounds(0.1, 0.2);
    assert_eq!(format!("{sum:.2?}"), "Interval(0.3, 0.30000000000000004)");
    assert_eq!(format!("{:?}", Interval::new(-0.0, f64::INFINITY)), "Interval(0.0, inf)");
    assert_eq!(format!("{:?}", Interval::EMPTY), "Interval(empty)");
}
