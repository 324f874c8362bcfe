//! The `Interval` type and the run-time support of `interval-dsl`.
#![no_std]

#[cfg(any(test, feature = "std"))]
extern crate std;

mod algebraic;
mod aliases;
mod arith;
mod constants;
mod convert;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(any(miri, feature = "portable"), allow(dead_code))]
mod cpu;
mod decorated;
mod decoration;
#[doc(hidden)]
pub mod domain;
// Its functions of many intervals at once serve the regions, which other CPUs lack.
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused))]
mod elementary;
mod error;
#[doc(hidden)]
pub mod expansion;
mod integer_power;
mod interval;
mod model;
mod mul_add;
#[cfg(feature = "num-traits")]
mod num_traits_impls;
mod numeric;
mod ops;
mod overlap;
pub mod profil;
mod radius;
pub mod real;
mod relations;
mod reverse;
mod rounding;
#[cfg(feature = "serde")]
mod serde_impls;
mod set;
mod steps;
mod text;
mod value;

pub use decorated::Decorated;
pub use decoration::Decoration;
pub use error::IntervalError;
pub use interval::Interval;
pub use model::Model;
pub use overlap::Overlap;
pub use text::ParseIntervalError;
