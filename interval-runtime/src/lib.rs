//! The `Interval` type and the run-time support of `interval-dsl`.
#![no_std]

#[cfg(any(test, feature = "std"))]
extern crate std;

mod algebraic;
mod arith;
mod constants;
mod convert;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(any(miri, feature = "portable"), allow(dead_code))]
mod cpu;
mod elementary;
mod error;
#[doc(hidden)]
pub mod expansion;
mod integer_power;
mod interval;
#[cfg(feature = "num-traits")]
mod num_traits_impls;
mod numeric;
mod ops;
pub mod profil;
pub mod real;
mod rounding;
#[cfg(feature = "serde")]
mod serde_impls;
mod set;
mod text;
mod value;

pub use error::IntervalError;
pub use interval::Interval;
pub use text::ParseIntervalError;
