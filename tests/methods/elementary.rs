//! The elementary functions, within one step of the oracle's bounds.

use crate::inputs::grid;
use interval_dsl::Interval;
use oracle::{Generator, Interval as Reference, SPECIAL_MAGNITUDES, to_product};

/// `ELEMENTARY_CASES` sets how many.
fn cases() -> usize {
    std::env::var("ELEMENTARY_CASES").map_or(100, |cases| cases.parse().unwrap())
}

#[track_caller]
fn assert_within_a_step(got: Interval, tightest: Reference, arguments: &[Reference]) {
    let steps = tightest.steps_outside(got.inf(), got.sup());
    assert!(steps.is_some_and(|steps| steps <= 1), "{arguments:?}: {got:?}, not {tightest:?}");
}

/// Tries special and random arguments, points beside the `edges`, and points between the outer two.
fn check(function: fn(Interval) -> Interval, reference: fn(Reference) -> Reference, edges: &[f64]) {
    let mut generator = Generator::new(1788);
    let special = SPECIAL_MAGNITUDES.into_iter().flat_map(|r| [r, -r]);
    let beside = edges.iter().flat_map(|&r| [r.next_down(), r, r.next_up()]);
    let mut arguments: Vec<_> = special.chain(beside).map(|r| Reference::between(r, r)).collect();
    arguments.extend(grid(&[0.0, 1.0, f64::INFINITY]).into_iter().map(|(_, a)| a));
    let (first, last) = (edges[0], edges[edges.len() - 1]);
    for _ in 0..cases() {
        let fraction = generator.bits() as f64 / u64::MAX as f64;
        arguments.extend([generator.interval(), (first + fraction * (last - first)).into()]);
    }
    for a in arguments {
        assert_within_a_step(function(to_product!(a)), reference(a), &[a]);
    }
}

fn check_pairs(
    function: fn(Interval, Interval) -> Interval,
    reference: fn(Reference, Reference) -> Reference,
) {
    let check = |a, b| {
        assert_within_a_step(function(to_product!(a), to_product!(b)), reference(a, b), &[a, b])
    };
    let edges = grid(&[0.0, 3.0, f64::INFINITY]);
    for &(_, a) in &edges {
        edges.iter().for_each(|&(_, b)| check(a, b));
    }
    let mut generator = Generator::new(1788);
    for _ in 0..cases() {
        check(generator.interval(), generator.interval());
        check(generator.real().into(), generator.real().into());
    }
}

#[test]
fn exp2() {
    check(Interval::exp2, Reference::exp2, &[-1076.0, -1075.0, -1074.0, -1022.0, 1023.0, 1024.0]);
}

#[test]
fn exp10() {
    check(
        Interval::exp10,
        Reference::exp10,
        &[-324.0, -1.0, 22.0, 23.0, 308.25471555991675, 309.0],
    );
}

#[test]
fn log2() {
    check(Interval::log2, Reference::log2, &[0.0, 0.5, 1.0, 2.0_f64.powi(1000), 4.0]);
}

#[test]
fn exp_m1() {
    check(Interval::exp_m1, Reference::exp_m1, &[-40.0, -37.5, 709.782712893384, 40.0]);
}

#[test]
fn ln_1p() {
    check(Interval::ln_1p, Reference::ln_1p, &[-1.0, 0.0, 1.0]);
}

#[test]
fn erf() {
    check(Interval::erf, Reference::erf, &[-6.0, 0.0, 5.9, 6.0]);
}

#[test]
fn erfc() {
    check(Interval::erfc, Reference::erfc, &[-6.0, 0.0, 26.5, 27.2, 27.3]);
}

#[test]
fn atan2() {
    check_pairs(Interval::atan2, Reference::atan2);
    assert_eq!(Interval::ONE.atan2(Interval::ZERO), Interval::PI_HALF);
}

#[test]
fn hypot() {
    check_pairs(Interval::hypot, Reference::hypot);
    let huge = Interval::point(1e200);
    assert!(huge.hypot(huge).subset(Interval::new(1.414e200, 1.415e200)));
}

#[test]
fn exact_values_stay_exact() {
    let mut power = 5e-324;
    for n in -1074..=1023 {
        assert_eq!(Interval::from(n).exp2(), power);
        assert_eq!(Interval::point(power).log2(), f64::from(n));
        power *= 2.0;
    }
    for n in 0..=22 {
        assert_eq!(Interval::from(n).exp10(), Interval::from(10_u128.pow(n)));
    }
    let zero = Interval::ZERO;
    assert_eq!([zero.exp_m1(), zero.ln_1p(), zero.erf(), zero.erfc()], [0.0, 0.0, 0.0, 1.0]);
    assert_eq!(Interval::from(-5).hypot(12.into()), 13.0);
}

#[test]
fn results_stay_in_range() {
    let (line, positive) = (Interval::ENTIRE, Interval::new(0.0, f64::INFINITY));
    assert_eq!([line.exp2(), line.exp10(), line.hypot(line), line.exp_m1() + 1], [positive; 4]);
    assert_eq!([line.erf(), line.erfc() - 1], [Interval::new(-1.0, 1.0); 2]);
}
