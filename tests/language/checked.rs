//! `try`, `catch (...)` and `#![strict]`.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::panic::catch_unwind;

const EMPTY: Interval = Interval::EMPTY;

/// Whether the expression faults.
macro_rules! faults {
    ($($body:tt)*) => {{
        let mut faulted = false;
        interval! { try { $($body)*; } catch (...) { faulted = TRUE; } }
        faulted
    }};
}

#[test]
fn a_cut_domain_is_a_fault() {
    let (x, positive, zero) = (iv(-1, 1), iv(1, 2), 0.0);
    assert!(faults!(Sqrt(x + 0.5)) && !faults!(Sqrt(x + 1)));
    assert!(faults!(Log(x + 1)) && !faults!(Log(positive)));
    assert!(faults!(positive / x) && faults!(x / zero) && faults!(x / 0) && !faults!(x / positive));
    assert!(faults!(Tan(positive)) && !faults!(Tan(x)));
    assert!(faults!(Cot(x)) && faults!(Coth(x)) && faults!(ArCoth(positive)) && faults!(ArTanh(x)));
    assert!(faults!(Root(x, 2)) && faults!(Root(x, -3)) && faults!(Root(positive, 0)));
    assert!(!faults!(Root(x, 3)) && faults!(DivBounds(1.0, zero)));
}

#[test]
fn the_exponent_decides_the_domain_of_a_power() {
    let (negative, x, two, minus_two, half) = (iv(-4, -2), iv(-1, 1), 2.0, -2_i32, 0.5);
    assert!(!faults!(Power(negative, two)) && !faults!(Power(negative, minus_two)));
    assert!(faults!(Power(x, minus_two)) && faults!(Power(x, -1)) && !faults!(Power(x, 7)));
    assert!(faults!(Power(negative, half)) && faults!(Power(negative, INTERVAL(two))));
}

#[test]
fn powers_that_other_libraries_got_wrong() {
    let (negative, from_zero) = (iv(-4, -2), iv(0, 3));
    assert_eq!(interval!(#![strict] Power(negative, 2.0)), iv(4, 16));
    assert_eq!(interval!(Power(from_zero, -2)), iv(0.111_111_111_111_111_1, f64::INFINITY));
    assert!(faults!(Power(from_zero, -2)));
}

#[test]
fn constants_are_checked_too() {
    assert!(faults!(Sqrt("[-1, 4]")) && !faults!(Sqrt("[0, 4]")) && faults!("[empty]" + 1));
}

#[test]
fn an_exact_constant_must_exist() {
    let (a, mut y) = (iv(1, 2), iv(0, 0));
    macro_rules! faults_exactly {
        ($($body:tt)*) => {
            interval! { #![exact_literals] BOOL faulted = FALSE; try { $($body)*; } catch (...) { faulted = TRUE; } faulted }
        };
    }
    assert!(faults_exactly!(a + Sqrt(0.1 * 3 - 0.3 - 1e-30)));
    assert!(faults_exactly!(INTERVAL(1 + 0 * Sqrt(0.1 * 3 - 0.3 - 1e-30))));
    assert!(
        faults_exactly!(y = 1 / (0.1 * 3 - 0.3)) && faults_exactly!(SymHull(Log(0.1 * 3 - 0.3)))
    );
    assert!(faults_exactly!(INTERVAL(0, Tan(Constant::PiHalf))) && y == iv(0, 0));
    assert!(!faults_exactly!(a + Sqrt(0.1 * 3)) && !faults_exactly!(Sqrt(0.1 * 3 - 0.3) < 1));
    let strict = || interval!(#![strict] #![exact_literals] a + Sqrt(0.1 * 3 - 0.3 - 1e-30));
    let message = catch_unwind(strict).unwrap_err().downcast::<String>().unwrap();
    assert!(message.starts_with("`Sqrt` is not defined"), "{message}");
}

#[test]
fn a_constant_beside_the_functions_is_data() {
    interval! {
        const INTERVAL ROOT = Sqrt("[-1, 4]");
        INTERVAL scaled(INTERVAL x) { return ROOT * x; }
        BOOL scales(INTERVAL x) { try { scaled(x); return TRUE; } catch (...) { return FALSE; } }
    }
    assert!(scales(iv(1, 2)) && !scales(EMPTY));
}

#[test]
fn an_assignment_through_a_call_is_checked() {
    let (x, zero, mut list) = (iv(-1, 1), 0.0, [iv(2, 4), EMPTY]);
    assert!(
        faults!(*list.first_mut().unwrap() /= x) && faults!(*list.first_mut().unwrap() /= zero)
    );
    assert!(faults!(*list.last_mut().unwrap() += x) && !faults!(*list.first_mut().unwrap() /= 2));
    assert_eq!(list, [iv(1, 2), EMPTY]);
}

#[test]
fn a_measure_of_a_rust_name_is_checked() {
    let (x, nothing, borrowed) = (iv(1, 2), EMPTY, &EMPTY);
    assert!(faults!(nothing.inf() > 1e9) && faults!(borrowed.rad()) && !faults!(x.mid()));
    assert!(faults!(Interval::EMPTY.mag()) && !faults!(Interval::PI.mag()));
    assert!(faults!(Interval::new(x.inf(), nothing.sup())) && !faults!(nothing.is_empty()));
}

#[test]
fn numbers_and_overflow_are_no_faults() {
    let (r, huge) = (-1.0, iv(1e308, 1e308));
    assert!(!faults!(Sqrt(r) / 0.0) && !faults!(huge * huge + Exp(huge)));
}

#[test]
fn every_use_of_the_empty_set_is_a_fault() {
    let (x, mut y) = (iv(1, 2), iv(0, 0));
    assert!(faults!(x * EMPTY + x) && faults!(-EMPTY) && faults!(Hull(x, EMPTY)));
    assert!(faults!(Inf(EMPTY)) && faults!(EMPTY <= x) && faults!(x == EMPTY));
    assert!(!faults!(y = EMPTY) && !faults!(INTERVAL(y).is_empty()));
    assert!(!faults!(Intersection(y, x, -x)) && y.is_empty());
    assert!(faults!(Intersection(y, x, -x); y * x) && faults!(Pred(INTERVAL(1)) * x));
}

#[test]
fn a_variable_may_become_empty_later() {
    let (x, y, clear) = (iv(1, 2), [iv(1, 2), iv(3, 4)], |x: &mut Interval| *x = EMPTY);
    assert!(!faults!(INTERVAL s = 1, t = 1; for (INT i = 0; i < 3; i++) { s = t * x; t = s + 1; }));
    assert!(
        faults!(INTERVAL s = 1, t = 1; for (INT i = 0; i < 3; i++) { s * x; s = t; t = EMPTY; })
    );
    assert!(
        faults!(INTERVAL s = x * x; for (INT i = 0; i < 3; i++) { s * x; ({ clear(&mut s) }); })
    );
    assert!(
        faults!(INTERVAL s = x * 1; for (INT i = 0; i < 3; i++) Intersection(s, s * 1, y[i % 2]))
    );
}

#[test]
fn earlier_statements_are_done_and_the_faulting_one_is_not() {
    let (x, mut before, mut at, mut after) = (iv(-1, 1), EMPTY, iv(7, 7), EMPTY);
    assert!(faults!(before = x * 2; at += 1 / x; after = x));
    assert_eq!((before, at, after), (iv(-2, 2), iv(7, 7), EMPTY));
}

#[test]
fn only_a_bounded_interval_lies_inside_another() {
    let (ray, wider, unit) = (iv(1, f64::INFINITY), iv(0, f64::INFINITY), iv(1, 2));
    assert!(interval!(ray < wider));
    assert!(!interval!(#![strict] ray < wider) && !interval!(#![strict] ray * 2 < wider * 2));
    assert!(interval!(#![strict] unit * 2 < wider * 2) && interval!(#![strict] ray <= wider));
    assert!(interval!(#![strict] 1 < Sup(unit)));
}

#[test]
fn a_map_without_a_fixed_point_proves_none() {
    let x = iv(-4, 4);
    assert!(interval!(Sqrt(x) - 1 < x));
    interval! {
        BOOL proved;
        try { proved = Sqrt(x) - 1 < x; } catch (...) { proved = FALSE; }
    }
    assert!(!proved);
}

#[test]
fn a_fault_goes_to_the_nearest_handler() {
    let (x, mut path) = (iv(-1, 1), Vec::new());
    interval! {
        try {
            try { Log(x); path.push(0); } catch (...) { path.push(1); 1 / x; path.push(2); }
            path.push(3);
        } catch (...) {
            path.push(4);
            INTERVAL unchecked = Sqrt(x);
            path.push(unchecked == "[0, 1]" ? 5 : 6);
        }
    }
    assert_eq!(path, [1, 4, 5]);
}

interval! {
    INTERVAL root(INTERVAL x) { return Sqrt(x); }
    INTERVAL roots(INTERVAL x, INT n) { return n == 0 ? x : roots(root(x) - 1, n - 1); }
    VOID scale(INTERVAL &x, const INTERVAL &by) { x = 2 * x; x = x / by; }

    INTERVAL unchecked(INTERVAL x) { return root(x); }
    INT depth(INTERVAL x) {
        for (INT n = 0; ; n++) try { roots(x, n); } catch (...) { return n; }
    }
    BOOL scales(INTERVAL &x) {
        try { scale(x, x); return TRUE; } catch (...) { return FALSE; }
    }
}

#[test]
fn a_function_is_checked_where_a_try_calls_it() {
    assert_eq!(unchecked(iv(-1, 4)), iv(0, 2));
    assert_eq!([depth(iv(-1, 4)), depth(iv(1, 1)), depth(iv(4, 4))], [1, 3, 4]);
    let (mut x, mut y) = (iv(1, 2), iv(-1, 2));
    assert!(scales(&mut x) && !scales(&mut y));
    assert_eq!((x, y), (iv(0.5, 2), iv(-2, 4)));
}

#[test]
fn a_loop_goes_on_after_each_fault() {
    for bad in 0..21 {
        let mut x = [iv(4, 9); 21];
        x[bad] = iv(-1, 9);
        let (mut y, mut count) = ([EMPTY; 21], 0);
        interval! {
            for (INT i = 0; i < 21; i++) try { y[i] = Sqrt(x[i]) * 2; } catch (...) { count++; }
        }
        let expected: [_; 21] = std::array::from_fn(|i| if i == bad { EMPTY } else { iv(4, 6) });
        assert_eq!((y, count), (expected, 1));
    }
}

#[test]
fn jumps_reach_the_rust_loop_around() {
    let mut seen = Vec::new();
    for x in [iv(1, 1), iv(-1, 1), iv(2, 2), iv(8, 8), iv(1, 1)] {
        interval! {
            try { try { if (Sup(1 / x) < 0.2) break; } catch (...) { continue; } } catch (...) {}
        }
        seen.push(x);
    }
    assert_eq!(seen, [iv(1, 1), iv(2, 2)]);
}

#[test]
fn rust_ends_where_both_parts_return() {
    fn inverse(x: Interval) -> Interval {
        interval! { try { return 1 / x; } catch (...) { return INTERVAL(0); } }
    }
    assert_eq!([inverse(iv(2, 4)), inverse(iv(0, 4))], [iv(0.25, 0.5), iv(0, 0)]);
}

#[test]
fn rust_calls_that_are_data_need_no_braces() {
    let (x, mut stack, none) = (iv(-1, 4), vec![iv(1, 1)], None::<i32>);
    let pick = |option: Option<i32>, k: usize| iv(option.unwrap_or(0), [1, 2][k]);
    let sum = interval! {
        #![strict]
        Interval::new(0.0, 1.0) + stack.pop().unwrap() + pick(None, 0) + pick(none, stack.len())
            + x.sup() + { x.sqrt() }
    };
    assert_eq!(sum, iv(5, 10));
}

mod strict {
    use super::{EMPTY, Interval, catch_unwind, interval, iv};

    interval! {
        #![strict]
        INTERVAL ratio(INTERVAL x, INTERVAL y) { return x * x / (y * 2); }
        VOID logs(INTERVAL x[]) { for (INT i = 0; i < x.len(); i++) x[i] = Log(x[i]); }
        BOOL has_ratio(INTERVAL x, INTERVAL y) {
            try { ratio(x, y); } catch (...) { return FALSE; }
            return TRUE;
        }
    }

    fn message(run: fn() -> Interval) -> String {
        *catch_unwind(run).unwrap_err().downcast().unwrap()
    }

    #[test]
    fn a_fault_panics_with_the_function_and_its_argument() {
        assert_eq!(ratio(iv(2, 2), iv(1, 2)), iv(1, 2));
        assert_eq!(
            message(|| ratio(iv(2, 2), iv(-1, 2))),
            "`/` is not defined and continuous on all of [4, 4] and [-2, 4]"
        );
        let in_loop = || {
            let mut x = [iv(1, 1); 20];
            x[11] = iv(0, 3);
            logs(&mut x);
            x[0]
        };
        assert_eq!(message(in_loop), "`Log` is not defined and continuous on all of [0, 3]");
        assert!(message(|| ratio(iv(2, 2), EMPTY)).starts_with("`*` was given the empty interval"));
    }

    #[test]
    fn a_try_still_catches() {
        assert!(has_ratio(iv(2, 2), iv(1, 2)) && !has_ratio(iv(2, 2), iv(0, 2)));
    }
}
