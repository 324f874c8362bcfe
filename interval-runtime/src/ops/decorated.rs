//! The operators of decorated intervals, among themselves and with numbers.

use crate::Decoration::Com;
use crate::{Decorated, Interval, domain};
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl Neg for Decorated {
    type Output = Decorated;

    #[inline]
    fn neg(self) -> Decorated {
        Decorated::result(-self.interval(), Com, [self])
    }
}

impl Neg for &Decorated {
    type Output = Decorated;

    #[inline]
    fn neg(self) -> Decorated {
        -*self
    }
}

macro_rules! decorated {
    ($trait:ident $method:ident $assign_trait:ident $assign:ident $op:tt $local:expr) => {
        binary!($trait $method |x: Decorated, y: Decorated| -> Decorated {
            let (a, b) = (x.interval(), y.interval());
            Decorated::result(a $op b, $local(a, b), [x, y])
        });
        assigning!($assign_trait $assign $op for Decorated: Decorated, &Decorated);
    };
}

#[inline(always)]
fn everywhere(_: Interval, _: Interval) -> crate::Decoration {
    Com
}

decorated!(Add add AddAssign add_assign + everywhere);
decorated!(Sub sub SubAssign sub_assign - everywhere);
decorated!(Mul mul MulAssign mul_assign * everywhere);
decorated!(Div div DivAssign div_assign / domain::div);

#[inline]
#[track_caller]
fn from_real(r: f64) -> Decorated {
    Decorated::new(Interval::point(r))
}

#[inline]
fn from_integer(n: i64) -> Decorated {
    Decorated::new(n.into())
}

converting!(Decorated, f64, from_real);
converting!(Decorated, i64, from_integer);

reduction!(Sum sum for Decorated: ZERO Add::add);
reduction!(Product product for Decorated: ONE Mul::mul);
