//! Operators, and the overloads of functions.

use crate::iv;
use interval_dsl::{Interval, interval, real};

#[test]
fn precedence_is_that_of_cpp() {
    let (a, b) = (iv(1, 2), iv(4, 4));
    assert_eq!(interval!(+a + b * -a - b / 2 / 2), iv(-8, -3));
    assert!(interval!(a <= a || a == b && FALSE));
    assert!(interval!(1 < 2 == 2 < 3));
    assert_eq!(interval!(FALSE ? a : !TRUE ? a : b), b);
    assert_eq!(interval! { INTERVAL c, d; c = d = a * a; c + d }, iv(2, 8));
}

#[test]
fn comparisons_with_an_interval_are_about_sets() {
    let (a, b, r) = (iv(1, 2), iv(1, 3), 1.0);
    interval! { BOOL subset = a <= b, interior = a < b, member = r <= a, inner = r < a; }
    assert_eq!([subset, interior, member, inner], [true, false, true, false]);
    assert!(interval!(a != b && INTERVAL(r) == r && r != a && "[empty]" < a));
}

#[test]
fn conditions_short_circuit() {
    let mut calls = Vec::new();
    let mut note = |number: i32, truth: bool| {
        calls.push(number);
        truth
    };
    assert!(interval!(note(1, false) && note(2, true) || note(3, true) || note(4, true)));
    assert!(interval!(note(5, true) ? note(6, true) : note(7, true)));
    assert_eq!(calls, [1, 3, 5, 6]);
}

#[test]
fn special_values_follow_ieee_1788() {
    let (a, ray) = (iv(1, 2), iv(1, f64::INFINITY));
    assert_eq!(interval!(0 * ray), iv(0, 0));
    assert_eq!(interval!(a / INTERVAL(0, 1)), ray);
    assert_eq!(interval!(a / SymHull(1)), Interval::ENTIRE);
    assert_eq!(interval!(a / 0 * a + a), Interval::EMPTY);
}

#[test]
fn a_captured_real_is_no_point() {
    let (r, s, a) = (5.0, 0.1, iv(4, 7));
    assert_eq!(interval!(#![rounded_reals] (r + s) * a), (r + s) * a);
    assert!(interval!(s <= r && !(INTERVAL(s) <= INTERVAL(r))));
    assert_eq!(interval!(Pred(r)), r.next_down());
    assert_eq!(interval!(Distance(r, a)), 0.0);
    assert_eq!(interval!(Distance(Hull(r), a)), 2.0);
    assert_eq!(interval!(Diam(r) + Mid(r)), r);
}

#[test]
fn intersection_may_assign_to_an_operand() {
    interval! {
        INTERVAL a, b(0, 2), c(1, 3), d(5, 6);
        BOOL first = Intersection(a, b, c), second = Intersection(b, b, c);
        BOOL third = Intersection(d, c, d);
    }
    assert_eq!((first, second, third), (true, true, false));
    assert_eq!([a, b, d], [iv(1, 2), iv(1, 2), Interval::EMPTY]);
}

#[test]
fn standard_functions_are_the_methods() {
    macro_rules! each {
        ($($function:ident $method:ident),*) => {$(
            for r in [0.5, 1.5] {
                let x = iv(r, r + 0.25);
                assert_eq!(interval!($function(x)), x.$method());
                assert!(oracle::real::same(interval!($function(r)), real::$method(r)));
            }
            assert_eq!(interval!($function(INTERVAL(0.5, 1.5))), iv(0.5, 1.5).$method());
        )*};
    }
    each!(
        Sqr sqr, Sqrt sqrt, Exp exp, Log log, Log10 log10, Sin sin, Cos cos, Tan tan, Cot cot,
        ArcSin arc_sin, ArcCos arc_cos, ArcTan arc_tan, ArcCot arc_cot, Sinh sinh, Cosh cosh,
        Tanh tanh, Coth coth, ArSinh ar_sinh, ArCosh ar_cosh, ArTanh ar_tanh, ArCoth ar_coth
    );
}

#[test]
fn the_exponents_type_picks_the_power() {
    let (x, n, r) = (iv(-2, 3), 2_u8, 2.0);
    assert_eq!(interval!(Power(x, n)), iv(0, 9));
    assert_eq!(interval!(Power(x, r)), x.pow(iv(2, 2)));
    assert_eq!(interval!(Power(r, x)), iv(0.25, 8));
    assert_eq!(interval!(Power(r, 3) + Root(27, 3)), 11.0);
    assert_eq!(interval!(Root(Sqr(x), n)), iv(0, 3));
}
