//! inari's intervals, with the operators on `f64` that the kernels need. They fold to constants.

use benchmarks::inputs::Bounds;
use benchmarks::timing::Number;
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy)]
pub struct Wrapped<T>(pub T);

pub type Inari = Wrapped<inari::Interval>;
pub type InariDecorated = Wrapped<inari::DecInterval>;

macro_rules! number {
    ($($type:ty),*) => {$(
        impl Number for $type {
            #[inline(always)]
            fn from_bounds(Bounds { lo, hi }: Bounds) -> Self {
                Self((lo, hi).try_into().expect("valid bounds"))
            }

            fn bounds(self) -> Bounds {
                Bounds { lo: self.0.inf(), hi: self.0.sup() }
            }
        }

        impl Neg for $type {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        operators!($type: Add add, Sub sub, Mul mul, Div div);
    )*};
}

macro_rules! operators {
    ($type:ty: $($trait:ident $method:ident),*) => {$(
        operators!(@one $type, $trait $method |x: $type, y: $type| x, y);
        operators!(@one $type, $trait $method |x: $type, y: f64| x, point::<$type>(y));
        operators!(@one $type, $trait $method |x: f64, y: $type| point::<$type>(x), y);
    )*};
    (@one $type:ty, $trait:ident $method:ident |$x:ident: $left:ty, $y:ident: $right:ty| $a:expr, $b:expr) => {
        impl $trait<$right> for $left {
            type Output = $type;

            #[inline(always)]
            fn $method(self, $y: $right) -> $type {
                let $x = self;
                Wrapped($a.0.$method($b.0))
            }
        }
    };
}

number!(Inari, InariDecorated);

#[inline(always)]
fn point<T: Number>(r: f64) -> T {
    T::from_bounds(Bounds { lo: r, hi: r })
}

#[cfg(feature = "functions-on-inari")]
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
