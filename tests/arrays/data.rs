//! Inputs, their exact counterparts, and what a panic says.

use interval_dsl::Interval;
use interval_dsl::nalgebra::{DMatrix, DVector};
use oracle::{Generator, assert_bounds, to_product};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

pub type Exact = oracle::Interval;

/// Sizes on both sides of each width of a group.
pub const SIZES: [usize; 7] = [0, 1, 3, 4, 8, 13, 21];

pub fn exact(x: Interval) -> Exact {
    if x.is_empty() { Exact::EMPTY } else { Exact::new(x.inf(), x.sup()) }
}

/// One element in eight may be empty, unbounded or extreme.
pub fn intervals(random: &mut Generator, rows: usize, columns: usize) -> DMatrix<Interval> {
    DMatrix::from_fn(rows, columns, |_, _| {
        let is_special = random.below(8) == 0;
        to_product!(if is_special { random.interval() } else { random.ordinary_interval() })
    })
}

pub fn reals(random: &mut Generator, rows: usize, columns: usize) -> DMatrix<f64> {
    DMatrix::from_fn(rows, columns, |_, _| random.ordinary_real())
}

pub fn interval_vector(random: &mut Generator, n: usize) -> DVector<Interval> {
    DVector::from_column_slice(intervals(random, n, 1).as_slice())
}

pub fn real_vector(random: &mut Generator, n: usize) -> DVector<f64> {
    DVector::from_fn(n, |_, _| random.ordinary_real())
}

pub fn vector(bounds: &[(f64, f64)]) -> DVector<Interval> {
    DVector::from_iterator(bounds.len(), bounds.iter().map(|&(lo, hi)| Interval::new(lo, hi)))
}

#[track_caller]
pub fn assert_each(found: &[Interval], count: usize, expected: impl Fn(usize) -> Exact) {
    assert_eq!(found.len(), count);
    for (at, &element) in found.iter().enumerate() {
        assert_bounds!(element, expected(at), "element {at} of {count}");
    }
}

#[derive(Debug, PartialEq)]
pub struct Panic {
    pub message: String,
    pub line: u32,
}

/// The panic that `run` must raise, in one of these tests' own files.
#[track_caller]
pub fn panic_of<T>(run: impl FnOnce() -> T) -> Panic {
    thread_local! {
        static IS_EXPECTED: Cell<bool> = const { Cell::new(false) };
        static LINE: Cell<Option<u32>> = const { Cell::new(None) };
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_EXPECTED.get() {
                return usual(info);
            }
            LINE.set(
                info.location().filter(|at| at.file().starts_with("tests")).map(|at| at.line()),
            );
        }));
    });
    IS_EXPECTED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    IS_EXPECTED.set(false);
    let message = *outcome.err().expect("a panic").downcast::<String>().expect("a message");
    let line = LINE.take().unwrap_or_else(|| panic!("{message:?} does not name the user's file"));
    Panic { message, line }
}

/// Asserts that the code panics with this message, and names the line on which this macro starts.
macro_rules! assert_panics {
    ($message:expr, $code:expr) => {{
        let found = $crate::data::panic_of(|| $code);
        assert_eq!(found.message, $message);
        assert!((line!()..line!() + 4).contains(&found.line), "{found:?}");
    }};
}

pub(crate) use assert_panics;
