//! The numeric, set and algebraic functions agree with the oracle.

use crate::checks::{assert_bounds_on_each_cpu, assert_same_on_each_cpu};
use crate::inputs::{floats, for_all, for_intervals, for_pairs, operands};
use interval_dsl::{Interval, real};

#[test]
fn numbers_of_an_interval() {
    for_intervals(|(x, a)| {
        assert_bounds_on_each_cpu!(x, a);
        assert_eq!(x.is_empty(), a.is_empty());
        assert_same_on_each_cpu(|| x.mid(), a.mid(), x);
        assert_same_on_each_cpu(|| x.diam(), a.diam(), x);
        assert_same_on_each_cpu(|| x.mag(), a.abs(), x);
        assert_same_on_each_cpu(|| x.mig(), a.mig(), x);
    });
}

#[test]
fn functions_of_an_interval() {
    for_intervals(|(x, a)| {
        assert_bounds_on_each_cpu!(-x, -a, "{x:?}");
        assert_bounds_on_each_cpu!(-&x, -a, "{x:?}");
        assert_bounds_on_each_cpu!(x.pred(), a.pred(), "pred {x:?}");
        assert_bounds_on_each_cpu!(x.succ(), a.succ(), "succ {x:?}");
        assert_bounds_on_each_cpu!(x.iabs(), a.iabs(), "iabs {x:?}");
        assert_bounds_on_each_cpu!(x.sqr(), a.sqr(), "sqr {x:?}");
        assert_bounds_on_each_cpu!(x.sqrt(), a.sqrt(), "sqrt {x:?}");
    });
}

#[test]
fn functions_of_two_intervals() {
    for_pairs(|(x, a), (y, b)| {
        assert_bounds_on_each_cpu!(x.hull(y), a.hull(b), "hull {x:?}, {y:?}");
        assert_bounds_on_each_cpu!(x.intersection(y), a.intersection(b), "meet {x:?}, {y:?}");
        assert_bounds_on_each_cpu!(x.min(y), a.min(b), "min {x:?}, {y:?}");
        assert_bounds_on_each_cpu!(x.max(y), a.max(b), "max {x:?}, {y:?}");
        assert_same_on_each_cpu(|| x.distance(y), a.distance(b), (x, y));
        assert_eq!(
            [x == y, x.subset(y), x.interior(y)],
            [a == b, a.subset(b), a.interior(b)],
            "{x:?}, {y:?}"
        );
    });
}

#[test]
fn functions_of_an_interval_and_a_real() {
    for_all((operands(), floats()), |((x, a), other)| {
        for r in [other, x.inf(), x.sup(), x.inf().next_down(), x.sup().next_up()] {
            assert_same_on_each_cpu(|| x.distance_to(r), a.distance_to(r), r);
            assert_eq!([x.contains(r), x == r, r == x], [a.contains(r), a == r, r == a]);
        }
    });
}

#[test]
fn functions_of_reals() {
    for_all((floats(), floats()), |(r, s)| {
        assert_same_on_each_cpu(|| real::pred(r), oracle::real::pred(r), r);
        assert_same_on_each_cpu(|| real::succ(r), oracle::real::succ(r), r);
        assert_same_on_each_cpu(|| real::sqr(r), oracle::real::sqr(r), r);
        assert_same_on_each_cpu(|| real::sqrt(r), oracle::real::sqrt(r), r);
        assert_same_on_each_cpu(|| real::distance(r, s), oracle::real::distance(r, s), (r, s));
        assert_same_on_each_cpu(|| real::min(r, s), oracle::real::min(r, s), (r, s));
        assert_same_on_each_cpu(|| real::max(r, s), oracle::real::max(r, s), (r, s));
        if !r.is_nan() {
            assert_bounds_on_each_cpu!(Interval::sym_hull(r), oracle::Interval::sym_hull(r));
        }
    });
}

#[test]
fn halves_meet_at_the_midpoint() {
    for_intervals(|(x, a)| {
        let (lower, upper) = x.bisect();
        assert_bounds_on_each_cpu!(
            x.bisect().0,
            oracle::Interval::between(a.inf(), a.mid()),
            "{x:?}"
        );
        assert_bounds_on_each_cpu!(
            x.bisect().1,
            oracle::Interval::between(a.mid(), a.sup()),
            "{x:?}"
        );
        assert_eq!(lower.hull(upper), x);
    });
}

#[test]
fn powi_agrees_with_the_oracle() {
    for_all((operands(), -20_i64..=20), |((x, a), n)| {
        assert_bounds_on_each_cpu!(x.powi(n), a.powi(n))
    });
    let (lo, hi) = (-1_f64.next_down(), 1_f64.next_up());
    for n in [i64::MIN, i64::MIN + 1, -1 << 40, 1 << 40, i64::MAX] {
        for (lo, hi) in [(lo, hi), (-lo, hi), (-1.0, -1.0)] {
            assert_bounds_on_each_cpu!(
                Interval::new(lo, hi).powi(n),
                oracle::Interval::new(lo, hi).powi(n),
                "{n}"
            );
        }
    }
}

#[test]
fn small_powers_are_tightest() {
    for_intervals(|(x, a)| {
        assert_bounds_on_each_cpu!(x.powi(-1), 1.0 / a, "{x:?}");
        assert_bounds_on_each_cpu!(x.powi(1), a, "{x:?}");
        assert_bounds_on_each_cpu!(x.powi(2), a.sqr(), "{x:?}");
        assert_eq!(x.powi(0) == 1.0, !x.is_empty());
    });
}
