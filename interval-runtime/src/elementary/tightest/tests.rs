//! The two paths against each other, and the slow one against the oracle.

use oracle::{Generator, Interval as Reference};

use super::each::Function;
use super::estimate::Bracket;
use super::lanes::{Arithmetic, Lanes, Pair};
use super::slow::{self, QuarterTurns};
use super::{exp::Exp, log::Log, wave::Cos, wave::Sin};
use crate::Interval;
use crate::elementary::Value;

const CASES: usize = if cfg!(debug_assertions) { 20_000 } else { 1_000_000 };

/// From −1 to 1.
fn signed_fraction(generator: &mut Generator) -> f64 {
    generator.bits() as i64 as f64 / i64::MAX as f64
}

#[track_caller]
fn assert_same(x: f64, method: fn(Interval) -> Interval, slow: fn(f64) -> Value) {
    let (image, Value { below, above }) = (method(Interval::point(x)), slow(x));
    assert_eq!((image.inf(), image.sup()), (below, above), "at {x:e}");
}

/// Searches for arguments that the kernel cannot round, which must be rare. The oracle checks those
/// and a few others, and the slow path checks the rest.
fn search<F: Function>(
    argument: fn(f64) -> f64,
    slow: fn(f64) -> Value,
    oracle: fn(Reference) -> Reference,
) {
    let mut generator = Generator::new(34);
    let mut hard = 0;
    for case in 0..CASES {
        let x = argument(signed_fraction(&mut generator));
        assert_same(x, super::image_of::<F>, slow);
        let is_hard = F::bracket(Pair::splat(x)).first().is_none();
        hard += usize::from(is_hard);
        if is_hard && hard < 200 || case < 20 {
            let Value { below, above } = slow(x);
            assert!(oracle(Reference::point(x)).has_bounds(below, above), "at {x:e}");
        }
    }
    assert!(hard < CASES / 500, "{hard} of {CASES} take the slow path");
}

fn slow_sin(x: f64) -> Value {
    QuarterTurns::new(x).sin()
}

fn slow_cos(x: f64) -> Value {
    QuarterTurns::new(x).plus(1).sin()
}

#[test]
fn exp_agrees_on_both_paths() {
    search::<Exp>(|t| 708.0 * t, slow::exp, Reference::exp);
    search::<Exp>(|t| t * t * t, slow::exp, Reference::exp);
}

#[test]
fn log_agrees_on_both_paths() {
    search::<Log>(|t| t * libm::exp(700.0 * t) * t, slow::log, Reference::log);
    search::<Log>(|t| 1.0 + t / 2.0, slow::log, Reference::log);
}

#[test]
fn waves_agree_on_both_paths() {
    search::<Sin>(|t| 10.0 * t, slow_sin, Reference::sin);
    search::<Cos>(|t| 10.0 * t, slow_cos, Reference::cos);
    search::<Sin>(|t| 1e6 * t, slow_sin, Reference::sin);
    search::<Cos>(|t| 1e6 * t, slow_cos, Reference::cos);
}

#[test]
fn huge_angles_agree_on_both_paths() {
    let mut generator = Generator::new(35);
    for case in 0..CASES {
        let x = libm::scalbn(signed_fraction(&mut generator), 20 + (case % 1004) as i32);
        assert_same(x, Interval::sin, slow_sin);
        assert_same(x, Interval::cos, slow_cos);
    }
}

#[test]
fn the_edges_of_the_range_agree_on_both_paths() {
    let mut generator = Generator::new(36);
    for _ in 0..CASES / 10 {
        let t = signed_fraction(&mut generator);
        let x = t.signum() * 707.0 + 39.0 * t;
        let subnormal = f64::from_bits(generator.bits() >> (12 + generator.below(52)) | 1);
        assert_same(x, Interval::exp, slow::exp);
        assert_same(subnormal, Interval::log, slow::log);
    }
}

#[test]
fn common_bounds_stay_in_the_kernels() {
    let is_known = |x: Interval, bracket: fn(Pair) -> Bracket<Pair>| {
        bracket(Pair::of(x).negate_lower()).is_known.mask_bits() == 0b11
    };
    for x in [(0.0, 1.0), (-0.0, 0.5), (-1.0, 2.0), (1.0, 10.0)].map(|(a, b)| Interval::new(a, b)) {
        for bracket in [Exp::bracket, Log::bracket, Sin::bracket, Cos::bracket] {
            assert!(is_known(x, bracket), "{x:?}");
        }
    }
    assert!(is_known(Interval::PI, Cos::bracket) && is_known(Interval::PI_HALF, Sin::bracket));
}
