//! Arithmetic in the wider type of two operands: `INT`, then `REAL`, then `INTERVAL`.

use super::int::{checked, nonzero};
use super::{Deferred, Int, IntOperations, IntoInterval, IntoReal, Literal};
use crate::{Interval, real};
use core::convert::identity;

/// Which arm of `c ? x : y` was taken.
pub enum Branch<X, Y> {
    /// `x`.
    Then(X),
    /// `y`.
    Else(Y),
}

/// Two types that convert to a common one.
#[diagnostic::on_unimplemented(
    message = "one arm of `?:` is a `BOOL` and the other a number",
    label = "the arms need a common type"
)]
pub trait Common<B>: Sized {
    /// The common type.
    type Widest;
    /// Converts the left operand.
    fn left(self) -> Self::Widest;
    /// Converts the right operand.
    fn right(other: B) -> Self::Widest;

    /// The value of `c ? x : y`.
    #[inline]
    #[track_caller]
    fn merge(branch: Branch<Self, B>) -> Self::Widest {
        match branch {
            Branch::Then(x) => x.left(),
            Branch::Else(y) => Self::right(y),
        }
    }

    /// Multiplies. A product with a point overrides this, since it is cheaper.
    #[inline]
    #[track_caller]
    fn product(self, other: B) -> Self::Widest
    where
        Self::Widest: Number,
    {
        self.left().mul(Self::right(other))
    }
}

macro_rules! common {
    ($widest:ty, $convert:path: $($left:ty, $right:ty $(=> |$x:ident, $y:ident| $product:expr)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Common<$right> for $left {
            type Widest = $widest;

            #[inline]
            #[track_caller]
            fn left(self) -> $widest {
                $convert(self)
            }

            #[inline]
            #[track_caller]
            fn right(other: $right) -> $widest {
                $convert(other)
            }

            $(
                #[inline]
                #[track_caller]
                fn product(self, $y: $right) -> $widest {
                    let $x = self;
                    $product
                }
            )?
        }
    )*};
}

common!(bool, identity: bool, bool;);
common!(Int, identity: Int, Int;);
common!(f64, IntoReal::into_real:
    f64, f64; f64, Int; Int, f64; f64, Literal; Literal, f64; Int, Literal; Literal, Int;
);
common!(Interval, IntoInterval::into_interval:
    Interval, Interval; Interval, Int; Int, Interval; Interval, Literal; Literal, Interval;
    Interval, f64 => |a, r| a * r;
    f64, Interval => |r, a| r * a;
);
common!(Deferred, Deferred::of:
    Deferred, Deferred; Deferred, Int; Int, Deferred; Deferred, f64; f64, Deferred;
    Deferred, Literal; Literal, Deferred;
);

/// Negation.
#[diagnostic::on_unimplemented(
    message = "arithmetic needs numbers, found `{Self}`",
    label = "not a number"
)]
pub trait Signed {
    /// `-self`.
    #[must_use]
    fn negate(self) -> Self;
}

/// Generates `Number`, the operations within one type, and `Arithmetic`, the same between two.
macro_rules! operations {
    ($($name:ident $(via $special:ident)?:
        |$x:ident, $y:ident| $int:expr, $real:expr, $interval:expr;)*) => {
        pub trait Number {
            $(fn $name(self, other: Self) -> Self;)*
        }

        operations!(@number Int: $($name |$x, $y| $int;)*);
        operations!(@number f64: $($name |$x, $y| $real;)*);
        operations!(@number Interval: $($name |$x, $y| $interval;)*);
        operations!(@number Deferred: $($name |_x, _y| Deferred;)*);

        /// The operations that take any two numbers.
        #[diagnostic::on_unimplemented(
            message = "arithmetic needs numbers, found a `bool`",
            label = "an operand of this is not a number"
        )]
        pub trait Arithmetic<B> {
            /// The wider of the two types.
            type Output;
            $(
                /// The operation of this name.
                fn $name(self, other: B) -> Self::Output;
            )*
        }

        #[diagnostic::do_not_recommend]
        impl<A: Common<B, Widest: Number>, B> Arithmetic<B> for A {
            type Output = A::Widest;
            $(
                #[inline]
                #[track_caller]
                fn $name(self, other: B) -> A::Widest {
                    operations!(@apply $name $($special)? (self, other))
                }
            )*
        }
    };
    (@apply $name:ident ($a:expr, $b:expr)) => { Number::$name($a.left(), A::right($b)) };
    (@apply $name:ident $special:ident ($a:expr, $b:expr)) => { A::$special($a, $b) };
    (@number $type:ty: $($name:ident |$x:ident, $y:ident| $body:expr;)*) => {
        impl Number for $type {$(
            #[inline]
            #[track_caller]
            fn $name(self, $y: Self) -> Self {
                let $x = self;
                $body
            }
        )*}
    };
}

operations! {
    add: |x, y| checked(x.narrow().checked_add(y.narrow())), x + y, x + y;
    sub: |x, y| checked(x.narrow().checked_sub(y.narrow())), x - y, x - y;
    mul via product: |x, y| checked(x.narrow().checked_mul(y.narrow())), x * y, x * y;
    div: |x, y| checked(x.narrow().checked_div(nonzero(y))), x / y, x / y;
    min: |x, y| Ord::min(x, y), real::min(x, y), Interval::min(x, y);
    max: |x, y| Ord::max(x, y), real::max(x, y), Interval::max(x, y);
}

macro_rules! signed {
    ($($x:tt: $type:ty => $negated:expr,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Signed for $type {
            #[inline]
            #[track_caller]
            fn negate(self) -> Self {
                let $x = self;
                $negated
            }
        }
    )*};
}

signed! {
    x: Int => checked(x.narrow().checked_neg()),
    x: f64 => -x,
    x: Interval => -x,
    _: Deferred => Deferred,
}
