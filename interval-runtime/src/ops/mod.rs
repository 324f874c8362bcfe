//! The operator traits, for every mix of `Interval` and `f64`, by value and by reference.

#[macro_use]
mod forms;

mod decorated;
mod integer;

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

binary!(Add add |x: Interval, y: Interval| -> Interval { arith::add(x, y) });
binary!(Sub sub |x: Interval, y: Interval| -> Interval { arith::sub(x, y) });
binary!(Mul mul |x: Interval, y: Interval| -> Interval { arith::mul(x, y) });
binary!(Div div |x: Interval, y: Interval| -> Interval { arith::div(x, y) });

binary!(#[track_caller] Add add |x: Interval, r: f64| -> Interval { x + Interval::point(r) });
binary!(#[track_caller] Sub sub |x: Interval, r: f64| -> Interval { x - Interval::point(r) });
binary!(#[track_caller] Mul mul |x: Interval, r: f64| -> Interval { arith::scale(x, Interval::point(r).hi) });
binary!(#[track_caller] Div div |x: Interval, r: f64| -> Interval { x / Interval::point(r) });

binary!(#[track_caller] Add add |r: f64, x: Interval| -> Interval { x.add(r) });
binary!(#[track_caller] Sub sub |r: f64, x: Interval| -> Interval { Interval::point(r) - x });
binary!(#[track_caller] Mul mul |r: f64, x: Interval| -> Interval { x.mul(r) });
binary!(#[track_caller] Div div |r: f64, x: Interval| -> Interval { Interval::point(r) / x });

assigning!(AddAssign add_assign + for Interval: Interval, &Interval, f64, &f64);
assigning!(SubAssign sub_assign - for Interval: Interval, &Interval, f64, &f64);
assigning!(MulAssign mul_assign * for Interval: Interval, &Interval, f64, &f64);
assigning!(DivAssign div_assign / for Interval: Interval, &Interval, f64, &f64);

reduction!(Sum sum for Interval: ZERO Add::add);
reduction!(Product product for Interval: ONE Mul::mul);
