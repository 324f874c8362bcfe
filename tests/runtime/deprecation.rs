//! `Interval::abs` warns. Where it does not, an unfulfilled `expect` fails the build.
#![deny(deprecated, unfulfilled_lint_expectations)]

use interval_dsl::{Interval, interval};

const X: Interval = Interval::new(-3.0, 2.0);

#[test]
#[expect(deprecated)]
fn abs_warns_in_rust() {
    assert_eq!(X.abs(), 3.0);
}

#[test]
#[expect(deprecated)]
fn abs_of_a_rust_value_warns_in_the_macro() {
    assert_eq!(interval!(X.abs() * X), Interval::new(-9.0, 6.0));
}

#[test]
#[expect(deprecated)]
fn abs_of_a_declared_interval_warns_in_a_loop() {
    interval! {
        INTERVAL x = X;
        for (INT i = 0; i < 2; i++) x = x.abs() * x;
    }
    assert_eq!(x, Interval::new(-81.0, 54.0));
}

#[test]
fn the_other_spellings_do_not_warn() {
    assert_eq!((X.mag(), interval!(Abs(X))), (3.0, 3.0));
    assert_eq!(interval!(Abs(X * X) * X), Interval::new(-27.0, 18.0));
    assert_eq!(X.iabs(), Interval::new(0.0, 3.0));
}
