//! Conversions between the language's types, and back to Rust's.

use super::int::fit;
use super::{Common, Deferred, Int, IntOperations, unreachable};
use crate::Interval;

/// A constant under `#![exact_literals]`, whose meaning depends on the other operand.
#[derive(Clone, Copy)]
pub struct Literal {
    /// Its value in `REAL` arithmetic.
    pub nearest: f64,
    /// Its value in interval arithmetic.
    pub enclosure: Interval,
}

/// Implements a conversion trait, one line for each source type.
macro_rules! convert {
    ($trait:ident::$method:ident -> $target:ty { $($value:tt: $source:ty => $body:expr,)* }) => {$(
        #[diagnostic::do_not_recommend]
        impl $trait for $source {
            #[inline]
            #[track_caller]
            fn $method(self) -> $target {
                let $value = self;
                $body
            }
        }
    )*};
}

/// What may stand where an `INTERVAL` is wanted.
#[diagnostic::on_unimplemented(
    message = "expected an `INTERVAL` or a `REAL`, found `{Self}`",
    label = "not a number"
)]
pub trait IntoInterval {
    /// The interval; a number becomes a point.
    fn into_interval(self) -> Interval;

    /// The value, if it is an infinite `REAL`, which is no point.
    #[inline]
    fn infinity(&self) -> Option<f64> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl IntoInterval for f64 {
    #[inline]
    #[track_caller]
    fn into_interval(self) -> Interval {
        Interval::point(self)
    }

    #[inline]
    fn infinity(&self) -> Option<f64> {
        self.is_infinite().then_some(*self)
    }
}

convert!(IntoInterval::into_interval -> Interval {
    interval: Interval => interval,
    int: Int => Interval::point(int.into_real()),
    literal: Literal => literal.enclosure,
});

/// What may stand where a `REAL` is wanted.
#[diagnostic::on_unimplemented(
    message = "expected a `REAL`, found `{Self}`",
    label = "not a single number",
    note = "`Mid(a)`, `Inf(a)` and `Sup(a)` pick a `REAL` from an interval"
)]
pub trait IntoReal {
    /// The nearest `f64`.
    fn into_real(self) -> f64;
}

convert!(IntoReal::into_real -> f64 {
    real: f64 => real,
    // The 64-bit conversion is one instruction, the 128-bit one a call.
    int: Int => i64::try_from(int).map_or_else(|_| int as f64, |narrow| narrow as f64),
    literal: Literal => literal.nearest,
    _: Deferred => unreachable(),
});

/// What may stand where an `INT` is wanted.
#[diagnostic::on_unimplemented(
    message = "expected an `INT`, found `{Self}`",
    label = "not an integer",
    note = "indices, counters and the operands of `%` are integers; for any other index, put the whole element in braces: `{{ map[key] }}`"
)]
pub trait IntoInt {
    /// The integer.
    fn into_int(self) -> Int;
}

convert!(IntoInt::into_int -> Int {
    int: Int => int,
    truth: bool => truth.into(),
    _: Deferred => unreachable(),
});

/// What may stand as a condition.
#[diagnostic::on_unimplemented(
    message = "expected a `BOOL`, found `{Self}`",
    label = "not a condition",
    note = "write the test out, such as `Inf(a) > 0.0`, `0.0 <= a` or `n != 0`"
)]
pub trait IntoBool {
    /// The truth value.
    fn into_bool(self) -> bool;
}

convert!(IntoBool::into_bool -> bool {
    truth: bool => truth,
    int: Int => int != 0,
});

/// Under `#![exact_reals]`, a number on its way to an operation with a `B`.
#[diagnostic::on_unimplemented(
    message = "arithmetic needs numbers, found a `bool`",
    label = "this meets what is not a number"
)]
pub trait Lift<B> {
    /// The wider of the two types.
    type Output;
    /// The value in that type.
    fn lift(self, other: B) -> Self::Output;
}

#[diagnostic::do_not_recommend]
impl<A: Common<B>, B> Lift<B> for A {
    type Output = A::Widest;

    #[inline]
    #[track_caller]
    fn lift(self, _: B) -> A::Widest {
        self.left()
    }
}

/// A result on its way to Rust.
pub trait Finish {
    /// The Rust type of the result.
    type Output;
    /// The result as Rust sees it.
    fn finish(self) -> Self::Output;
}

/// An argument of a Rust call, whose parameter is a `T`.
#[diagnostic::on_unimplemented(
    message = "this argument does not have the type `{T}` that the function takes",
    label = "expected `{T}`",
    note = "`INTERVAL(r)` makes an interval of a number; `Mid(a)`, `Inf(a)` and `Sup(a)` pick a number from an interval"
)]
pub trait Pass<T> {
    /// The argument.
    fn pass(self) -> T;
}

macro_rules! unchanged {
    ($($type:ty),*) => {$(
        impl Finish for $type {
            type Output = Self;

            #[inline]
            fn finish(self) -> Self {
                self
            }
        }

        #[diagnostic::do_not_recommend]
        impl Pass<$type> for $type {
            #[inline]
            fn pass(self) -> Self {
                self
            }
        }
    )*};
}

unchanged!(Interval, f64, bool);

impl Finish for Int {
    type Output = i64;

    #[inline]
    #[track_caller]
    fn finish(self) -> i64 {
        self.narrow()
    }
}

macro_rules! pass_as {
    ($($integer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Pass<$integer> for Int {
            #[inline]
            #[track_caller]
            fn pass(self) -> $integer {
                fit(self)
            }
        }
    )*};
}

pass_as!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
