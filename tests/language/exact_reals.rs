//! `#![exact_reals]`, against exact rationals and against converting the leaves by hand.

use crate::iv;
use interval_dsl::{Interval, interval};
use oracle::{Extended, Generator};
use std::hint::black_box;
use std::panic::catch_unwind;

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

fn exact_determinant(a: Point, b: Point, c: Point) -> Extended {
    let difference = |r: f64, s: f64| Extended::from(r) + Extended::from(-s);
    difference(b.x, a.x) * difference(c.y, a.y) + -(difference(b.y, a.y) * difference(c.x, a.x))
}

fn holds(enclosure: Interval, exact: &Extended) -> bool {
    enclosure.inf() <= exact.down() && exact.up() <= enclosure.sup()
}

#[test]
fn the_orientation_of_nearly_collinear_points_is_never_wrong() {
    let (b, c) = black_box((Point { x: 12.0, y: 12.0 }, Point { x: 24.0, y: 24.0 }));
    let step = |n: u32| 0.5 + f64::from(n) * f64::EPSILON / 2.0;
    let (mut wrong_when_rounded, mut decided) = (0, 0);
    for a in (0..256 * 256).map(|n| Point { x: step(n / 256), y: step(n % 256) }) {
        interval! {
            #![exact_reals]
            INTERVAL det = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
            INTERVAL rounded = REAL((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
        }
        let exact = exact_determinant(a, b, c);
        assert!(holds(det, &exact), "{det} at ({}, {})", a.x, a.y);
        decided += usize::from(!det.contains(0.0));
        wrong_when_rounded +=
            usize::from(!rounded.contains(0.0) && rounded.inf() * exact.nearest() <= 0.0);
    }
    assert!(wrong_when_rounded > 0 && decided > 10_000, "{wrong_when_rounded}, {decided}");
}

#[test]
fn a_constant_expression_holds_its_value() {
    let (x, two) = (iv(3, 3), 2.0);
    for root in [interval!(#![exact_reals] x * Sqrt(2.0)), interval!(#![exact_reals] x * Sqrt(two))]
    {
        let square = |bound: f64| Extended::from(bound) * Extended::from(bound);
        assert!(square(root.inf()).up() <= 18.0 && 18.0 <= square(root.sup()).down());
        assert!(!root.is_singleton());
    }
    let one = interval!(#![exact_reals] x * (1.0 / 3.0));
    assert!(one.inf() < 1.0 && 1.0 < one.sup());
}

/// Each left side is under the attribute.
macro_rules! same {
    ($({ $($exact:tt)* } == $by_hand:expr;)*) => {$(
        assert_eq!(interval!(#![exact_reals] $($exact)*), $by_hand, "{}", stringify!($($exact)*));
    )*};
}

#[test]
fn every_way_into_an_interval_is_enclosed() {
    let (r, s, x, n, tenth) = (black_box(0.1), black_box(0.7), iv(3, 3), 3_u8, interval!("0.1"));
    let (a, b, mut y, mut z) = (iv(r, r), iv(s, s), x, [x]);
    same! {
        { INTERVAL t = r * s - s / r; t } == a * b - b / a;
        { REAL t = r; INTERVAL u; u = -(t * 0.1) + Min(t, 0.1); u } == -(a * tenth) + a.min(tenth);
        { x * (r * s) + (r + s) * (r - s) } == x * (a * b) + (a + b) * (a - b);
        { INTERVAL(Exp(r) * Power(s, n - 1) + Root(r * s, 3)) } == a.exp() * b.powi(2) + (a * b).root(3);
        { INTERVAL(Sqrt(n) + n % 2 * r + r / n) } == x.sqrt() + a + a / x;
        { INTERVAL(r * s, s / r) } == (a * b).hull(b / a);
        { INTERVAL(r * s, Machine::PosInfinity) } == iv((a * b).inf(), f64::INFINITY);
        { Hull(r * s, 0) + SymHull(r + s) } == (a * b).hull(iv(0, 0)) + (a + b).hull(-(a + b));
        { AddBounds(r * s, r) } == a * b + a;
        { REAL t = r; INTERVAL(Distance(t, 3)) } == x - a;
        { INTERVAL(x) * (n > 0 ? r * s : 0.1) } == x * (a * b);
        { INTERVAL(n > 5 ? 1 : 0.1) } == tenth;
        { INTERVAL third(REAL t) { return t / 3; } third(r) } == a / x;
        { INTERVAL same(INTERVAL t) { return t; } same(r * s) } == a * b;
        { y = r * s; y } == a * b;
        { y = r; y -= r * s; y } == a - a * b;
        { z[0] = r / s; z[0] } == a / b;
        { *z.first_mut().unwrap() *= r + s; z[0] } == a / b * (a + b);
        { r * s <= INTERVAL(REAL(r * s)) || 1.0 / 3.0 <= { iv(0, 1.0 / 3.0) } } == false;
    }
}

#[test]
fn reals_and_integers_stay_what_they_are() {
    let (r, s, x, m, n) = (black_box(0.1), black_box(0.7), iv(1, 1), 7_u8, 2);
    let (mut t, mut k) = (0.0, 0_i32);
    same! {
        { r * s + 0.1 } == r * s + 0.1;
        { REAL u = r * s + 0.1; x * u } == x * (r * s + 0.1);
        { x * REAL(r * s) * REAL(0.1) } == x * (r * s) * 0.1;
        { t = r * s - r; t } == r * s - r;
        { k = (m + n) / 2 * n; k } == 8;
        { INT i = 7; x * (i / 2) * INT(m / n) } == iv(9, 9);
        { INT(m / n) < r * 31 && m / n <= 3 } == true;
        { Power(-x, m - n) } == -x;
    }
}

#[test]
fn loops_enclose_by_the_types_of_their_elements() {
    let mut random = Generator::new(17);
    let mut reals = || -> Vec<_> { (0..37).map(|_| random.ordinary_real()).collect() };
    let (r, s, k) = (reals(), reals(), black_box(0.3));
    let x: Vec<_> = reals().into_iter().map(Interval::point).collect();
    let (mut y, mut z, mut t, mut sum) = (x.clone(), x.clone(), r.clone(), iv(0, 0));
    interval! {
        #![exact_reals]
        for (INT i = 0; i < r.len(); i++) y[i] = r[i] * s[i] - k * k;
        for (INT i = 0; i < r.len(); i++) z[i] = (r[i] + k) / s[i] * x[i];
        for (INT i = 0; i < r.len(); i++) t[i] = r[i] * s[i] - k * k;
        for (INT i = 0; i < r.len(); i++) sum += r[i] * s[i];
    }
    let mut expected_sum = iv(0, 0);
    for i in 0..r.len() {
        let (a, b, c) = (iv(r[i], r[i]), iv(s[i], s[i]), iv(k, k));
        assert_eq!((y[i], z[i], t[i]), (a * b - c * c, (a + c) / b * x[i], r[i] * s[i] - k * k));
        expected_sum += a * b;
    }
    assert_eq!(sum, expected_sum);
}

#[test]
fn a_leaf_that_is_no_point_panics_only_where_it_is_reached() {
    let run = |is_reached: bool| {
        let (x, r) = (iv(1, 2), black_box(f64::NAN));
        let mut y = x;
        interval! { #![exact_reals] y = x * x * x; if (is_reached) y = r * r * x; }
        y
    };
    assert_eq!(run(false), iv(1, 8));
    assert!(catch_unwind(|| run(true)).is_err());
}

#[test]
fn what_is_enclosed_is_checked() {
    let (r, mut faulted) = (black_box(0.1), false);
    interval! {
        #![exact_reals]
        try { INTERVAL(Sqrt(r * 3 - 0.3)); } catch (...) { faulted = TRUE; }
    }
    assert!(faulted);
}
