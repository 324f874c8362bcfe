//! Judges a Rust call in checked code by what it takes and gives. No judgement ever runs.
//!
//! A call that gives an interval is refused, unless each operand is known to hold none. So is one
//! that may change an interval. One that is seen to take an interval, and gives a number, gets a
//! warning.

mod callable;
mod class;
mod keeping;
mod search;
mod standard;

pub use callable::{require_no_capture, require_no_state};
pub use class::{Classify, as_argument, as_state};
pub use keeping::{Keeper, Measure, Other, Reading, Receiver};
pub use search::Own;
pub use standard::{Idle, RenameYourMethodOrPutTheCallInBraces, name};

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
pub fn seen_at<T: ?Sized>(_: PhantomData<T>, place: &T) -> &T {
    place
}

/// A value of the type. Never runs.
#[must_use]
pub fn value_of<T>(_: PhantomData<T>) -> T {
    unreachable()
}

/// Stands for a type that may or may not hold intervals, and is the class of all such.
pub struct Opaque;

/// The warning. As in `rounding.rs`, it is rustc's for an unused result.
#[must_use = "this Rust call takes an interval, and nothing checks what it does with it: use a \
    built-in such as `Inf(a)` or `INTERVAL(a).subset(b)`, or a function of this invocation; to \
    take it on trust, put the call in braces: `{ g(x) }`, or as a statement `({ g(x) });`"]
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
    [W] Changed => Nothing: Changed;
    [W] Changed => Number: Changed;
    [W: NoInterval] Changed => Opaque: Changed;
}

/// Any verdict but `Changed`, whose error needs words of its own.
#[diagnostic::on_unimplemented(
    message = "this Rust call may change an interval, so its domain cannot be checked",
    label = "inside `try`, under `#![strict]` or in a `#[differentiable]` function",
    note = "use a built-in such as `x = Sqrt(x)`, or a function of this invocation",
    note = "to take the change on trust, put the call in braces: `{{ g(&mut x) }}`, or as a statement `({{ g(&mut x) }});`"
)]
pub trait Unchanging: Sized {
    /// Never runs.
    #[allow(clippy::return_self_not_must_use)]
    fn require(self) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl Unchanging for () {}
#[diagnostic::do_not_recommend]
impl Unchanging for Pin<UncheckedCall> {}

/// The class of a statement's receiver, if the other verdicts can judge it.
#[diagnostic::on_unimplemented(
    message = "this Rust statement may change an interval out of sight, so its domain cannot be checked",
    label = "inside `try`, under `#![strict]` or in a `#[differentiable]` function",
    note = "use a built-in such as `s.x = Sqrt(s.x)`, or a function of this invocation",
    note = "to take the change on trust, put the statement in braces: `({{ s.update() }});`"
)]
pub trait Stateless: Sized {
    /// Never runs.
    fn require(self) {}
}

#[diagnostic::do_not_recommend]
impl Stateless for Nothing {}
#[diagnostic::do_not_recommend]
impl Stateless for Number {}
#[diagnostic::do_not_recommend]
impl Stateless for Intervals {}
