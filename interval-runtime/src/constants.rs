//! Enclosures of mathematical constants.

use core::f64::consts;

use crate::Interval;

/// Around a constant that lies just above its nearest `f64`.
const fn just_above(nearest: f64) -> Interval {
    Interval::new(nearest, nearest.next_up())
}

/// Around a constant that lies just below its nearest `f64`.
const fn just_below(nearest: f64) -> Interval {
    Interval::new(nearest.next_down(), nearest)
}

impl Interval {
    /// The tightest interval around π.
    pub const PI: Self = just_above(consts::PI);
    /// The tightest interval around 2π.
    pub const TWO_PI: Self = just_above(consts::TAU);
    /// The tightest interval around π/2.
    pub const PI_HALF: Self = just_above(consts::FRAC_PI_2);
    /// The tightest interval around π/4.
    pub const PI_QUARTER: Self = just_above(consts::FRAC_PI_4);
    /// The tightest interval around Euler's number.
    pub const E: Self = just_above(consts::E);
    /// The tightest interval around √2.
    pub const SQRT_2: Self = just_below(consts::SQRT_2);
    /// The tightest interval around 1/√2.
    pub const INV_SQRT_2: Self = just_below(consts::FRAC_1_SQRT_2);
    /// The tightest interval around the natural logarithm of 10.
    pub const LN_10: Self = just_below(consts::LN_10);
}
