//! Numbers, strings, constants and `#![exact_literals]`.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::f64::consts;

const TENTH: Interval = Interval::new(0.1_f64.next_down(), 0.1);

#[test]
fn a_number_is_the_nearest_real() {
    assert_eq!(interval! { INTERVAL a(0.1); a }, iv(0.1, 0.1));
    assert_eq!(interval!(#![rounded_reals] INTERVAL(1.0 / 3.0)), iv(1.0 / 3.0, 1.0 / 3.0));
}

#[test]
fn cpp_spellings_and_comments_work() {
    interval! {
        /// One.
        REAL a = 1., /* a half */ b = .5; // and so on
        /** More. */
        REAL c = 1.e-3, d = 5.E2, e = .5e+1, f = 2. * 3;
    }
    assert_eq!([a, b, c, d, e, f], [1.0, 0.5, 0.001, 500.0, 5.0, 6.0]);
}

#[test]
fn a_string_is_enclosed() {
    assert_eq!(interval!("0.1"), TENTH);
    assert_eq!(interval!("[1/3, 0.5]"), iv(1.0 / 3.0, 0.5));
    assert_eq!(interval!("3.56?1"), "[3.55, 3.57]".parse::<Interval>().unwrap());
    assert_eq!(interval!("[0x1.8p1, inf]"), iv(3, f64::INFINITY));
}

#[test]
fn the_constants_are_profils() {
    interval! {
        REAL a = Constant::Pi, b = Constant::TwoPi, c = Constant::PiHalf, d = Constant::PiQuarter;
        REAL e = Constant::e, f = Constant::Sqrt2, g = Constant::InvSqrt2, h = Constant::Ln10;
        REAL i = Machine::Epsilon, j = Machine::MinPositive, k = Machine::NegInfinity;
    }
    assert_eq!([a, b, c, d], [consts::PI, consts::TAU, consts::FRAC_PI_2, consts::FRAC_PI_4]);
    assert_eq!([e, f, g, h], [consts::E, consts::SQRT_2, consts::FRAC_1_SQRT_2, consts::LN_10]);
    assert_eq!([i, j, k], [f64::EPSILON, 5e-324, f64::NEG_INFINITY]);
    assert_eq!(interval!(Interval::PI * 2), Interval::TWO_PI);
}

#[test]
fn exact_literals_enclose_what_meets_an_interval() {
    let x = iv(3, 3);
    interval! {
        #![exact_literals]
        INTERVAL a(0.1), b(-0.1, 0.1), c = x * 0.1, d = x * (1.0 / 3.0), e = Constant::Pi;
        INTERVAL big = 9007199254740993;
    }
    assert_eq!([a, b, c, e], [TENTH, iv(-0.1, 0.1), x * TENTH, Interval::PI]);
    assert_eq!(d, x * (1.0 / x));
    assert_eq!(big, iv(2_f64.powi(53), 2_f64.powi(53) + 2.0));
}

#[test]
fn exact_literals_leave_reals_alone() {
    let (r, x) = (3.0, iv(0.1, 0.1));
    interval! {
        #![exact_literals]
        #![rounded_reals]
        REAL s = 0.1, t = r * 0.1;
        BOOL same = x == 0.1;
        INTERVAL mixed = x * (r * 0.1);
    }
    assert_eq!((s, t, same, mixed), (0.1, r * 0.1, true, x * (r * 0.1)));
}

#[test]
fn exact_literals_follow_the_type_of_an_element() {
    let (x, r) = ([iv(3, 3); 5], [3.0; 5]);
    let (mut y, mut z, mut s) = (x, x, r);
    interval! {
        #![exact_literals]
        for (INT i = 0; i < 5; i++) {
            y[i] = x[i] * 0.1;
            z[i] = 0.1;
            s[i] = r[i] * 0.1;
        }
    }
    assert_eq!((y, z, s), ([x[0] * TENTH; 5], [TENTH; 5], [3.0 * 0.1; 5]));
}
