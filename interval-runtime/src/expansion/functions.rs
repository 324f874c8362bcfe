//! The built-in functions that have overloads.

use super::{Common, Deferred, Int, IntOperations, IntoReal, Literal};
use crate::{Interval, real};

/// The argument of a function that has a `REAL` and an `INTERVAL` overload.
#[diagnostic::on_unimplemented(
    message = "expected an `INTERVAL` or a `REAL`, found `{Self}`",
    label = "the argument of this is not a number"
)]
pub trait Either: Sized {
    /// `f64` or `Interval`.
    type Output;

    /// Calls the overload for this type.
    fn apply(
        self,
        real: impl FnOnce(f64) -> f64,
        interval: impl FnOnce(Interval) -> Interval,
    ) -> Self::Output;

    /// Calls the overload for this type, with an `INT` as second argument.
    #[inline]
    #[track_caller]
    fn apply_with(
        self,
        n: Int,
        real: impl FnOnce(f64, i64) -> f64,
        interval: impl FnOnce(Interval, i64) -> Interval,
    ) -> Self::Output {
        let n = n.narrow();
        self.apply(|r| real(r, n), |a| interval(a, n))
    }
}

macro_rules! either {
    ($($type:ty),* => $output:ty: |$x:tt, $real:tt, $interval:tt| $body:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl Either for $type {
            type Output = $output;

            #[inline]
            fn apply(
                self,
                $real: impl FnOnce(f64) -> f64,
                $interval: impl FnOnce(Interval) -> Interval,
            ) -> $output {
                let $x = self;
                $body
            }
        }
    )*};
}

either!(Int, f64, Literal => f64: |x, real, _| real(x.into_real()));
either!(Interval => Interval: |x, _, interval| interval(x));
either!(Deferred => Deferred: |_, _, _| Deferred);

/// `Power(x, y)`, where the type of `y` picks the function.
#[diagnostic::on_unimplemented(
    message = "`Power` needs numbers, found a `bool`",
    label = "an argument of this is not a number"
)]
pub trait Power<Y> {
    /// `f64` or `Interval`.
    type Output;
    /// The power.
    fn power(self, exponent: Y) -> Self::Output;
}

#[diagnostic::do_not_recommend]
impl<X: Either> Power<Int> for X {
    type Output = X::Output;

    #[inline]
    #[track_caller]
    fn power(self, n: Int) -> X::Output {
        self.apply_with(n, real::powi, Interval::powi)
    }
}

pub trait Base {
    fn raise(self, exponent: Self) -> Self;
}

impl Base for f64 {
    #[inline]
    fn raise(self, exponent: Self) -> Self {
        real::pow(self, exponent)
    }
}

impl Base for Interval {
    #[inline]
    fn raise(self, exponent: Self) -> Self {
        self.pow(exponent)
    }
}

macro_rules! general_power {
    ($($exponent:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<X: Common<$exponent, Widest: Base>> Power<$exponent> for X {
            type Output = X::Widest;

            #[inline]
            #[track_caller]
            fn power(self, exponent: $exponent) -> X::Widest {
                self.left().raise(X::right(exponent))
            }
        }
    )*};
}

general_power!(f64, Literal, Interval);

/// `Distance(x, y)`.
#[diagnostic::on_unimplemented(
    message = "`Distance` needs numbers, found a `bool`",
    label = "an argument of this is not a number"
)]
pub trait Distance<Y> {
    /// The distance, rounded to nearest.
    fn distance(self, other: Y) -> f64;
}

macro_rules! distance {
    ($($left:ty, $right:ty);* => |$x:ident, $y:ident| $body:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl Distance<$right> for $left {
            #[inline]
            fn distance(self, $y: $right) -> f64 {
                let $x = self;
                $body
            }
        }
    )*};
}

distance!(Int, Int; Int, f64; f64, Int; f64, f64
    => |r, s| real::distance(r.into_real(), s.into_real()));
distance!(Int, Interval; f64, Interval => |r, a| a.distance_to(r.into_real()));
distance!(Interval, Int; Interval, f64 => |a, r| a.distance_to(r.into_real()));
distance!(Interval, Interval => |a, b| Interval::distance(a, b));
