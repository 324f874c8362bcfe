//! Drives a check over the edge cases and over seeded random inputs.

use interval_dsl::Interval;
use oracle::{Generator, SPECIAL_MAGNITUDES, to_product};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// One input, as the product and as the oracle have it.
pub type Operand = (Interval, oracle::Interval);

/// Runs `check` on the values of a strategy. `PROPTEST_CASES` sets how many.
pub fn for_all<S: Strategy>(strategy: S, check: impl Fn(S::Value)) {
    let cases = std::env::var("PROPTEST_CASES").map_or(400, |cases| cases.parse().unwrap());
    let mut runner = TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        ..Config::default()
    });
    let outcome = runner.run(&strategy, |value| {
        check(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

fn generated<T: std::fmt::Debug>(draw: fn(&mut Generator) -> T) -> impl Strategy<Value = T> {
    any::<u64>().no_shrink().prop_map(move |seed| draw(&mut Generator::new(seed)))
}

/// Finite numbers.
pub fn reals() -> impl Strategy<Value = f64> {
    generated(Generator::real)
}

/// Finite numbers, infinities and NaN.
pub fn floats() -> impl Strategy<Value = f64> {
    let not_finite = proptest::sample::select(&[f64::INFINITY, f64::NEG_INFINITY, f64::NAN][..]);
    prop_oneof![4 => reals(), 1 => not_finite]
}

/// Intervals of all kinds. Negation varies the sign of a zero bound and of the empty one's NaN.
pub fn operands() -> impl Strategy<Value = Operand> {
    (generated(Generator::interval), any::<bool>())
        .prop_map(|(x, negate)| (if negate { -to_product!(-x) } else { to_product!(x) }, x))
}

/// The empty interval, and all whose bounds have these magnitudes, with zeros of both signs.
pub fn grid(magnitudes: &[f64]) -> Vec<Operand> {
    let bounds = || magnitudes.iter().flat_map(|&r| [r, -r]);
    bounds()
        .flat_map(|lo| bounds().filter(move |&hi| lo <= hi).map(move |hi| (lo, hi)))
        .filter_map(|(lo, hi)| {
            oracle::Interval::try_new(lo, hi).map(|x| (Interval::new(lo, hi), x))
        })
        .chain([(Interval::EMPTY, oracle::Interval::EMPTY)])
        .collect()
}

/// Runs `check` on edge cases and random intervals.
pub fn for_intervals(check: impl Fn(Operand)) {
    grid(&SPECIAL_MAGNITUDES).into_iter().for_each(&check);
    for_all(operands(), check);
}

/// Runs `check` on all pairs of sign cases, and on random pairs.
pub fn for_pairs(check: impl Fn(Operand, Operand)) {
    let edges = grid(&[0.0, 5e-324, 0.1, 3.0, f64::MAX, f64::INFINITY]);
    for &x in &edges {
        for &y in &edges {
            check(x, y);
        }
    }
    for_all((operands(), operands()), |(x, y)| check(x, y));
}
