//! A method on a known `INTERVAL` is an operation of the language, and gives what it gives in Rust.

use crate::iv;
use interval_dsl::{Interval, interval};

fn samples() -> [Interval; 13] {
    let mut x =
        std::array::from_fn(|i| iv(0, 0.75) + f64::from(u8::try_from(i).unwrap()) / 2.0 - 3.0);
    (x[1], x[5], x[9], x[10]) = (Interval::EMPTY, Interval::ENTIRE, iv(0, 0), iv(-3e15, 1e300));
    x
}

/// Each method in a loop, where `x` and `y` are declared, against the same call in Rust.
macro_rules! same_as_rust {
    ($x:ident, $y:ident: $($method:ident($($argument:tt)*))*) => {$({
        let (xs, mut ys) = (samples(), samples());
        ys.rotate_left(3);
        let expected: [_; 13] = std::array::from_fn(|i| {
            #[allow(unused_variables)]
            let ($x, $y) = (xs[i], ys[i]);
            $x.$method($($argument)*)
        });
        let mut got = expected;
        got.rotate_left(1);
        interval! {
            for (INT i = 0; i < 13; i++) {
                INTERVAL $x = xs[i] * 1.0, $y = ys[i];
                got[i] = $x.$method($($argument)*);
                ys[i] = $y;
            }
        }
        assert_eq!(format!("{got:?}"), format!("{expected:?}"), stringify!($method));
    })*};
}

#[test]
fn functions() {
    same_as_rust! {
        x, y: sqrt() ln() asin() recip() iabs() powi(-2) root(3) pow(y) min(y) hull(y) intersection(y)
        floor() ceil() trunc() sign() round() round_ties_even() exp2() exp10() log2() exp_m1() ln_1p()
        erf() erfc() atan2(y) hypot(y) mul_add(y, x) cancel_minus(y) cancel_plus(y)
    }
}

#[test]
fn measures() {
    same_as_rust!(x, y: inf() wid() mag() rad() distance(y) distance_to(0.5));
}

/// The macro holds a `BOOL` element as a number.
macro_rules! same_test {
    ($x:ident, $y:ident: $($method:ident($($argument:tt)*))*) => {$({
        let (xs, mut ys, mut got) = (samples(), samples(), [0.5; 13]);
        ys.rotate_left(4);
        interval! {
            for (INT i = 0; i < 13; i++) {
                INTERVAL $x = xs[i] * 1.0, $y = ys[i];
                got[i] = $x.$method($($argument)*) ? 1.0 : 0.0;
                ys[i] = $y;
            }
        }
        for i in 0..13 {
            #[allow(unused_variables)]
            let ($x, $y) = (xs[i], ys[i]);
            assert_eq!(got[i] == 1.0, $x.$method($($argument)*), "{} at {i}", stringify!($method));
        }
    })*};
}

#[test]
fn tests() {
    same_test! {
        x, y: is_empty() is_entire() is_singleton() is_common() contains(0.25) subset(y) interior(y)
        less(y) strict_less(y) precedes(y) strict_precedes(y) disjoint(y)
    }
}

#[test]
fn any_expression_that_is_an_interval_is_a_receiver() {
    trait Square {
        fn sqr(self) -> f64;
    }
    impl Square for f64 {
        fn sqr(self) -> f64 {
            self * self
        }
    }
    let (a, r) = (iv(4, 9), 2.0_f64);
    interval! {
        INTERVAL twice(INTERVAL x) { return 2 * x; }
        INTERVAL x = a, y = (x * r).max(10).recip() * 0 + twice(x).sqr().sqrt() - Sqr(x).min(16.0);
        REAL mixed = x.sqrt().inf().max(r).powi(2) + x.bisect().0.sup() + r.sqr();
    }
    assert_eq!((y, mixed), (iv(-8, 2), 14.5));
}

#[test]
fn an_argument_may_still_take_its_type_from_the_method() {
    interval! { INTERVAL x = 1, y = x.hull(3.into()), z = x.powi(Default::default()); }
    assert_eq!((y, z), (iv(1, 3), iv(1, 1)));
}
