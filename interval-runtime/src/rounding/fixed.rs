//! The way to round on a target that has no choice at run time.

use super::Lanes;
use super::residual::{self, Dekker, Residual};

pub(crate) use residual::add_up;

#[derive(Clone, Copy)]
struct Enabled;

impl Residual for Enabled {
    const IS_FUSED: bool = Lanes::HAS_FMA;

    #[inline(always)]
    fn minus_product(self, c: Lanes, a: Lanes, b: Lanes) -> Lanes {
        if Self::IS_FUSED { c.sub_mul(a, b) } else { Dekker.minus_product(c, a, b) }
    }
}

macro_rules! fixed {
    ($($name:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        pub(crate) fn $name($($operand: Lanes),*) -> Option<Lanes> {
            residual::$name(Enabled, $($operand),*)
        }
    )*};
}

fixed! {
    mul_up(a, b);
    hull_of_products(x, y);
    div_up(a, b);
    sqrt_outward(bounds);
}
