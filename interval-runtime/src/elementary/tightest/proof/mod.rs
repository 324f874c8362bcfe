//! The proof that each kernel's error is below its radius. `.ci/proofs` runs it.
//!
//! The kernels' own code runs on a [`Model`] of `f64`, for each row of a table and a range of
//! remainders. The result is compared with the function's Taylor series, in exact arithmetic. Where
//! that proves too little, the range is halved.

mod model;
mod polynomial;

use core::ops::RangeInclusive;
use std::format;

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use dashu_int::IBig;

use super::estimate::Estimate;
use super::lanes::{Arithmetic, Row, Sum, power_of_two};
use super::tables::{LOGARITHMS, POWERS_OF_TWO};
use super::wave::{Remainder, SINES};
use super::{exp, log, wave};
use model::{FINEST_GRID, Model, proves, unknown};
use polynomial::{PLACES, Polynomial, two_to, units};

type Float = FBig<HalfEven>;
type Range = RangeInclusive<f64>;

const PRECISION: usize = 2 * PLACES;
const DEGREE: i32 = 22;

/// How far from a whole number the exact quotient can be, if the computed one rounds to it.
const HALF_STEP: f64 = 0.500_001;

fn float(n: usize) -> Float {
    Float::from(n).with_precision(PRECISION).value()
}

fn enclosure(constant: Float) -> Polynomial {
    Polynomial::constant((constant << PLACES as isize).floor().to_int().value()).widened(2.into())
}

fn anywhere_in(range: &Range) -> Polynomial {
    let (start, end) = (units(*range.start()), units(*range.end()));
    let reach = (end - &start + IBig::ONE) >> 1;
    &Polynomial::constant(start + &reach) + &unknown(reach)
}

fn row(bits: Row) -> Sum<Model> {
    let [head, tail] = bits.map(|bits| Model::splat(f64::from_bits(bits)));
    Sum { head, tail }
}

/// The sum of `r^n * coefficient(n)`, where no coefficient is above 1 in magnitude.
fn series(r: &Polynomial, coefficient: impl Fn(i32) -> Polynomial) -> Polynomial {
    assert!(r.greatest_magnitude() < two_to(-7));
    let sum =
        (0..=DEGREE).rev().fold(Polynomial::default(), |sum, n| &(&sum * r) + &coefficient(n));
    sum.widened(two_to(1 - 7 * (DEGREE + 1)))
}

fn over_factorial(numerator: &Polynomial, n: i32) -> Polynomial {
    let factorial: IBig = (1..=n).map(IBig::from).product();
    numerator * &Polynomial::constant(two_to(0) / factorial).widened(IBig::ONE)
}

fn is_within_radius(estimate: Estimate<Model>, truth: &Polynomial) -> bool {
    let sum = &estimate.sum.head.value() + &estimate.sum.tail.value();
    (&sum - truth).greatest_magnitude() < estimate.radius.value().least()
}

/// A part of the range on which the claim could not be proved.
fn gap_in(range: Range, claim: &impl Fn(&Polynomial) -> bool) -> Option<Range> {
    if proves(|| claim(&anywhere_in(&range))) {
        return None;
    }
    let (start, end) = range.clone().into_inner();
    if end - start < 1e-3 * start.abs() + 1e-25 {
        return Some(range);
    }
    let middle = start.midpoint(end);
    gap_in(start..=middle, claim).or_else(|| gap_in(middle..=end, claim))
}

#[track_caller]
fn prove(case: &str, range: Range, claim: impl Fn(&Polynomial) -> bool) {
    assert_eq!(gap_in(range, &claim), None, "not proved for {case}");
}

/// Ranges that hold each whole number up to `most` in magnitude. Each spans a factor of `ratio`.
fn whole_numbers(most: f64, ratio: f64) -> impl Iterator<Item = Range> {
    core::iter::successors(Some(1.0), move |start| Some(start * ratio))
        .take_while(move |&start| start <= most)
        .map(move |start| (start, most.min(start * ratio)))
        .flat_map(|(start, end)| [start..=end, -end..=-start])
        .chain([0.0..=0.0])
}

fn whole_number_in(range: &Range) -> Model {
    if *range == (0.0..=0.0) { Model::splat(0.0) } else { Model::new(anywhere_in(range), 0) }
}

/// The greatest `k` and `r` in `x = k step + r`, after a check that rounding `x * inverse` finds
/// `k` well enough.
fn reduction(limit: f64, inverse: f64, step: &Polynomial) -> (f64, Range) {
    let most = libm::ceil(limit * inverse);
    let mismatch = &(step * &Polynomial::exactly(inverse)) - &Polynomial::exactly(1.0);
    assert!(mismatch.greatest_magnitude() < two_to(-52) && most < power_of_two(28));
    // So the product is off by less than 2⁻²³.
    (most, -HALF_STEP / inverse..=HALF_STEP / inverse)
}

fn prove_exp(j: usize, bits: Row) -> bool {
    let step = enclosure(float(2).ln() / float(128));
    let power = enclosure((float(2).ln() * float(j) / float(128)).exp());
    let (most, remainders) = reduction(exp::LIMIT, exp::STEPS_PER_UNIT, &step);
    whole_numbers(most, most + 1.0).all(|steps| {
        let claim = |r: &Polynomial| {
            let k = whole_number_in(&steps);
            let x = Model::new(&(&k.value() * &step) + r, FINEST_GRID);
            let truth = series(r, |n| over_factorial(&power, n));
            is_within_radius(exp::estimate(x, k, row(bits)), &truth)
        };
        gap_in(remainders.clone(), &claim).is_none()
    })
}

#[test]
#[ignore = "slow unless optimised"]
fn exp_is_within_its_radius() {
    for (j, &bits) in POWERS_OF_TWO.iter().enumerate() {
        assert!(prove_exp(j, bits), "not proved for row {j}");
    }
}

#[test]
fn an_error_as_large_as_the_radius_is_found() {
    let [head, tail] = POWERS_OF_TWO[100];
    assert!(prove_exp(100, [head, tail]));
    assert!(!prove_exp(100, [head, (f64::from_bits(tail) + power_of_two(-67)).to_bits()]));
}

#[test]
fn a_head_too_long_for_an_exact_product_is_found() {
    let [head, tail] = POWERS_OF_TWO[100].map(f64::from_bits);
    let moved = power_of_two(-30);
    assert!(!prove_exp(100, [head + moved, tail - moved].map(f64::to_bits)));
}

#[test]
#[ignore = "slow unless optimised"]
fn log_is_within_its_radius() {
    let ln_2 = enclosure(float(2).ln());
    let one = Polynomial::exactly(1.0);
    // 256/m rounds to these, for m from 3/4 to 3/2.
    for j in 171..=341 {
        let middle = enclosure(float(256) / float(j));
        let logarithm = enclosure((float(256) / float(j)).ln());
        let most = HALF_STEP / (j as f64 - HALF_STEP);
        for exponents in whole_numbers(1074.0, 1075.0) {
            let claim = |r: &Polynomial| {
                let e = whole_number_in(&exponents);
                let m = Model::new(&(&one + r) * &middle, -53);
                let truth = series(r, |n| match n {
                    0 => &(&e.value() * &ln_2) + &logarithm,
                    _ => one.divided_by(if n % 2 == 0 { -n } else { n }),
                });
                let inverse = Model::splat(j as f64 / 256.0);
                is_within_radius(log::estimate(e, m, inverse, row(LOGARITHMS[j % 256])), &truth)
            };
            let case = format!("row {j} and exponents {exponents:?}");
            if j == 256 && exponents.contains(&0.0) {
                // No argument but 1 itself is nearer to 1.
                prove(&case, power_of_two(-53)..=most, claim);
                prove(&case, -most..=-power_of_two(-53), claim);
            } else {
                prove(&case, -most..=most, claim);
            }
        }
    }
}

/// Both waves take the rows `j` and `j + 128` for some `j`, so this covers the cosine too.
fn prove_sines(rows: core::ops::Range<usize>) {
    let arc = Float::pi(PRECISION) / float(256);
    let step = enclosure(arc.clone());
    let (most, remainders) = reduction(wave::LIMIT, wave::ARCS_PER_RADIAN, &step);
    for j in rows {
        let derivatives =
            [0, 128, 256, 384].map(|ahead| enclosure((&arc * float(j + ahead)).sin()));
        let holds = |remainder: Remainder<Model>, r: &Polynomial| {
            let truth = series(r, |n| over_factorial(&derivatives[n as usize % 4], n));
            is_within_radius(remainder.estimate(row(SINES[j]), row(SINES[(j + 128) % 512])), &truth)
        };
        // At a zero of the sine, the radius rests on the size of the angle.
        let is_zero = j % 256 == 0;
        for steps in whole_numbers(most, if is_zero { 4.0 } else { 16384.0 }) {
            let claim = |r: &Polynomial| {
                let k = whole_number_in(&steps);
                let x = Model::new(&(&k.value() * &step) + r, FINEST_GRID);
                holds(Remainder::within_limit(x, k), r)
            };
            let case = format!("row {j} and steps {steps:?}");
            if is_zero && steps.contains(&0.0) {
                prove(&case, wave::TINY..=*remainders.end(), claim);
                prove(&case, *remainders.start()..=-wave::TINY, claim);
            } else {
                prove(&case, remainders.clone(), claim);
            }
        }
        prove(&format!("row {j} beyond the limit"), remainders.clone(), |r| {
            let tail = unknown(two_to(-60));
            let head = Model::new((r - &tail).widened(two_to(-112)), -60);
            holds(Remainder::beyond_limit(Sum { head, tail: Model::new(tail, FINEST_GRID) }), r)
        });
    }
}

#[test]
#[ignore = "slow unless optimised"]
fn sin_is_within_its_radius_above_the_axis() {
    prove_sines(0..256);
}

#[test]
#[ignore = "slow unless optimised"]
fn sin_is_within_its_radius_below_the_axis() {
    prove_sines(256..512);
}
