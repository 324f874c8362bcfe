//! inari's interval, with the operators on `f64` that the kernels need. They fold to constants.

use crate::inputs::Bounds;
use crate::timing::Number;
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy)]
pub struct Inari(pub inari::Interval);

impl Number for Inari {
    #[inline(always)]
    fn from_bounds(Bounds { lo, hi }: Bounds) -> Self {
        Self(inari::interval!(lo, hi).expect("valid bounds"))
    }

    fn bounds(self) -> Bounds {
        Bounds { lo: self.0.inf(), hi: self.0.sup() }
    }
}

#[inline(always)]
fn point(r: f64) -> Inari {
    Inari::from_bounds(Bounds { lo: r, hi: r })
}

impl Inari {
    pub fn cos(self) -> Self {
        Self(self.0.cos())
    }

    pub fn exp(self) -> Self {
        Self(self.0.exp())
    }
}

impl Default for Inari {
    fn default() -> Self {
        point(0.0)
    }
}

impl Neg for Inari {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        operators!(@one $trait $method |x: Inari, y: Inari| x, y);
        operators!(@one $trait $method |x: Inari, y: f64| x, point(y));
        operators!(@one $trait $method |x: f64, y: Inari| point(x), y);
    )*};
    (@one $trait:ident $method:ident |$x:ident: $left:ty, $y:ident: $right:ty| $a:expr, $b:expr) => {
        impl $trait<$right> for $left {
            type Output = Inari;

            #[inline(always)]
            fn $method(self, $y: $right) -> Inari {
                let $x = self;
                Inari($a.0.$method($b.0))
            }
        }
    };
}

operators!(Add add, Sub sub, Mul mul, Div div);
