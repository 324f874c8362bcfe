//! The built-in functions that have overloads.

use super::{Deferred, Int, IntOperations, IntoInterval, IntoReal, Literal};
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

/// An argument of `Hull(x, y)`, where a `REAL` may be infinite.
#[diagnostic::on_unimplemented(
    message = "expected an `INTERVAL` or a `REAL`, found `{Self}`",
    label = "an argument of this is not a number"
)]
pub trait Extended: IntoInterval + Sized {
    /// The convex hull. An infinity needs something else to be a bound of.
    #[inline]
    #[track_caller]
    fn hull(self, other: impl IntoInterval) -> Interval {
        match (self.infinity(), other.infinity()) {
            (None, None) => Interval::hull(self.into_interval(), other.into_interval()),
            (Some(r), Some(s)) if r == s => Interval::point(r),
            (Some(_), Some(_)) => Interval::ENTIRE,
            (Some(infinity), None) => extend(other.into_interval(), infinity),
            (None, Some(infinity)) => extend(self.into_interval(), infinity),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<X: IntoInterval> Extended for X {}

#[track_caller]
fn extend(a: Interval, infinity: f64) -> Interval {
    if a.is_empty() {
        return Interval::point(infinity);
    }
    Interval::new(if infinity > 0.0 { a.inf() } else { a.sup() }, infinity)
}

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
