//! Refuses, in checked code, a Rust call that takes an interval and gives one.
//!
//! As in `view.rs`, an inherent method and a trait's method share a name, and the type decides.

use super::{Int, Literal};
use crate::Interval;
use core::marker::PhantomData;

/// The call takes an interval.
pub struct Takes;

/// It takes none, as far as is known.
pub struct TakesNone;

impl Takes {
    /// With one more operand.
    #[inline]
    #[must_use]
    pub fn or<T>(self, _: T) -> Self {
        self
    }
}

impl TakesNone {
    /// With one more operand.
    #[inline]
    pub fn or<T>(self, other: T) -> T {
        other
    }
}

/// An interval. For an argument also a list of them, which as a receiver is only storage.
pub trait Carries<const IS_ARGUMENT: bool> {}

impl<const IS_ARGUMENT: bool> Carries<IS_ARGUMENT> for Interval {}
impl<T: Carries<IS_ARGUMENT> + ?Sized, const IS_ARGUMENT: bool> Carries<IS_ARGUMENT> for &T {}
impl<T: Carries<IS_ARGUMENT> + ?Sized, const IS_ARGUMENT: bool> Carries<IS_ARGUMENT> for &mut T {}
impl<T: Carries<true>> Carries<true> for [T] {}
impl<T: Carries<true>, const N: usize> Carries<true> for [T; N] {}
#[cfg(feature = "std")]
impl<T: Carries<true>> Carries<true> for std::vec::Vec<T> {}

/// The type of an argument or a receiver.
pub struct Operand<T: ?Sized, const IS_ARGUMENT: bool>(pub PhantomData<T>);

impl<T: Carries<IS_ARGUMENT> + ?Sized, const IS_ARGUMENT: bool> Operand<T, IS_ARGUMENT> {
    /// It is an interval.
    #[inline]
    #[must_use]
    pub fn __interval_takes(self) -> Takes {
        Takes
    }
}

/// The answer for any other type.
pub trait Other: Sized {
    /// It is no interval.
    #[inline]
    fn __interval_takes(self) -> TakesNone {
        TakesNone
    }
}

impl<T: ?Sized, const IS_ARGUMENT: bool> Other for Operand<T, IS_ARGUMENT> {}

/// A call from which checked code may take a result of type `R`.
#[diagnostic::on_unimplemented(
    message = "this Rust call takes an interval and gives one, so its domain cannot be checked",
    label = "inside `try` or under `#![strict]`",
    note = "use a built-in such as `Sqrt(x)`, or a function of this invocation",
    note = "to take the result as data, unchecked, put the call in braces: `{{ g(x) }}`"
)]
pub trait Checkable<R>: Sized {
    /// Does nothing.
    #[inline]
    fn audit(self, _: R) {}
}

#[diagnostic::do_not_recommend]
impl<R> Checkable<R> for TakesNone {}

macro_rules! no_intervals {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Checkable<$type> for Takes {}
    )*};
}

no_intervals!(Int, f64, Literal, bool);
