//! An integer power of one number, computed in integers and rounded to `f64` once.
//!
//! The base, or its reciprocal for a negative `n`, is raised by squaring and multiplying. Let each
//! operation err by a factor of at most `1 ± δ`. If powers `i` and `j` hold at most `2i − 1` and
//! `2j − 1` such factors, their product holds at most `2(i + j) − 1`. The first power holds at most
//! one, so the last holds fewer than `2|n|`.
//!
//! | attempt   | bits | `δ`   | result                                              |
//! | --------- | ---- | ----- | --------------------------------------------------- |
//! | [`quick`] | 64   | 2⁻⁶³  | tightest, or none if the error leaves that in doubt |
//! | [`bound`] | 128  | 2⁻¹²⁷ | at most one `f64` from the tightest                 |

use super::exact::{EXTRA_BITS, Magnitude, is_zero};

/// The doubt of [`quick`] grows with the exponent. At this one it declines one base in eight.
pub(crate) const LARGEST_QUICK_EXPONENT: u64 = 64;

/// `|r|ⁿ` with the sign of `r`, rounded up, for `n != 0`. Zero and infinity give their limits.
#[inline]
pub(crate) fn signed_power_up(r: f64, n: i64) -> f64 {
    if is_zero(r) || !r.is_finite() {
        let limit = if r.is_finite() == (n > 0) { 0.0 } else { f64::INFINITY };
        return limit.copysign(r);
    }
    let (base, negative) = (Magnitude::of(r), r.is_sign_negative());
    let side = if negative { Side::Below } else { Side::Above };
    quick(base, n).unwrap_or_else(|| bound(base, n, side)).round_up(negative)
}

/// `base` to the power `count`, which is not zero.
#[inline(always)]
fn raise<T: Copy>(base: T, count: u64, mul: impl Fn(T, T) -> T) -> T {
    (0..count.ilog2()).rev().fold(base, |power, bit| {
        let square = mul(power, power);
        if count >> bit & 1 == 1 { mul(square, base) } else { square }
    })
}

/// A number that lies strictly between the same two `f64` as the power.
///
/// Every operation truncates. So the power is no less than the result, and exceeds it by less than
/// `2|n|` parts in 2⁶³, which is `4|n|` units of a significand below 2⁶⁴.
#[inline(always)]
fn quick(base: Magnitude, n: i64) -> Option<Magnitude> {
    /// Every `f64` is a multiple of this many units.
    const SPACING: u64 = 1 << EXTRA_BITS;
    let count = n.unsigned_abs();
    if count > LARGEST_QUICK_EXPONENT {
        return None;
    }
    let base = if n < 0 { truncated_reciprocal(base) } else { base };
    let power = raise(base, count, truncated_product);
    (1..=SPACING - 4 * count).contains(&(power.significand % SPACING)).then_some(power)
}

#[inline(always)]
fn truncated_product(a: Magnitude, b: Magnitude) -> Magnitude {
    let product = u128::from(a.significand) * u128::from(b.significand);
    let carry = (product >> 127) as u32;
    Magnitude {
        significand: (product << (1 - carry) >> 64) as u64,
        exponent: a.exponent + b.exponent + carry.cast_signed(),
    }
}

#[inline(always)]
fn truncated_reciprocal(a: Magnitude) -> Magnitude {
    // One less than 2¹²⁷, so that the quotient by a power of two fits too.
    let quotient = ((1 << 127) - 1) / u128::from(a.significand);
    Magnitude { significand: quotient as u64, exponent: -1 - a.exponent }
}

/// A number on the given side of the power, and equal to it if the power is an `f64`.
///
/// Every operation rounds to that side. As `|n| <= 2⁶³`, the whole error is about a part in 2⁶³ at
/// worst, while neighbouring `f64` differ by a part in 2⁵³ at least.
#[cold]
fn bound(base: Magnitude, n: i64, side: Side) -> Magnitude {
    let base = if n < 0 { Wide::reciprocal_of(base, side) } else { Wide::from(base) };
    raise(base, n.unsigned_abs(), |a, b| a.times(b, side)).into()
}

/// Where a rounded number lies from the exact one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Below,
    Above,
}

/// The positive number `significand * 2^(exponent - 127)`, the significand's top bit being set.
#[derive(Clone, Copy)]
struct Wide {
    significand: u128,
    /// No power of an `f64` takes it beyond ±2⁷⁴.
    exponent: i128,
}

impl Wide {
    const TOP_BIT: u128 = 1 << 127;

    /// Rounds a number of which `self` is the leading bits.
    fn rounded(self, is_inexact: bool, side: Side) -> Self {
        match self.significand.checked_add(u128::from(is_inexact && side == Side::Above)) {
            Some(significand) => Self { significand, ..self },
            None => Self { significand: Self::TOP_BIT, exponent: self.exponent + 1 },
        }
    }

    fn reciprocal_of(a: Magnitude, side: Side) -> Self {
        let (divisor, exponent) = (u128::from(a.significand), -i128::from(a.exponent));
        if divisor.is_power_of_two() {
            return Self { significand: Self::TOP_BIT, exponent };
        }
        // Long division of 2¹⁹¹, in two digits of 64 bits. An odd factor leaves a remainder.
        let (high, remainder) = (Self::TOP_BIT / divisor, Self::TOP_BIT % divisor);
        let low = (remainder << 64) / divisor;
        Self { significand: high << 64 | low, exponent: exponent - 1 }.rounded(true, side)
    }

    fn times(self, other: Self, side: Side) -> Self {
        let Product { high, low } = Product::of(self.significand, other.significand);
        let exponent = self.exponent + other.exponent;
        if high >= Self::TOP_BIT {
            Self { significand: high, exponent: exponent + 1 }.rounded(low != 0, side)
        } else {
            Self { significand: high << 1 | low >> 127, exponent }.rounded(low << 1 != 0, side)
        }
    }
}

impl From<Magnitude> for Wide {
    fn from(a: Magnitude) -> Self {
        Self { significand: u128::from(a.significand) << 64, exponent: a.exponent.into() }
    }
}

impl From<Wide> for Magnitude {
    fn from(a: Wide) -> Self {
        // All numbers that are this far outside the range of `f64` round alike.
        let exponent = a.exponent.clamp(i16::MIN.into(), i16::MAX.into()) as i32;
        Self::scaled(a.significand, exponent - 127)
    }
}

/// The number `high * 2¹²⁸ + low`.
struct Product {
    high: u128,
    low: u128,
}

impl Product {
    fn of(a: u128, b: u128) -> Self {
        const DIGIT: u128 = u64::MAX as u128;
        let (a1, a0, b1, b0) = (a >> 64, a & DIGIT, b >> 64, b & DIGIT);
        // A product of two digits leaves room to add two more.
        let first = a1 * b0 + ((a0 * b0) >> 64);
        let second = a0 * b1 + (first & DIGIT);
        Self { high: a1 * b1 + (first >> 64) + (second >> 64), low: a.wrapping_mul(b) }
    }
}
