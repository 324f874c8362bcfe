//! Interval arithmetic in the notation of PROFIL/BIAS.
#![no_std]

mod macros;
mod target;

pub use interval_macros::interval_scope;
pub use interval_runtime::{Interval, IntervalError, ParseIntervalError, real};

/// What expansions refer to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use interval_macros::{compile, explain};
    pub use interval_runtime::expansion::*;
}
