//! A region calls the runtime for the elementary functions, and gets what the methods give.

use crate::cpus::on_each_cpu;
use interval_dsl::{Interval, interval, real};
use std::hint::black_box;

/// Two groups of eight, one of four, and one iteration alone.
const LENGTH: usize = 21;

fn intervals() -> [Interval; LENGTH] {
    let mut x = std::array::from_fn(|i| Interval::new(0.0, 0.01) + (i as f64 - 8.0) / 5.0);
    (x[3], x[12], x[17]) = (Interval::EMPTY, Interval::ENTIRE, Interval::point(1e300));
    black_box(x)
}

macro_rules! each_function {
    ($($function:ident $method:ident)*) => {$(
        #[test]
        fn $method() {
            let (x, r) = (intervals(), intervals().map(Interval::sup));
            let run = || {
                let (mut y, mut s) = (x, r);
                interval! {
                    for (INT i = 0; i < LENGTH; i++) y[i] = $function(x[i]), s[i] = $function(r[i]);
                }
                (y, s)
            };
            for (cpu, (y, s)) in on_each_cpu(run) {
                assert_eq!(y, x.map(Interval::$method), "{cpu:?}");
                let is_right = |i: usize| oracle::real::same(s[i], real::$method(r[i]));
                assert!((0..LENGTH).all(is_right), "{cpu:?}: {s:?}");
            }
        }
    )*};
}

each_function! {
    Exp exp Log log Log10 log10 Sin sin Cos cos Tan tan Cot cot
    ArcSin arc_sin ArcCos arc_cos ArcTan arc_tan ArcCot arc_cot
    Sinh sinh Cosh cosh Tanh tanh Coth coth ArSinh ar_sinh ArCosh ar_cosh ArTanh ar_tanh ArCoth ar_coth
}

#[test]
fn an_exponent_that_is_no_f64_stays_odd() {
    let (mut x, n) = black_box(([Interval::point(-1.0); LENGTH], (1_i64 << 53) + 1));
    interval! { for (INT i = 0; i < LENGTH; i++) x[i] = Power(x[i], n); }
    assert_eq!(x, [Interval::point(-1.0); LENGTH]);
}

#[test]
fn integer_powers_are_the_oracles_in_every_lane() {
    let mut random = oracle::Generator::new(11);
    for n in (-66..=66_i64).chain([1000]) {
        let mut x = intervals();
        for at in (0..LENGTH).step_by(2) {
            let bound = random.ordinary_real();
            x[at] = Interval::new(bound, bound * 1.25);
        }
        x[5] = Interval::new(-3.0, -0.5);
        let run = || {
            let mut y = x;
            interval! { for (INT i = 0; i < LENGTH; i++) y[i] = Power(x[i], n); }
            y
        };
        let expected = x.map(|x| oracle::Interval::between(x.inf(), x.sup()).powi(n));
        for (cpu, y) in on_each_cpu(run) {
            let is_right = |i: usize| expected[i].has_bounds(y[i].inf(), y[i].sup());
            assert!((0..LENGTH).all(is_right), "{cpu:?}, {n}: {x:?} gave {y:?}");
        }
    }
}
