//! Panics name their cause and the user's line, and leave the earlier statements done.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::cell::RefCell;
use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

struct Report {
    message: String,
    file: String,
    line: u32,
}

thread_local! {
    static LAST: RefCell<Option<Report>> = const { RefCell::new(None) };
}

#[track_caller]
fn assert_panics<T>(phrase: &str, run: impl FnOnce() -> T) {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            LAST.set(info.location().map(|at| Report {
                message: info.to_string(),
                file: at.file().to_owned(),
                line: at.line(),
            }));
            usual(info);
        }));
    });
    assert!(panic::catch_unwind(AssertUnwindSafe(run)).is_err(), "no panic");
    let (Report { message, file, line }, here) = (LAST.take().unwrap(), panic::Location::caller());
    assert!(message.contains(phrase), "{message}");
    assert_eq!((&*file, line), (here.file(), here.line()));
}

#[test]
#[rustfmt::skip]
fn nan_and_infinity_are_no_points() {
    let (a, all, nan, inf) = (iv(1, 2), Interval::ENTIRE, black_box(f64::NAN), f64::INFINITY);
    assert_panics("NaN", || interval!(a * a + nan));
    assert_panics("NaN", || interval!(INTERVAL(0, nan)));
    assert_panics("NaN", || interval!(nan <= a));
    assert_panics("inf is not", || interval!(a * a * inf));
    assert_panics("inf is not", || interval!(AddBounds(1, inf)));
    assert_panics("-inf is not", || interval!(Inf(all * a) * a));
    assert_panics("NaN", || interval!(SymHull(Diam(a / 0)) * a));
    assert_panics("-inf is not", || interval!(INTERVAL(Inf(all * a), Inf(all)) * a));
}

#[test]
#[rustfmt::skip]
fn a_bad_element_leaves_the_earlier_iterations_done() {
    let (mut x, mut r) = ([iv(1, 2); 9], [2.0; 9]);
    r[6] = f64::NAN;
    assert_panics("NaN", || interval! { for (INT i = 0; i < 9; i++) x[i] *= r[i]; });
    assert_eq!(x[5..8], [iv(2, 4), iv(1, 2), iv(1, 2)]);
}

#[test]
#[rustfmt::skip]
fn an_index_out_of_range_panics_as_in_rust() {
    let (mut x, mut s) = (vec![iv(1, 2); 6], iv(0, 0));
    let message = "index out of bounds: the len is 6 but the index is 6";
    assert_panics(message, || interval! { for (INT i = 0; i < 99; i++) { x[i] *= 2; s += x[i]; } });
    assert_eq!((&x[..], s), (&[iv(2, 4); 6][..], iv(12, 24)));
    assert_panics("is -1", || interval! { for (INT i = 0; i < 6; i++) s += x[i - 1] * 2; });
    assert_panics(message, || interval! { for (INT i = 0; i < 6; i++) s += x[6] * x[i]; });
    interval! { for (INT i = 0; i < 0; i++) s += x[6] * x[i]; }
    assert_eq!(s, iv(12, 24));
}

#[test]
#[rustfmt::skip]
fn integers_never_wrap() {
    let (mut a, mut small) = (iv(1, 1), 250_u8);
    assert_panics("overflow", || interval! { for (INT i = 1; i > 0; i *= 2) a *= 2; });
    assert_eq!(a, 2_f64.powi(63));
    assert_panics("by zero", || interval! { for (INT i = 2; i >= 0; i--) a *= 2 / i; });
    assert_panics("256 does not fit in `u8`", || interval! { for (;;) { a *= a; small++; } });
    assert_eq!(small, 255);
}
