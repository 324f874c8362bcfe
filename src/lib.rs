//! Interval arithmetic whose bounds are never wrong, in the notation of PROFIL/BIAS.
//!
//! [`interval!`] compiles whole expressions, statements and loops to code that switches the
//! rounding mode once. [`Interval`] is the type that it computes on, with operators of its own.
//!
//! ```
//! use interval_dsl::{Interval, interval};
//!
//! let x = [Interval::new(1.0, 2.0), Interval::new(-1.0, 3.0)];
//! interval! {
//!     INTERVAL sum = 0;
//!     for (INT i = 0; i < x.len(); i++) sum += Sqr(x[i]) / 10;
//! }
//! assert!(sum.contains(0.1) && sum.contains(1.3));
//! ```
//!
//! The manual is in the package's `docs` folder; start with `language.md`.
#![no_std]

#[cfg(doctest)]
mod doctests;
mod macros;
pub mod profil;
mod target;

pub use interval_macros::interval_scope;
#[cfg(feature = "numerics")]
pub use interval_numerics::{linalg, nalgebra, search as solve};
pub use interval_runtime::{Decorated, Decoration, Model, Overlap};
pub use interval_runtime::{Interval, IntervalError, ParseIntervalError, real};

/// What expansions refer to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use interval_macros::{compile, explain};
    #[cfg(feature = "numerics")]
    pub use interval_numerics::expansion as numerics;
    pub use interval_runtime::expansion::*;
}
