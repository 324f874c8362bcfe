//! What the expansion of `interval!` calls. None of it is public API.
//!
//! The macro does not know the types of the Rust names in a block, so it leaves overloading and
//! its errors to these traits. Every value in an expansion is an [`Int`], an `f64`, a
//! [`Literal`], an [`Interval`] or a `bool`.

mod arithmetic;
mod capture;
mod compare;
mod container;
mod convert;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod flush;
mod frame;
mod functions;
mod gate;
mod int;
mod kind;
mod lent;
mod outlined;
mod place;
mod power;
mod proof;
mod view;

pub use crate::{Interval, real};
pub use arithmetic::{Arithmetic, Branch, Common, Signed};
pub use capture::Capture;
pub use compare::{Above, Equality, Within};
pub use convert::{Finish, IntoBool, IntoInt, IntoInterval, IntoReal, Literal, Pass};
pub use frame::{Align16, Align32, Align64, Frame, Output, Settle};
pub use functions::{Distance, Either, Extended};
pub use gate::{Deferred, Gate};
pub use int::{Int, IntOperations};
pub use kind::{Kind, Stored, type_of};
pub use lent::Lent;
pub use outlined::{OutlinedArithmetic, outlined};
pub use place::{Assign, Place};
pub use power::{Power, whole_exponent};
pub use proof::{Otherwise, Span, TypeOf, captures, type_at};
pub use view::{ArrayLen, Opaque, Probe, Probed, View};
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub use {core::arch::asm, flush::keeping_subnormals};

/// Whether this CPU and its operating system run AVX2 code.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
#[must_use]
pub fn has_avx2() -> bool {
    cpufeatures::new!(avx2, "avx2");
    avx2::get()
}

/// Whether they run AVX-512 code. VBMI2 rules out the first such CPUs, which it slows down.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
#[must_use]
pub fn has_avx512() -> bool {
    cpufeatures::new!(avx512, "avx2", "avx512f", "avx512dq", "avx512vl", "avx512vbmi2");
    avx512::get()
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
