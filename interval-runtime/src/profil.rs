//! The part of `interval_dsl::profil` that needs no vectors or matrices.
#![allow(non_snake_case, non_upper_case_globals, clippy::legacy_numeric_constants)]

use crate::{Interval, real};
use core::fmt::Display;

/// +∞, as a `REAL`.
pub const BiasPosInf: f64 = f64::INFINITY;

/// −∞, as a `REAL`.
pub const BiasNegInf: f64 = f64::NEG_INFINITY;

/// NaN, as a `REAL`.
pub const BiasNaN: f64 = f64::NAN;

/// The distance from 1 to the next `REAL`.
pub const BiasEpsilon: f64 = f64::EPSILON;

/// The least positive `REAL`.
pub const BiasEta: f64 = f64::from_bits(1);

// Rust's own items, so that a program may import both modules whole.
pub use core::f64::{INFINITY, NAN};

/// The relative width: `Diam(a)` if `a` holds 0, else `Diam(a) / |Mid(a)|`. NaN for empty.
#[must_use]
pub fn RelDiam(a: impl Argument<Interval>) -> f64 {
    let a = a.value();
    if a.contains(0.0) { a.diam() } else { a.diam() / a.mid().abs() }
}

/// The tightest interval around what `text` names, such as `"0.1"` or `"[1, 2]"`.
///
/// # Panics
///
/// If the text names no interval. [`str::parse`] returns the error instead.
#[must_use]
#[track_caller]
pub fn Enclosure(text: impl AsRef<str>) -> Interval {
    let text = text.as_ref();
    match text.parse() {
        Ok(interval) => interval,
        Err(error) => panic!("{text:?} is no interval: {error}"),
    }
}

/// Stops the program. It is `VOID` as in PROFIL, so a `return` after it draws no warning.
///
/// # Panics
///
/// Always, with `message`.
#[track_caller]
pub fn FatalError(message: impl Display) {
    panic!("{message}")
}

/// Reports errors. There are no levels to set: each error stops the program.
pub enum ErrorHandler {}

impl ErrorHandler {
    /// Panics with `message`.
    #[track_caller]
    pub fn Error(message: impl Display) {
        FatalError(message);
    }

    /// Panics with `message`.
    #[track_caller]
    pub fn SevereError(message: impl Display) {
        FatalError(message);
    }

    /// Panics with `message`.
    #[track_caller]
    pub fn FatalError(message: impl Display) {
        FatalError(message);
    }

    /// Prints `message` to standard error, and goes on.
    #[cfg(feature = "std")]
    pub fn Warning(message: impl Display) {
        std::eprintln!("{message}");
    }
}

macro_rules! of_c {
    ($($(#[$doc:meta])* $name:ident($($x:ident),*) = $function:path;)*) => {$(
        $(#[$doc])*
        #[inline]
        #[must_use]
        pub fn $name($($x: impl Argument<f64>),*) -> f64 {
            $function($($x.value()),*)
        }
    )*};
}

of_c! {
    /// The absolute value.
    fabs(r) = f64::abs;
    /// The square root.
    sqrt(r) = real::sqrt;
    /// `e` to the power `r`.
    exp(r) = real::exp;
    /// The natural logarithm.
    log(r) = real::log;
    /// The sine.
    sin(r) = real::sin;
    /// The cosine.
    cos(r) = real::cos;
    /// `r` to the power `s`.
    pow(r, s) = real::pow;
}

use argument::Argument;

mod argument {
    use crate::Interval;

    /// What C++ would pass as a `T`: also an integer for a `REAL`, and a reference parameter.
    #[diagnostic::on_unimplemented(
        message = "this function takes a `{T}`, found `{Self}`",
        note = "for an interval write `IAbs`, `Sqrt`, `Exp`, `Log`, `Sin`, `Cos` or `Power`"
    )]
    pub trait Argument<T>: Sized {
        fn value(self) -> T;
    }

    macro_rules! arguments {
        ($($source:ty),* => $target:ty: |$x:ident| $value:expr) => {$(
            #[diagnostic::do_not_recommend]
            impl Argument<$target> for $source {
                #[inline]
                fn value(self) -> $target {
                    let $x = self;
                    $value
                }
            }
        )*};
    }

    arguments!(Interval => Interval: |a| a);
    arguments!(&Interval, &mut Interval => Interval: |a| *a);
    arguments!(f64 => f64: |r| r);
    arguments!(&f64, &mut f64 => f64: |r| *r);
    // With one integer type, rustc infers it for a literal or an `INT`.
    arguments!(i64 => f64: |n| n as f64);
    arguments!(&i64, &mut i64 => f64: |n| *n as f64);
}
