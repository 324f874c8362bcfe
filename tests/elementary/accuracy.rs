//! Every function encloses, stays in its range, and is as tight as its documentation says.

use crate::inputs::{self, case_count, fraction, grid};
use interval_dsl::{Interval, real};
use oracle::{Generator, Interval as Reference, to_product};
use std::f64::consts::{FRAC_PI_2, PI};

const INF: f64 = f64::INFINITY;

#[track_caller]
fn assert_within(steps: u64, got: Interval, tightest: Reference, case: std::fmt::Arguments) {
    let outside = tightest.steps_outside(got.inf(), got.sup());
    assert!(
        outside.is_some_and(|outside| outside <= steps),
        "{case}: got {got:?}, which is {outside:?} steps outside {tightest:?}"
    );
}

/// The `REAL` overload is at most `steps` outside the tightest interval, which is empty off the domain.
#[track_caller]
fn assert_real_within(steps: u64, got: f64, tightest: Reference, case: std::fmt::Arguments) {
    let (mut lo, mut hi) = (tightest.inf(), tightest.sup());
    for _ in 0..steps {
        (lo, hi) = (lo.next_down(), hi.next_up());
    }
    let is_right = if tightest.is_empty() { !got.is_finite() } else { lo <= got && got <= hi };
    assert!(is_right, "{case}: got the REAL {got:?}, expected {tightest:?}");
}

/// The same set, with `-0.0` for each zero bound. The oracle's have `+0.0`.
fn with_negative_zeros(x: Reference) -> Interval {
    let flip = |r: f64| if r == 0.0 { -0.0 } else { r };
    if x.is_empty() { Interval::EMPTY } else { Interval::new(flip(x.inf()), flip(x.sup())) }
}

macro_rules! unary {
    ($($name:ident: $steps:literal, $range:expr;)*) => {$(
        #[test]
        fn $name() {
            let (lo, hi) = $range;
            for x in inputs::intervals(5) {
                let case = format_args!("{x:?}");
                let (got, tightest) = (to_product!(x).$name(), x.$name());
                assert_within($steps, got, tightest, case);
                assert!(got.subset(Interval::new(lo, hi)), "{case}: {got:?} leaves the range");
                assert_eq!(with_negative_zeros(x).$name(), got, "{case}");
                if x.inf() == x.sup() {
                    assert_real_within($steps / 4, real::$name(x.inf()), tightest, case);
                    if tightest.inf() == tightest.sup() {
                        assert_within(0, got, tightest, case);
                    }
                }
            }
            assert!(real::$name(f64::NAN).is_nan());
        }
    )*};
}

unary! {
    exp: 0, (0.0, INF);
    log: 0, (-INF, INF);
    log10: 1, (-INF, INF);
    sin: 0, (-1.0, 1.0);
    cos: 0, (-1.0, 1.0);
    tan: 1, (-INF, INF);
    cot: 4, (-INF, INF);
    arc_sin: 1, (-FRAC_PI_2.next_up(), FRAC_PI_2.next_up());
    arc_cos: 1, (0.0, PI.next_up());
    arc_tan: 1, (-FRAC_PI_2.next_up(), FRAC_PI_2.next_up());
    arc_cot: 1, (0.0, PI.next_up());
    sinh: 1, (-INF, INF);
    cosh: 1, (1.0, INF);
    tanh: 1, (-1.0, 1.0);
    coth: 4, (-INF, INF);
    ar_sinh: 1, (-INF, INF);
    ar_cosh: 1, (0.0, INF);
    ar_tanh: 1, (-INF, INF);
    ar_coth: 4, (-INF, INF);
}

#[test]
fn bounds_on_either_side_of_each_multiple_of_half_pi() {
    let beside = |k| [(f64::from(k) * FRAC_PI_2).next_down(), (f64::from(k) * FRAC_PI_2).next_up()];
    for x in grid(&(-2..=4).flat_map(beside).collect::<Vec<_>>()) {
        let product = to_product!(x);
        assert_within(1, product.sin(), x.sin(), format_args!("sin {x:?}"));
        assert_within(1, product.cos(), x.cos(), format_args!("cos {x:?}"));
        assert_within(1, product.tan(), x.tan(), format_args!("tan {x:?}"));
        assert_within(4, product.cot(), x.cot(), format_args!("cot {x:?}"));
    }
}

fn check_pow(x: Reference, y: Reference) {
    let case = format_args!("{x:?} to the power {y:?}");
    let (got, tightest) = (to_product!(x).pow(to_product!(y)), x.pow(y));
    assert_within(1, got, tightest, case);
    assert!(got.inf() >= 0.0, "{case}: {got:?} leaves the range");
    assert_eq!(with_negative_zeros(x).pow(with_negative_zeros(y)), got, "{case}");
    if x.inf() == x.sup() && y.inf() == y.sup() && x.inf() > 0.0 {
        assert_real_within(0, real::pow(x.inf(), y.inf()), tightest, case);
    }
}

#[test]
fn pow_in_every_sign_case() {
    for x in grid(&[-1.0, 0.0, 0.3, 1.0, 2.5, INF]) {
        for y in grid(&[-INF, -1.5, 0.0, 1.0, 3.0, INF]) {
            check_pow(x, y);
        }
    }
}

#[test]
fn pow_at_random() {
    let generator = &mut Generator::new(6);
    for _ in 0..case_count() {
        check_pow(inputs::interval(generator), inputs::interval(generator));
        // Aimed at results that are ordinary, subnormal, or about to overflow.
        let r = inputs::real(generator).abs();
        let (from, span) = generator.pick(&[(-700.0, 1400.0), (-746.0, 40.0), (709.7, 0.1)]);
        let s = (from + span * fraction(generator)) / r.ln();
        if s.is_finite() {
            check_pow(r.into(), s.into());
            check_pow(r.into(), s.round().into());
        }
    }
}

#[test]
fn root() {
    let generator = &mut Generator::new(7);
    let check = |x: Reference, n: i64| {
        let case = format_args!("root {n} of {x:?}");
        let (got, tightest) = (to_product!(x).root(n), x.root(n));
        assert_within(1, got, tightest, case);
        assert_eq!(with_negative_zeros(x).root(n), got, "{case}");
        if x.inf() == x.sup() {
            assert_real_within(0, real::root(x.inf(), n), tightest, case);
        }
    };
    for n in -4..=5 {
        for x in grid(&[-INF, -3.0, 0.0, 0.7, INF]) {
            check(x, n);
        }
    }
    for n in [2, 3, 5, 7, 1023, 1075, 1999, 2000, 2001, (1 << 53) + 1, i64::MAX] {
        for r in [5e-324, f64::MIN_POSITIVE, 1.0, f64::MAX, -f64::MAX] {
            check(r.into(), n);
            check(r.into(), -n);
        }
    }
    check(Reference::new(0.5, 2.0), i64::MIN);
    for _ in 0..3 * case_count() {
        let most = generator.pick(&[8, 8, 100, 5000]);
        let n = generator.below(2 * most) as i64 - most as i64;
        check(inputs::interval(generator), n);
        check(generator.special_real().into(), n);
    }
}
