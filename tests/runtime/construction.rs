//! Constructors and conversions, and what they refuse.

use crate::inputs::{floats, for_all, for_intervals};
use interval_dsl::{Interval, IntervalError};
use oracle::{Extended, assert_bounds};
use proptest::prelude::any;
use std::cell::Cell;
use std::ops::RangeInclusive;
use std::panic;
use std::sync::Once;

const INF: f64 = f64::INFINITY;

#[test]
fn constructors_are_const() {
    const BOUNDS: [Interval; 3] =
        [Interval::new(2.0, -2.0), Interval::sym_hull(-2.0), Interval::point(2.0)];
    const REFUSED: Result<Interval, IntervalError> = Interval::try_new(INF, INF);
    assert_eq!(BOUNDS.map(Interval::inf), [-2.0, -2.0, 2.0]);
    assert_eq!(BOUNDS.map(Interval::sup), [2.0; 3]);
    assert_eq!(REFUSED, Err(IntervalError::PointAtInfinity));
    assert_eq!(size_of::<Interval>(), 16);
}

#[test]
fn pairs_are_swapped_and_ranges_are_not() {
    for_all((floats(), floats()), |(r, s)| {
        let made = Interval::try_new(r, s);
        match oracle::Interval::try_new(r, s) {
            Some(expected) => assert_bounds!(made.unwrap(), expected),
            None => assert!(made.is_err()),
        }
        assert_eq!(Interval::try_from((r, s)), made);
        assert_eq!(Interval::try_from([r, s]), made);
        let from_range = if r > s { Err(IntervalError::ReversedBounds) } else { made };
        assert_eq!(Interval::try_from(r..=s), from_range);
    });
}

#[test]
fn floats_become_points() {
    assert_eq!(Interval::try_from(0.1).unwrap(), 0.1);
    assert_eq!(Interval::try_from(0.1_f32).unwrap(), f64::from(0.1_f32));
    assert_eq!(Interval::try_from(f32::NAN), Err(IntervalError::NanBound));
    assert_eq!(Interval::try_from(-INF), Err(IntervalError::PointAtNegInfinity));
}

#[test]
fn integers_are_enclosed() {
    macro_rules! check {
        ($($integer:ty)*) => {$(
            let check = |n: $integer| {
                let exact = Extended::Finite(n.to_string().parse().unwrap());
                assert_bounds!(Interval::from(n), oracle::Interval::enclosing(&[exact]), "{n}");
            };
            [<$integer>::MIN, 0, <$integer>::MAX].into_iter().for_each(check);
            for_all((any::<$integer>(), 0..<$integer>::BITS), |(n, shift)| check(n >> shift));
        )*};
    }
    check!(i8 u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize);
    let edge = 2_f64.powi(53);
    assert_eq!(Interval::from(1_i64 << 53), edge);
    assert_eq!(Interval::from((1_i64 << 53) + 1), Interval::new(edge, edge + 2.0));
}

#[test]
fn an_interval_becomes_a_range() {
    for_intervals(|(x, a)| {
        let range = RangeInclusive::from(x);
        assert_eq!(range.is_empty(), a.is_empty());
        assert!(a.has_bounds(*range.start(), *range.end()));
    });
}

#[test]
fn the_error_is_an_error() {
    let error: Box<dyn std::error::Error> = Interval::try_new(1.0, f64::NAN).unwrap_err().into();
    assert_eq!(error.to_string(), "NaN is not a bound of an interval");
}

/// The message of the panic that `action` raises, and whether it points into this file.
fn panic_of(action: impl FnOnce() -> Interval + panic::UnwindSafe) -> (String, bool) {
    thread_local!(static BLAMES_THIS_FILE: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            BLAMES_THIS_FILE.set(info.location().is_some_and(|at| at.file() == file!()));
            previous(info);
        }));
    });
    let payload = panic::catch_unwind(action).expect_err("no panic");
    (*payload.downcast().unwrap(), BLAMES_THIS_FILE.take())
}

#[test]
#[allow(clippy::op_ref)]
fn panics_name_the_value_and_the_caller() {
    const X: Interval = Interval::EMPTY;
    let uses: [fn(f64) -> Interval; 13] = [
        |r| Interval::point(r),
        |r| Interval::new(r, r),
        |r| Interval::add_bounds(r, 1.0),
        |r| Interval::div_bounds(1.0, r),
        |r| X + r,
        |r| X - &r,
        |r| &X * r,
        |r| &X / &r,
        |r| r + X,
        |r| &r - X,
        |r| r * &X,
        |r| &r / &X,
        |r| {
            let mut x = X;
            x *= r;
            x
        },
    ];
    for r in [f64::NAN, INF, -INF] {
        for (index, misuse) in uses.into_iter().enumerate() {
            let (message, blames_caller) = panic_of(|| misuse(r));
            assert!(message.starts_with(&format!("{r} ")), "{index}: {message}");
            assert!(blames_caller, "{index}");
        }
    }
    let (message, blames_caller) = panic_of(|| Interval::sym_hull(f64::NAN));
    assert!(message.starts_with("NaN ") && blames_caller);
}
