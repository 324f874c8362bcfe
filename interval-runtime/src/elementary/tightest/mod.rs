//! The tightest `exp`, `log`, `sin` and `cos`.
//!
//! 1. A kernel in [`exp`], [`log`] or [`wave`] gives an [`Estimate`](estimate::Estimate) at each
//!    bound, good to about 66 bits. It is written once, for any [`lanes`].
//! 2. If no `f64` lies within the estimate's radius, the two `f64` around the value are known.
//! 3. Otherwise [`slow`] computes the value to 180 binary places, in integers.
//!
//! Both ways give the same two `f64`, so no result depends on the CPU. The tests in `proof` derive
//! each radius from the kernel's own code.

mod each;
mod estimate;
mod exp;
mod fixed;
mod lanes;
mod log;
mod power;
#[cfg(test)]
mod proof;
mod slow;
mod tables;
#[cfg(test)]
mod tests;
mod wave;

pub(crate) use each::{cos_each, exp_each, ln_each, sin_cos_each, sin_each};
pub(crate) use power::{power, try_power_each};

use crate::Interval;
use each::image_of;

impl Interval {
    /// The tightest enclosure of `e` to these powers.
    #[must_use]
    pub fn exp(self) -> Self {
        image_of::<exp::Exp>(self)
    }

    /// The tightest enclosure of the natural logarithms of the positive part.
    #[must_use]
    pub fn log(self) -> Self {
        image_of::<log::Log>(self)
    }

    /// The tightest enclosure of the sines, however large the argument.
    #[must_use]
    pub fn sin(self) -> Self {
        image_of::<wave::Sin>(self)
    }

    /// The tightest enclosure of the cosines, however large the argument.
    #[must_use]
    pub fn cos(self) -> Self {
        image_of::<wave::Cos>(self)
    }
}
