//! Types, declarations and constructors.

use crate::iv;
use interval_dsl::{Interval, interval};

#[test]
fn intervals_have_every_form() {
    interval! {
        INTERVAL a, b(2.0), c(1, 3), d(c), e = c + b;
        a = 0.5;
        const INTERVAL f = INTERVAL(4) + INTERVAL(-1, 1);
    }
    assert_eq!(
        [a, b, c, d, e, f],
        [iv(0.5, 0.5), iv(2, 2), iv(1, 3), iv(1, 3), iv(3, 5), iv(3, 5)]
    );
}

#[test]
fn scalars_have_their_rust_types() {
    interval! {
        REAL r, s = 1, t(2.5);
        r = s + t;
        BOOL yes = TRUE && true, no = FALSE || false;
        INT i = 7 % 4;
    }
    let all: (f64, bool, bool, i64) = (r, yes, no, i);
    assert_eq!(all, (3.5, true, false, 3));
}

#[test]
fn rust_may_assign_what_the_block_left_open() {
    interval! { INTERVAL later; }
    later = iv(1, 2);
    assert_eq!(later.sup(), 2.0);
}

#[test]
fn bounds_are_swapped_at_run_time() {
    let (lo, hi, x) = (1.0, 2.0, iv(1, 2));
    assert_eq!(interval!(INTERVAL(hi, lo)), x);
    assert_eq!(interval!(INTERVAL(Sup(x * x), Inf(x * x)) * x), iv(1, 8));
    assert_eq!(interval!(INTERVAL(Machine::PosInfinity, lo)), Interval::new(1.0, f64::INFINITY));
}

#[test]
fn inner_blocks_shadow() {
    let x = iv(1, 2);
    interval! {
        INTERVAL a = x * x, b;
        { INTERVAL a = x * 3; INTERVAL x = a * a; b = x; }
        a = a * x;
    }
    assert_eq!((a, b), (iv(1, 8), iv(9, 36)));
}
