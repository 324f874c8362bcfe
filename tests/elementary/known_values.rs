//! Constants, exact values, and faults that other libraries have had.

use interval_dsl::{Interval, real};
use oracle::{Generator, assert_bounds};

const fn point(r: f64) -> Interval {
    Interval::point(r)
}

#[test]
fn constants_are_tightest() {
    let constants = [
        Interval::PI,
        Interval::TWO_PI,
        Interval::PI_HALF,
        Interval::PI_QUARTER,
        Interval::E,
        Interval::SQRT_2,
        Interval::INV_SQRT_2,
        Interval::LN_10,
    ];
    for (constant, tightest) in constants.into_iter().zip(oracle::elementary::constants()) {
        assert_bounds!(constant, tightest);
    }
}

#[test]
fn logarithms_of_powers_of_ten_are_exact() {
    for k in 0..=22 {
        let power: f64 = format!("1e{k}").parse().unwrap();
        assert_eq!(point(power).log10(), f64::from(k));
        assert!(point(power.next_up()).log10().sup() > f64::from(k));
    }
    // This `f64` is below 10^23.
    assert!(point(1e23).log10().inf() < 23.0);
}

#[test]
fn exact_powers_and_roots_are_points() {
    for (r, s, power) in [
        (0.3, 0.0, 1.0),
        (0.3, 1.0, 0.3),
        (1.0, 0.3, 1.0),
        (0.0, 0.3, 0.0),
        (3.0, 4.0, 81.0),
        (2.0, -1074.0, 5e-324),
        (6.25, 0.5, 2.5),
        (90_000_001.0 * 90_000_001.0, 0.5, 90_000_001.0),
    ] {
        assert_eq!(point(r).pow(point(s)), power, "{r}^{s}");
    }
    for (r, n, root) in [(-27.0, 3, -3.0), (243.0, 5, 3.0), (8.0, -3, 0.5), (1.0, i64::MIN, 1.0)] {
        assert_eq!(point(r).root(n), root, "root {n} of {r}");
    }
}

#[test]
fn sine_of_a_huge_point_is_narrow() {
    let sine = point(2f64.powi(1000)).sin();
    // The sine is -0.159201703086242438240…
    assert_eq!(sine, Interval::new(-0.15920170308624246, -0.15920170308624243));
}

#[test]
fn real_powers_keep_every_bit_of_the_exponent() {
    assert_eq!(real::powi(-2.0, 3), -8.0);
    assert_eq!(real::powi(2.0, -1074), 5e-324);
    assert_eq!(real::powi(f64::NAN, 0), 1.0);
    assert_eq!(real::powi(-1.0, i64::MAX), -1.0);
    assert_eq!(real::powi(-1.0, i64::MIN), 1.0);
    assert_eq!(real::powi(-2.0, i64::MAX), f64::NEG_INFINITY);
    assert_eq!(real::powi(2.0, i64::MIN + 1), 0.0);
    // 2^60 + 100 rounds to 2^60 as an `f64`, which would give a ratio of 1.
    let base = 1.0 + f64::EPSILON;
    let ratio = real::powi(base, (1 << 60) + 100) / real::powi(base, 1 << 60);
    assert!((ratio - 1.0 - 100.0 * f64::EPSILON).abs() <= 2.0 * f64::EPSILON);
}

/// The digest was taken on x86-64. That the values are right is for `accuracy` to show.
#[test]
fn every_target_gives_the_same_bits() {
    use real::*;
    let functions: [fn(f64) -> f64; 22] = [
        exp,
        log,
        log10,
        sin,
        cos,
        tan,
        cot,
        arc_sin,
        arc_cos,
        arc_tan,
        arc_cot,
        sinh,
        cosh,
        tanh,
        coth,
        ar_sinh,
        ar_cosh,
        ar_tanh,
        ar_coth,
        |r| pow(r, -1.75),
        |r| powi(r, 7),
        |r| root(r, 5),
    ];
    let mut generator = Generator::new(8);
    let mut digest = 0u64;
    for _ in 0..20_000 {
        let r = generator.real();
        for value in functions.map(|function| function(r)) {
            let bits = if value.is_nan() { 1 } else { value.to_bits() };
            digest = Generator::new(digest ^ bits).bits();
        }
    }
    assert_eq!(digest, 5_444_527_816_020_929_680);
}
