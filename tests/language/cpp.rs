//! The spellings of C++, and the Rust names that they leave alone.

use crate::iv;
use interval_dsl::interval;
use std::hint::black_box;

#[test]
fn the_types_of_c_declare_and_cast() {
    let k = 3_u8;
    interval! {
        CONST double half = 0.5;
        int n = 7;
        long m = 2, big = 1;
        long long int wide = big * 4000000000;
        bool CONST odd = n % m == 1;
        double ratio = (double) n / m + (double) 1 / (long) k;
    }
    assert_eq!((half, wide, odd, ratio), (0.5, 4_000_000_000_i64, true, 3.5 + 1.0 / 3.0));
}

#[test]
#[allow(non_snake_case)]
fn new_words_take_no_rust_name() {
    let double = |r: f64| 2.0 * r;
    let throw = |n: i64| assert_eq!(n, 2);
    let (long, int, bool, void, CONST, template, new) = (5.0, 3.0, 1.0, 2.0, 4.0, 1, 6);
    let (mut inline, mut goto) = (0, 0);
    interval! {
        inline = 2;
        goto = template < new ? new : 0;
        throw(inline);
        INTERVAL a(bool, void);
        INTERVAL b(CONST);
        REAL r = double(1.0) + (double)(2.0) + ((long) - 1) + (int) * CONST + (void) as f64;
    }
    assert_eq!((inline, goto, a, b, r), (2, 6, iv(1, 2), iv(4, 4), 24.0));
    assert_eq!(interval! { INT CONST = 2; long int = 3; CONST * int }, 6);
}

#[test]
fn a_comma_joins_assignments() {
    let x = iv(1, 2);
    interval! { INTERVAL a, b; INT n = 0; if (n == 0) a = x * x, b = a + x, n++; else a = b = 0; }
    assert_eq!((a, b, n), (iv(1, 4), iv(2, 6), 1));
}

#[test]
fn a_bool_is_an_integer() {
    let (x, yes) = ([iv(1, 2), iv(-1, 1), iv(0, 3)], black_box(true));
    interval! {
        INT holding = 0, flag = yes, both = TRUE + yes_or_no(1);
        INTERVAL sum = 0;
        for (INT i = 0; i < 3; i++) { holding += 0 <= x[i] * x[i]; sum += x[i] * x[i] * (i > 0); }
        BOOL is_two = (holding == 2) == 2, is_one = (holding == 2) == 1, same = yes == TRUE;
        INT mixed = flag > 1 ? TRUE : 5;
        BOOL chosen = flag ? yes : FALSE;
    }
    assert_eq!((holding, flag, both, sum, mixed), (2, 1, 2, iv(-1, 10), 5));
    assert_eq!((is_two, is_one, same, chosen), (false, true, true, true));
    assert!(!interval!(black_box(2) == TRUE));
}

interval! { BOOL yes_or_no(INT n) { while (1) { if (!n) return 0; return n; } } }

#[test]
fn an_integer_is_a_condition() {
    let (x, mut left, step) = (iv(2, 2), 3_u32, black_box(2));
    interval! {
        INTERVAL a = 1, b = 1;
        for (INT n = 4; n; n--) if (n % 2 && step) a *= x;
        while (left) { b *= x; left--; }
        for (INT i = 0; i < 4; i++) if (i - step) b *= x;
    }
    assert_eq!((a, b, left), (iv(4, 4), iv(64, 64), 0));
    assert!(!yes_or_no(0));
}

#[test]
fn machine_nan_is_a_real() {
    struct Machine;
    impl Machine {
        const NAN: f64 = 1.0;
    }
    assert!(interval!(Machine::NaN).is_nan());
    assert_eq!(interval!(Machine::NAN), 1.0);
}

#[test]
fn constants_among_statements_stay_variables() {
    let r = black_box(2.0);
    interval! {
        const REAL c = 3.0, d = r;
        INTERVAL scaled(INTERVAL x, REAL c) { return c * x; }
    }
    let c = c + d;
    assert_eq!(scaled(iv(1, 2), c), iv(5, 10));
}

#[test]
fn a_constant_serves_functions_and_statements() {
    let x = iv(1, 2);
    let y = interval! { const INT n = 2; INTERVAL f(INTERVAL x) { return n * x; } f(x) * n };
    assert_eq!(y, iv(4, 8));
}

#[test]
fn a_cast_takes_integers_in_parentheses() {
    assert_eq!(interval! { int n = black_box(2); (double)(n + 1) / 2 }, 1.5);
}
