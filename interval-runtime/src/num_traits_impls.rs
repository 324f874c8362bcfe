//! The traits of `num-traits` that generic sums and products, such as nalgebra's, ask for.

use crate::Interval;
use num_traits::{Inv, One, Zero};

impl Zero for Interval {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

impl One for Interval {
    #[inline]
    fn one() -> Self {
        Self::ONE
    }
}

impl Inv for Interval {
    type Output = Self;

    #[inline]
    fn inv(self) -> Self {
        Self::ONE / self
    }
}
