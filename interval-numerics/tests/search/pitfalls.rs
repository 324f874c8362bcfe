//! Poles, edges and unbounded domains. Other solvers have had faults of these kinds.

use crate::{assert_decided, assert_true, holds, on_line};
use interval_dsl::{Interval, interval};
use interval_numerics::search::{Ending, Search, minimise, roots};

interval! {
    #[differentiable] INTERVAL tangent(INTERVAL x) { return Tan(x); }
    #[differentiable] INTERVAL parabola(INTERVAL x) { return x * x - x; }
    #[differentiable] INTERVAL root_less(INTERVAL x, REAL c) { return Sqrt(x) - c; }
    #[differentiable] INTERVAL square_less(INTERVAL x, REAL c) { return Sqr(x) - c; }
    #[differentiable] INTERVAL line(INTERVAL x, REAL a, REAL b) { return a * x + b; }
    #[differentiable] INTERVAL reciprocal(INTERVAL x) { return 1 / x; }
    #[differentiable] INTERVAL kink(INTERVAL x) { return IAbs(x) - 1; }
    #[differentiable] INTERVAL hole(INTERVAL x) { return x + 0 * Sqrt(Sqr(x) - 1e-30); }
    #[differentiable] INTERVAL trough(INTERVAL x, INTERVAL y) { return Sqrt(x) + Sqr(y); }
    #[differentiable] INTERVAL ledge(INTERVAL x, INTERVAL y) { return Sqrt(Sqr(x) - 2) + Sqr(y - 0.3); }
    #[differentiable] INTERVAL chasm(INTERVAL x, INTERVAL y) { return Log(x) + Sqr(y); }

    #[differentiable]
    VOID touching(const INTERVAL x[], INTERVAL y[]) {
        y[0] = x[0] * x[0] + x[1] * x[1] - 2;
        y[1] = x[0] + x[1] - 2;
    }

    /// (x² - 1)⁴ (x² - 2)⁴
    #[differentiable]
    INTERVAL fourfold(INTERVAL x) {
        INTERVAL s = Sqr(x);
        return (((((((s - 12) * s + 62) * s - 180) * s + 321) * s - 360) * s + 248) * s - 96) * s + 16;
    }
}

#[test]
fn no_pole_is_proved_a_root() {
    let found = roots(tangent::model(), &[Interval::new(0.0, 10.0)]);
    assert_eq!(found.proved.len(), 4, "{found}");
    for (turns, x) in (0_i64..).zip(&found.proved) {
        assert!(!x[0].disjoint(Interval::PI * turns) && x[0].diam() < 1e-14, "{found}");
    }
    assert!(found.undecided.len() <= 3 && found.undecided.iter().all(|x| x[0].cos().mag() < 1e-8));
    assert!(roots(reciprocal::model(), &[Interval::new(-1.0, 2.0)]).proved.is_empty());
}

#[test]
fn unbounded_domains_are_decided() {
    for reach in [f64::INFINITY, f64::MAX] {
        for domain in [(-reach, reach), (-1.0, reach), (-reach, 0.5)] {
            let domain = [Interval::new(domain.0, domain.1)];
            assert_decided(&roots(parabola::model(), &domain), &domain, &on_line(&[0.0, 1.0]));
            assert_decided(&roots(square_less::model(-1.0), &domain), &domain, &[]);
            assert_decided(&roots(kink::model(), &domain), &domain, &on_line(&[-1.0, 1.0]));
        }
    }
}

#[test]
fn a_root_beyond_every_f64_is_kept() {
    let found = roots(line::model(1e-300, -1e300), &[Interval::ENTIRE]);
    assert!(found.proved.is_empty() && found.undecided[0][0].sup() == f64::INFINITY, "{found}");
}

#[test]
fn roots_count_only_where_the_function_is_defined() {
    let domain = [Interval::new(-2.0, 1.0)];
    assert_decided(&roots(root_less::model(0.5), &domain), &domain, &on_line(&[0.25]));
    assert_decided(&roots(root_less::model(-0.5), &domain), &domain, &[]);
    assert_true(&roots(root_less::model(0.0), &domain), &domain, &on_line(&[0.0]));
    assert_true(&roots(hole::model(), &domain), &domain, &[]);
}

#[test]
fn a_root_just_outside_the_domain_is_not_proved() {
    let (below, above) = (Interval::SQRT_2.inf(), Interval::SQRT_2.sup());
    for domain in [Interval::new(0.0, below), Interval::new(above, 2.0), Interval::point(above)] {
        assert!(roots(square_less::model(2.0), &[domain]).proved.is_empty(), "{domain}");
    }
    for domain in [Interval::new(0.0, above), Interval::new(below, 2.0)] {
        let found = roots(square_less::model(2.0), &[domain]);
        assert_eq!(found.proved.len() + found.undecided.len(), 1, "{found}");
    }
}

#[test]
fn an_exact_root_on_the_edge_is_proved() {
    for domain in [[Interval::new(0.0, 1.0)], [Interval::ONE]] {
        assert_decided(&roots(parabola::model(), &domain), &domain, &on_line(&[0.0, 1.0]));
    }
}

#[test]
fn multiple_roots_give_a_few_boxes() {
    // The default tolerance gives narrower boxes, but is slow in a debug build.
    let found = Search::new().tolerance(1e-4).roots(fourfold::model(), &[Interval::sym_hull(10.0)]);
    assert_eq!((found.proved.len(), found.undecided.len()), (0, 4), "{found}");
    let exact = [-Interval::SQRT_2, -Interval::ONE, Interval::ONE, Interval::SQRT_2];
    assert!(exact.iter().zip(&found.undecided).all(|(root, x)| root.subset(x[0])), "{found}");
}

#[test]
fn a_tangent_gives_one_box() {
    let found = roots(touching::model(), &[Interval::ENTIRE; 2]);
    assert_eq!((found.proved.len(), found.undecided.len()), (0, 1), "{found}");
    assert!(holds(&found.undecided[0], &[1.0, 1.0]) && found.undecided[0][0].diam() < 1e-6);
}

#[test]
fn the_zero_function_leaves_the_whole_domain() {
    for domain in [Interval::sym_hull(10.0), Interval::ENTIRE] {
        let found = roots(line::model(0.0, 0.0), &[domain]);
        assert_eq!((found.proved, found.undecided), (vec![], vec![vec![domain]]));
    }
}

#[test]
fn an_empty_value_is_no_upper_bound() {
    let least = minimise(trough::model(), &[Interval::new(-2.0, 1.0), Interval::sym_hull(1.0)]);
    assert!(least.value.contains(0.0) && least.value.diam() < 1e-9, "{least}");
    assert!(matches!(&least.boxes[..], [x] if holds(x, &[0.0, 0.0])), "{least}");

    let nowhere = minimise(trough::model(), &[Interval::new(-2.0, -1.0), Interval::ONE]);
    assert!(nowhere.value.is_empty() && nowhere.boxes.is_empty(), "{nowhere}");
}

#[test]
fn a_point_that_only_seems_defined_is_no_upper_bound() {
    // Just below √2, `Sqr(x) - 2` rounds to an interval that reaches 0.
    let least = minimise(ledge::model(), &[Interval::point(Interval::SQRT_2.inf()); 2]);
    assert!(least.value.is_empty() || least.value.sup() == f64::INFINITY, "{least}");
}

#[test]
fn a_minimum_at_a_kink_or_the_edge_of_definition_is_kept() {
    // The line is cut at the kink, and the slopes on each side lead to the other.
    let least = minimise(kink::model(), &[Interval::sym_hull(1e12)]);
    assert!(least.value.contains(-1.0) && holds(&least.boxes[0], &[0.0]), "{least}");

    let least = minimise(ledge::model(), &[Interval::new(0.0, 3.0), Interval::sym_hull(1.0)]);
    assert!(least.value.contains(0.0) && least.value.diam() < 1e-6, "{least}");
    assert!(Interval::SQRT_2.subset(least.boxes[0][0]) && least.ending == Ending::Complete);
}

#[test]
fn an_infimum_need_not_be_attained() {
    let least = minimise(reciprocal::model(), &[Interval::new(1.0, f64::INFINITY)]);
    assert!(least.value.contains(0.0) && least.value.diam() < 1e-9, "{least}");
    for least in [
        minimise(line::model(1.0, 0.0), &[Interval::ENTIRE]),
        minimise(reciprocal::model(), &[Interval::sym_hull(1.0)]),
        minimise(chasm::model(), &[Interval::sym_hull(1.0); 2]),
    ] {
        assert!(least.value.inf() == f64::NEG_INFINITY && least.value.sup() < -10.0, "{least}");
        assert_eq!(least.ending, Ending::Complete);
    }
}
