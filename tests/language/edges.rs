//! Whole exponents, infinite `REAL`s, exact constants, and the order within an assignment.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::hint::black_box;
use std::panic::catch_unwind;

const INFINITY: f64 = f64::INFINITY;

#[test]
fn a_whole_real_exponent_takes_a_negative_base() {
    assert_eq!(interval!(Power(INTERVAL(-3, 2), 2.0)), iv(0, 9));
    assert_eq!(interval!(Power(INTERVAL(-3, -2), 2.0)), iv(4, 9));
    let (x, three) = (iv(-3, -2), black_box(3.0));
    interval! {
        INTERVAL a = x, looped = 0;
        REAL r = black_box(-1.0);
        for (INT i = 0; i < 2; i++) looped += Power(x, three) * Power(a, 2.0);
    }
    assert_eq!(looped, iv(-486, -64));
    assert_eq!(interval!(Power(x, 2.0)), iv(4, 9));
    assert_eq!(interval!(Power(a, r)), 1.0 / x);
    assert_eq!(interval!(#![rounded_reals] Power(a * 0, three - 3)), iv(1, 1));
    assert_eq!(interval!(Power(INTERVAL(-1), 1e300)), iv(1, 1));
    assert!(interval!(Power(x, 2.5)).is_empty() && interval!(Power(x, INTERVAL(2))).is_empty());
}

#[test]
fn every_built_in_encloses_its_exact_constant() {
    let x = iv(1, 1);
    macro_rules! assert_encloses {
        ($($exact:literal: ($($constant:tt)*),)*) => {$(
            let found = interval! { #![exact_literals] x * ($($constant)*) };
            let holds = interval!($exact <= found && Diam(found) < 1e-14);
            assert!(holds, "{} gives {found:?}", stringify!($($constant)*));
        )*};
    }
    assert_encloses! {
        "0.3": (Abs(0.3)),
        "0.3": (Mig(-0.3)),
        "0.3": (Abs(Hull(-0.3))),
        "0.3": (Abs(AddBounds(0.1, 0.2))),
        "0.1": (Inf(0.1)),
        "0.1": (Sup(0.1)),
        "0.1": (Mid(0.1)),
        "0": (Diam(0.1)),
        "0.2": (Distance(0.1, 0.3)),
        "0.9": (Distance(0.1, INTERVAL(1, 2))),
        "0.1": (Distance(INTERVAL(1, 2), INTERVAL(1, 3)) / 10),
        "0.1": (Sup(INTERVAL(0, 1)) / 10),
        "0.1": (Pred(Succ(1.0)) / 10),
        "0.1": (TRUE / 10.0),
        "0.1": (Min(0.1, Machine::PosInfinity)),
        "-0.001": (Power(-0.1, 3.0)),
        "0.01": (Power(-0.1, 0.1 * 20)),
        "4": (Power(INTERVAL(-2), 0.1 * 20)),
        "-0.1": (Root(-0.001, 3)),
    }
}

#[test]
fn an_infinite_real_is_a_bound_of_a_hull() {
    let (a, all, inf) = (iv(1, 2), Interval::ENTIRE, black_box(INFINITY));
    assert_eq!(interval!(Hull(1.0, Machine::PosInfinity)), iv(1, INFINITY));
    assert_eq!(interval!(Hull(inf, 1)), iv(1, INFINITY));
    assert_eq!(interval!(Hull(a, -inf) * a * a), iv(-INFINITY, 8));
    interval! {
        REAL r = inf;
        INTERVAL declared = Hull(r, -r), inside = Hull(Sup(all * a), a * a) * a;
        INTERVAL constant = Hull(a * a, Machine::NegInfinity) * a;
    }
    assert_eq!([declared, inside, constant], [all, iv(1, INFINITY), iv(-INFINITY, 8)]);
    let (mut y, mut ends) = ([a; 9], [3.0; 9]);
    ends[5] = inf;
    interval! { for (INT i = 0; i < 9; i++) y[i] = Hull(y[i] * a, ends[i]); }
    assert_eq!(y[4..7], [iv(1, 4), iv(1, INFINITY), iv(1, 4)]);
}

#[test]
fn an_infinity_alone_or_a_nan_makes_no_hull() {
    let (a, all, inf) = (iv(1, 2), Interval::ENTIRE, black_box(INFINITY));
    assert!(catch_unwind(|| interval!(Hull(inf, inf))).is_err());
    assert!(catch_unwind(|| interval!(Hull(Sup(all * a), REAL(inf * 2)) * a)).is_err());
    assert!(catch_unwind(|| interval!(Hull(Sup(all * a), a / 0) * a)).is_err());
    assert!(catch_unwind(|| interval!(Hull(Diam(a * a / 0), a) * a)).is_err());
    assert!(catch_unwind(|| interval!(Diam(a * a / 0) <= a * a)).is_err());
}

#[test]
fn an_infinite_real_is_in_no_interval() {
    let (a, all, inf) = (iv(1, 2), Interval::ENTIRE, black_box(INFINITY));
    let reals = [1.0, inf, -inf, 2.0];
    interval! {
        REAL r = -inf;
        BOOL any = inf <= all || inf < all || r <= all * a || Machine::PosInfinity < all * a;
        BOOL computed = Sup(all * a) <= all * a || Inf(all * a) < all * a;
        INT inside = 0;
        for (INT i = 0; i < 4; i++) if (reals[i] <= all * a) inside++;
    }
    assert_eq!((any, computed, inside), (false, false, 2));
}

#[test]
fn the_right_side_comes_before_the_index_on_the_left() {
    let (mut y, mut grid, x) = ([iv(0, 0); 4], [[0.0; 2]; 4], iv(1, 1));
    let mut calls = 0;
    let mut next = || {
        calls += 1;
        calls
    };
    interval! {
        INT i = 0;
        y[i] = 5 + i++;
        y[i] += x * x * i++;
        grid[i][0] = i++;
        y[next() + 1] = next();
    }
    assert_eq!((y, grid[3][0]), ([0, 5, 1, 1].map(|n| iv(n, n)), 2.0));
}
