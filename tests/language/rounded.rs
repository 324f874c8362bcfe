//! The warning that a rounded number becomes an interval. This crate denies warnings, so a missing
//! one fails as surely as one too many.

use crate::iv;
use interval_dsl::{Interval, interval};

/// Each expression warns, and gives a point or `x` times one.
macro_rules! warns {
    ($({ $($body:tt)* })*) => {$(
        #[expect(unused_must_use)]
        let result: Interval = interval!($($body)*);
        assert!(result.is_singleton(), "{}", stringify!($($body)*));
        assert_eq!(result, interval!(#![rounded_reals] $($body)*));
    )*};
}

struct Point {
    x: f64,
    y: f64,
}

#[test]
fn an_operand_warns() {
    let (x, r, s, p, n) = (iv(1, 1), 0.1, 3.0_f32, Point { x: 0.3, y: 0.7 }, 3);
    warns! {
        { x * Sqrt(2.0) }
        { x * (1.0 / 3.0) }
        { INTERVAL(1) * (1.0 / 3.0) }
        { r * s * x }
        { x * -(p.x - p.y) }
        { x * (n * r) }
        { x * Max(r * s, r) }
        { x * Exp(n) }
        { x * Power(r, 2) }
        { Power(x, r * s) }
        { REAL t = r; x * (t + 1) }
        { REAL t = r; x * Distance(t, 1) }
        { x * (n > 0 ? r * s : r) }
        { n > 0 ? r * s : x }
        { n > 0 ? 1.0 / 3.0 : x }
        { #![exact_literals] x * (r * 0.1) }
    }
}

#[test]
fn a_bound_an_argument_and_an_assignment_warn() {
    let (r, s, mut y, mut z) = (0.1, 3.0, iv(0, 0), [iv(0, 0)]);
    warns! {
        { INTERVAL(r * s) }
        { INTERVAL(r * s, REAL(r * s)) }
        { INTERVAL a = 1.0 / 3.0; a }
        { Hull(r * s, REAL(r * s)) }
        { AddBounds(r * s, 0) }
        { IAbs(SymHull(r * s)) * 0 }
        { INTERVAL same(INTERVAL a) { return a; } same(r * s) }
        { INTERVAL third(REAL t) { return t / 3; } third(r) }
        { y = r * s; y }
        { y = 1.0 / 3.0; y }
        { y = 0; y += r * s; y }
        { z[0] = r * s; z[0] }
        { *z.first_mut().unwrap() = r * s; z[0] }
        { z[0] = 0; *z.first_mut().unwrap() += r * s; z[0] }
        { INTERVAL(r * s <= y) }
        { static const INTERVAL THIRD = 1.0 / 3.0; THIRD }
    }
}

#[test]
fn what_is_exact_or_meant_does_not_warn() {
    let (x, r, m, n) = (iv(1, 1), 0.1, 7_u8, 2);
    let products = [
        interval!(x * -0.1 * r * -r * Constant::Pi),
        interval!(x * (2.0 * 3.0) * Sqrt(0.25) * Min(r, 1) * Succ(r)),
        interval!(x * (m * n) * (m / n) * INTERVAL(m - n, m + n)),
        interval!(x * Mid(x) * Inf(x) * Diam(x + r) * Distance(x, r)),
        interval!(x * REAL(r / 3) * (REAL)(1.0 / 3.0)),
        interval! { REAL t = r / 3; x * t },
        interval!(#![exact_literals] x * (1.0 / 3.0) * Sqrt(2.0)),
    ];
    assert!(products.iter().all(|product| product.inf() > 0.0));
}

#[test]
fn arithmetic_that_meets_no_interval_does_not_warn() {
    let (x, r, mut s, mut narrow, mut n) = (iv(1, 2), 0.5, [0.0], 0_f32, 1_usize);
    let place = &mut s[0];
    interval! { *place = r * r + r / 2; narrow = r * r; n = n * 2 + n; }
    assert_eq!((s, narrow, n), ([0.5], 0.25, 3));
    assert!(interval!(r * r < r + r && (n > 0 ? r * r : r) == 0.25));
    assert_eq!(interval!(x * x + (n > 0 ? x * x : r)), iv(2, 8));
}

#[test]
fn a_type_may_still_be_inferred_later() {
    let on_reals = |a, b| interval!(a * b + a);
    let on_intervals = |a, b| interval!(a * b + a);
    assert_eq!((on_reals(2.0, 3.0), on_intervals(iv(2, 2), iv(3, 3))), (8.0, iv(8, 8)));
}
