//! The slow path: Taylor series in [`Fixed`], with errors counted in its units of 2⁻¹⁹².
//!
//! Each constant, quotient and product is rounded down, and so is off by less than a unit. A step
//! of Horner's rule adds two such errors and multiplies the earlier ones by its variable, which is
//! below 0.7. The terms left out are below a unit. So a series is off by less than
//! 2 / (1 − 0.7) + 1 < 8 units, besides what the error in its variable causes.

use core::f64::consts::LOG2_E;

use super::fixed::{Binary, Fixed, times, window};
use super::lanes::{Sum, power_of_two};
use super::tables::{HALF_PI_LIMBS, LN_2_LIMBS, TWO_OVER_PI_LIMBS};
use crate::elementary::Value;

/// 2⁻¹⁸⁰, which exceeds every error below.
const RADIUS: Fixed = Fixed([4096, 0, 0, 0]);
const LN_2: Fixed = Fixed(LN_2_LIMBS);
const HALF_PI: Fixed = Fixed(HALF_PI_LIMBS);

/// Enough, as 0.79⁴⁴ / 44! and 0.04⁴⁴ are below 2⁻¹⁹⁵.
const TERMS: usize = 44;

static INVERSE_FACTORIALS: [Fixed; TERMS] = {
    let mut inverses = [Fixed::whole(1); TERMS];
    let mut n = 1;
    while n < TERMS {
        // Rounding down twice gives the same as dividing by the product.
        inverses[n] = inverses[n - 1].divided_by(n as u64);
        n += 1;
    }
    inverses
};

static INVERSE_ODD_NUMBERS: [Fixed; TERMS] = {
    let mut inverses = [Fixed::whole(1); TERMS];
    let mut n = 1;
    while n < TERMS {
        inverses[n] = Fixed::whole(1).divided_by(2 * n as u64 + 1);
        n += 1;
    }
    inverses
};

/// How many terms of a series in `x` can matter, if no coefficient is above 1.
fn terms_for(x: Fixed) -> usize {
    let zeros = x.bits_to(64).leading_zeros() as usize;
    193_usize.div_ceil(zeros.max(1)).min(TERMS)
}

/// For `0 <= x < 0.7`.
fn series(x: Fixed, coefficients: &[Fixed; TERMS]) -> Fixed {
    let coefficients = coefficients[..terms_for(x)].iter().rev();
    coefficients.fold(Fixed::whole(0), |sum, &coefficient| coefficient + x * sum)
}

/// The `f64` around `2^scale` times a number within `RADIUS` of `value`. If an `f64` lies that
/// near, one of them may be a step further out than need be.
fn enclose(value: Fixed, scale: i32) -> Value {
    let (least, most) = (value.abs() - RADIUS, value.abs() + RADIUS);
    let above = most.to_f64_down(scale).next_up();
    let below = if least.is_negative() { -above } else { least.to_f64_down(scale) };
    if value.is_negative() {
        Value { below: -above, above: -below }
    } else {
        Value { below, above }
    }
}

/// For a magnitude from 2⁻⁵⁴ to 746.
///
/// `r` is off by at most 1,078 units, and the slope of `exp` is below 2.01: 2,175 units in all.
pub(super) fn exp(x: f64) -> Value {
    // A little less than x / ln 2, rounded down, so that 0 < r < 0.695.
    let k = (x * LOG2_E + 2047.999) as i32 - 2048;
    let r = Fixed::from_f64(x) - LN_2.times(k);
    enclose(series(r, &INVERSE_FACTORIALS), k)
}

/// For a finite, positive `x`.
///
/// With `x = 2^e m` and `s = (m − 1) / (m + 1)`, `ln x = e ln 2 + 2 (s + s³/3 + …)`. The first
/// term is off by at most 1,074 units and, as `|s| <= 0.2`, the second by less than 10.
pub(super) fn log(x: f64) -> Value {
    let Binary { significand, exponent } = Binary::of(x);
    // m = significand / one is in [3/4, 3/2).
    let places = ((significand << 2) / 3).max(1).ilog2();
    let one = 1 << places;
    let s = Fixed::whole(significand.abs_diff(one)).divided_by(significand + one);
    let half_log = (s * series(s * s, &INVERSE_ODD_NUMBERS)).negated_if(significand < one);
    enclose(LN_2.times(exponent + places as i32) + half_log.times(2), 0)
}

/// An angle divided by π/2, modulo 2⁶⁴. It is off by less than 2 units.
#[derive(Clone, Copy)]
pub(super) struct QuarterTurns(Fixed);

/// The angle `whole * π/256 + remainder`, modulo 2π.
pub(super) struct Arcs {
    pub whole: u64,
    /// Its head is a multiple of 2⁻⁶⁰ and its tail is no larger than that. It is off by less than
    /// 2⁻¹¹².
    pub remainder: Sum<f64>,
}

impl QuarterTurns {
    /// Payne and Hanek's reduction: the earlier bits of 2/π add only whole turns, and the later
    /// ones less than 2⁵³ · 2⁻²⁵⁶.
    #[inline]
    pub fn new(radians: f64) -> Self {
        let Binary { significand, exponent } = Binary::of(radians);
        let point = 64 * (TWO_OVER_PI_LIMBS.len() as i32 - 1) - exponent;
        let bits = [-256, -192, -128, -64, 0].map(|at| window(&TWO_OVER_PI_LIMBS, point + at));
        let [_, limbs @ ..] = times(bits, significand);
        Self(Fixed(limbs).negated_if(radians < 0.0))
    }

    pub fn plus(self, quarters: u8) -> Self {
        Self(self.0 + Fixed::whole(quarters.into()))
    }

    #[inline]
    pub fn in_arcs(self) -> Arcs {
        let arcs = self.0.times(128);
        let rest = arcs - Fixed::whole(arcs.round());
        // This is 128 times the remainder's magnitude, and below 1.
        let scaled = rest.abs() * HALF_PI;
        let sign = if rest.is_negative() { -1.0 } else { 1.0 };
        let head = sign * scaled.bits_to(53) as f64 * power_of_two(-60);
        let tail = sign * scaled.bits_to(53 + 64) as f64 * power_of_two(-60 - 64);
        Arcs { whole: arcs.round(), remainder: Sum { head, tail } }
    }

    /// `r` is at most π/4 and is off by less than 5 units, so its square is off by less than 9,
    /// and the value by less than 20.
    pub fn sin(self) -> Value {
        let quarters = self.0.round();
        let rest = self.0 - Fixed::whole(quarters);
        let r = rest.abs() * HALF_PI;
        let square = r * r;
        // The terms fall, so no partial sum is negative.
        let alternating = |parity: usize| {
            let coefficients =
                INVERSE_FACTORIALS[parity..].iter().step_by(2).take(terms_for(square));
            coefficients.rev().fold(Fixed::whole(0), |sum, &coefficient| coefficient - square * sum)
        };
        let value = if quarters & 1 == 0 {
            (r * alternating(1)).negated_if(rest.is_negative())
        } else {
            alternating(0)
        };
        let Value { below, above } = enclose(value.negated_if(quarters & 2 != 0), 0);
        Value { below: below.max(-1.0), above: above.min(1.0) }
    }
}
