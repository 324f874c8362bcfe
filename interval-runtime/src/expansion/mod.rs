//! What the expansion of `interval!` calls. None of it is public API.
//!
//! The macro does not know the types of the Rust names in a block, so it leaves overloading and
//! its errors to these traits. Every value in an expansion is an [`Int`], an `f64`, a
//! [`Literal`], an [`Interval`] or a `bool`.

mod arithmetic;
pub mod audit;
pub mod callee;
mod capture;
pub mod checked;
mod compare;
mod container;
mod convert;
pub mod each;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod flush;
mod frame;
mod functions;
mod gate;
pub mod inference;
mod int;
mod kind;
pub mod length;
mod lent;
pub mod narrowing;
mod outlined;
mod part;
mod place;
mod power;
mod proof;
pub mod rounding;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub mod routines;
mod row;
pub mod slopes;
pub mod table;
mod view;

pub use crate::integer_power::CHAINED_EXPONENTS;
pub use crate::{Decoration, Interval, Model, domain, real};
pub use arithmetic::{Arithmetic, Branch, Common, Signed};
pub use capture::Capture;
pub use compare::{Above, Equality, Within};
pub use convert::{Finish, IntoBool, IntoInt, IntoInterval, IntoReal, Lift, Literal, Pass};
pub use frame::{Align16, Align32, Align64, Frame, Output, Settle};
pub use functions::{Distance, Either, Extended};
pub use gate::{Deferred, Gate};
pub use int::{Int, IntOperations};
pub use kind::{Kind, Stored, type_of};
pub use lent::Lent;
pub use outlined::{OutlinedArithmetic, outlined};
pub use part::{Part, Unknown};
pub use place::{Assign, Place};
pub use power::{Power, whole_exponent};
pub use proof::{Otherwise, Span, TypeOf, captures, is_at_hand, type_at};
pub use view::{Opaque, Probe, Probed, Untyped, View};
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub use {core::arch::asm, flush::keeping_subnormals};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use crate::cpu::{has_avx2, has_avx512, may_name_rounding};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use flush::control_word;

/// The most that the choices at run time may take from the CPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cpu {
    /// Only what the build has enabled.
    Baseline,
    /// AVX2 and FMA.
    Avx2,
    /// All that it has.
    Any,
}

/// Hides features of the CPU from the whole process, so that tests and benchmarks reach the code
/// for older ones. It changes no result.
pub fn limit_cpu(#[allow(unused_variables)] most: Cpu) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    crate::cpu::limit(most);
}

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline]
pub fn unlikely() {}

/// Stands for a value that the program never reaches.
#[cold]
#[track_caller]
#[must_use]
pub fn unreachable<T>() -> T {
    unreachable!("internal error in `interval!`")
}
