//! Judges a Rust call in checked code by what it takes and gives. No judgement ever runs.
//!
//! A call that gives an interval is refused, unless each operand is known to hold none. One that
//! is seen to take an interval, and gives a number or changes it, gets a warning.

mod class;
mod keeping;

pub use class::Classify;
pub use keeping::{Any, Keeper, Measure, Receiver, Storage};

use super::{Int, unreachable};
use class::{Changed, Intervals, Nothing, Number};
use core::marker::PhantomData;
use core::pin::Pin;

/// The value, whose type the first argument learns.
#[inline(always)]
pub fn seen<T>(_: PhantomData<T>, value: T) -> T {
    value
}

/// Likewise for a place.
pub fn seen_at<T: ?Sized>(_: PhantomData<T>, _: &T) {}

/// A method may change its receiver.
#[must_use]
pub fn as_receiver<'a, T: ?Sized>(_: PhantomData<T>) -> PhantomData<&'a mut T> {
    PhantomData
}

/// Stands for a type that may or may not hold intervals, and is the class of all such.
pub struct Opaque;

/// The warning. As in `rounding.rs`, it is rustc's for an unused result.
#[must_use = "this Rust call takes an interval, and nothing checks what it does with it: use a \
    built-in such as `Inf(a)` or `INTERVAL(a).subset(b)`, or a function of this invocation; to \
    take it on trust, put the call in braces: `{ g(x) }`, or as a statement `({ g(&mut x) });`"]
pub struct UncheckedCall;

/// The class of an operand, from which a call may make a result of the class `G`. What follows
/// the call, such as a field, makes that a `W`.
#[diagnostic::on_unimplemented(
    message = "this Rust call may take an interval and gives one, so its domain cannot be checked",
    label = "inside `try`, under `#![strict]` or in a `#[differentiable]` function",
    note = "use a built-in such as `Sqrt(x)`, or a function of this invocation",
    note = "to take the result as data, unchecked, put the call in braces: `{{ g(x) }}`"
)]
pub trait Checkable<G, W>: Sized {
    /// The warning, if there is one.
    type Verdict;

    /// Never runs.
    fn audit(self, _: G, _: W) -> Self::Verdict {
        unreachable()
    }
}

/// A class, or the type of a value, that is not known to be an interval.
pub trait NoInterval {}

impl NoInterval for Nothing {}
impl NoInterval for Number {}
impl NoInterval for Opaque {}
impl NoInterval for Int {}
impl NoInterval for f64 {}
impl NoInterval for bool {}

macro_rules! verdicts {
    ($([$($generics:tt)*] $takes:ty => $gives:ty: $verdict:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Checkable<$gives, W> for $takes {
            type Verdict = $verdict;
        }
    )*};
}

verdicts! {
    [G, W] Nothing => G: ();
    [G, W] Number => G: ();
    [W] Opaque => Nothing: ();
    [W] Opaque => Number: ();
    [W: NoInterval] Opaque => Opaque: ();
    [W] Intervals => Nothing: ();
    [W] Intervals => Number: Pin<UncheckedCall>;
    [W: NoInterval] Intervals => Opaque: Pin<UncheckedCall>;
    [W] Changed => Nothing: Pin<UncheckedCall>;
    [W] Changed => Number: Pin<UncheckedCall>;
    [W: NoInterval] Changed => Opaque: Pin<UncheckedCall>;
}
