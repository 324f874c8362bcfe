//! The operator traits, for every mix of `Interval` and `f64`, by value and by reference.

use crate::{Interval, arith};
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl Neg for Interval {
    type Output = Interval;

    #[inline]
    fn neg(self) -> Interval {
        arith::neg(self)
    }
}

impl Neg for &Interval {
    type Output = Interval;

    #[inline]
    fn neg(self) -> Interval {
        -*self
    }
}

/// One operator on one pair of types. An attribute goes on each of its four forms.
macro_rules! binary {
    ($(#[$attribute:meta])? $trait:ident $method:ident
        |$x:ident: $left:ty, $y:ident: $right:ty| $body:expr) => {
        binary!(@form $(#[$attribute])? $trait $method |$x: $left, $y: $right| $body);
        binary!(@form $(#[$attribute])? $trait $method |x: &$left, y: $right| (*x).$method(y));
        binary!(@form $(#[$attribute])? $trait $method |x: $left, y: &$right| x.$method(*y));
        binary!(@form $(#[$attribute])? $trait $method |x: &$left, y: &$right| (*x).$method(*y));
    };
    (@form $(#[$attribute:meta])? $trait:ident $method:ident
        |$x:ident: $left:ty, $y:ident: $right:ty| $body:expr) => {
        impl $trait<$right> for $left {
            type Output = Interval;

            #[inline]
            $(#[$attribute])?
            fn $method(self, $y: $right) -> Interval {
                let $x = self;
                $body
            }
        }
    };
}

binary!(Add add |x: Interval, y: Interval| arith::add(x, y));
binary!(Sub sub |x: Interval, y: Interval| arith::sub(x, y));
binary!(Mul mul |x: Interval, y: Interval| arith::mul(x, y));
binary!(Div div |x: Interval, y: Interval| arith::div(x, y));

binary!(#[track_caller] Add add |x: Interval, r: f64| x + Interval::point(r));
binary!(#[track_caller] Sub sub |x: Interval, r: f64| x - Interval::point(r));
binary!(#[track_caller] Mul mul |x: Interval, r: f64| arith::scale(x, Interval::point(r).hi));
binary!(#[track_caller] Div div |x: Interval, r: f64| x / Interval::point(r));

binary!(#[track_caller] Add add |r: f64, x: Interval| x.add(r));
binary!(#[track_caller] Sub sub |r: f64, x: Interval| Interval::point(r) - x);
binary!(#[track_caller] Mul mul |r: f64, x: Interval| x.mul(r));
binary!(#[track_caller] Div div |r: f64, x: Interval| Interval::point(r) / x);

macro_rules! assigning {
    ($trait:ident $method:ident $op:tt) => {
        assigning!($trait $method $op: Interval, &Interval, f64, &f64);
    };
    ($trait:ident $method:ident $op:tt: $($right:ty),*) => {$(
        impl $trait<$right> for Interval {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: $right) {
                *self = *self $op other;
            }
        }
    )*};
}

assigning!(AddAssign add_assign +);
assigning!(SubAssign sub_assign -);
assigning!(MulAssign mul_assign *);
assigning!(DivAssign div_assign /);

macro_rules! reduction {
    ($trait:ident $method:ident $start:ident $step:path) => {
        /// Combines the items from left to right, as a loop would.
        impl $trait for Interval {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::$start, $step)
            }
        }

        /// Combines the items from left to right, as a loop would.
        impl<'a> $trait<&'a Interval> for Interval {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    };
}

reduction!(Sum sum ZERO Add::add);
reduction!(Product product ONE Mul::mul);
