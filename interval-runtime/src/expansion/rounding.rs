//! Warns of a rounded number that becomes an interval.
//!
//! The warning is rustc's for an unused result, the only one with our words that can depend on a
//! type without steering its inference. Behind a `Pin`, rustc does not advise to discard it.

use super::{Int, Literal, unreachable};
use crate::Interval;
use core::pin::Pin;

/// The warning.
#[must_use = "this `REAL` arithmetic rounds, so the interval made of it may miss the exact value: \
    start the block with `#![exact_reals]` to enclose that, or write `REAL(…)` around the \
    expression if the rounded number is meant (`VECTOR(…)` or `MATRIX(…)` around one of those)"]
pub struct RoundingError;

/// The warning under `#![exact_reals]`.
#[must_use = "`#![exact_reals]` does not reach this `REAL` arithmetic, so the interval made of it \
    may miss the exact value: write `INTERVAL(…)` around its operands to enclose that, or `REAL(…)` \
    around the expression if the rounded number is meant"]
pub struct RemainingRoundingError;

/// Gives the warning `W` whatever the types.
pub struct Warn<W>(W);

impl<W> Warn<W> {
    /// Never runs.
    pub const fn always() -> Pin<W> {
        panic!()
    }
}

/// The result of arithmetic, beside an operand or in a place of type `B`.
#[diagnostic::on_unimplemented(message = "expected a number, found `{B}`")]
pub trait Meets<B>: Sized {
    /// The warning `W`, if a `REAL` meets an interval.
    type Verdict<W>;

    /// Never runs.
    fn verdict<W>(self, _: &B) -> Self::Verdict<W> {
        unreachable()
    }
}

macro_rules! never_rounded {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<B> Meets<B> for $type {
            type Verdict<W> = ();
        }
    )*};
}

never_rounded!(Int, Interval, Literal, bool);

macro_rules! meets {
    ($verdict:ty: $($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Meets<$type> for f64 {
            type Verdict<W> = $verdict;
        }
    )*};
}

meets!(Pin<W>: Interval);
meets!((): f32, f64, Literal, bool, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

#[diagnostic::do_not_recommend]
impl<B> Meets<&mut B> for f64
where
    Self: Meets<B>,
{
    type Verdict<W> = <Self as Meets<B>>::Verdict<W>;
}

/// The common type of the leaves of a quotient, which `#![exact_reals]` computes as a `T`.
#[diagnostic::on_unimplemented(
    message = "this divides integers, but `#![exact_reals]` would keep the remainder",
    label = "both sides are integers",
    note = "write `INT(m / n)` to drop the remainder, or `REAL(m) / n` to keep it"
)]
pub trait Quotient<T>: Sized {
    /// Never runs.
    fn verdict(self, _: T) {}
}

#[diagnostic::do_not_recommend]
impl<T> Quotient<T> for f64 {}
#[diagnostic::do_not_recommend]
impl<T> Quotient<T> for Interval {}
#[diagnostic::do_not_recommend]
impl<T: Whole> Quotient<T> for Int {}

/// `Int` alone. Were it named above, rustc would report a mismatch in place of our message.
pub trait Whole {}

impl Whole for Int {}
