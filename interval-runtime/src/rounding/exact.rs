//! Directed rounding in integer arithmetic, for every operand but NaN.
//!
//! No floating-point instruction touches a finite value here, so the results hold even if foreign
//! code has left the CPU flushing subnormals to zero.

mod mul_add;

pub(crate) use mul_add::mul_add_up;

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const MIN_EXPONENT: i32 = f64::MIN_EXP - 1;
const MAX_EXPONENT: i32 = f64::MAX_EXP - 1;
/// The bits of a `u64` significand that an `f64` has no room for.
pub(super) const EXTRA_BITS: u32 = u64::BITS - f64::MANTISSA_DIGITS;

/// `r == 0.0`, but never true of a subnormal.
#[inline(always)]
pub(crate) fn is_zero(r: f64) -> bool {
    // Left to itself, the optimiser turns this back into a floating-point comparison.
    core::hint::black_box(r.to_bits()) << 1 == 0
}

/// `r > 0.0`, but always true of a positive subnormal.
#[inline(always)]
pub(crate) const fn is_positive(r: f64) -> bool {
    r.to_bits().cast_signed() > 0
}

/// The larger of two numbers, even if both are subnormal.
#[inline(always)]
pub(crate) fn max(r: f64, s: f64) -> f64 {
    core::cmp::max_by(r, s, f64::total_cmp)
}

/// The positive number `significand * 2^(exponent - 63)`, the significand's top bit being set.
///
/// The lowest bit also stands for any non-zero bits cut off below it, which is all that
/// directed rounding needs to know of them.
#[derive(Clone, Copy)]
pub(super) struct Magnitude {
    pub(super) significand: u64,
    pub(super) exponent: i32,
}

impl Magnitude {
    /// `integer * 2^scale`, for a non-zero integer.
    #[inline]
    pub(super) fn scaled(integer: u128, scale: i32) -> Self {
        let aligned = integer << integer.leading_zeros();
        Self {
            significand: (aligned >> 64) as u64 | u64::from(aligned as u64 != 0),
            exponent: scale + integer.ilog2().cast_signed(),
        }
    }

    /// `|r|`, for a finite, non-zero `r`.
    #[inline]
    pub(super) fn of(r: f64) -> Self {
        let bits = r.abs().to_bits();
        match (bits >> FRACTION_BITS) as i32 {
            0 => Self::scaled(bits.into(), MIN_EXPONENT - FRACTION_BITS.cast_signed()),
            biased => {
                Self { significand: bits << EXTRA_BITS | 1 << 63, exponent: biased - MAX_EXPONENT }
            }
        }
    }

    /// Gives the number a sign, and rounds it toward +∞.
    #[inline]
    pub(super) fn round_up(self, negative: bool) -> f64 {
        let (truncated, inexact) = if self.exponent > MAX_EXPONENT {
            (f64::MAX.to_bits(), true)
        } else {
            let exponent = self.exponent.max(MIN_EXPONENT);
            let dropped = EXTRA_BITS + exponent.abs_diff(self.exponent);
            // The leading bit of a normal significand carries into the exponent field.
            let field = u64::from(exponent.abs_diff(MIN_EXPONENT)) << FRACTION_BITS;
            (
                field + self.significand.unbounded_shr(dropped),
                self.significand.trailing_zeros() < dropped,
            )
        };
        f64::from_bits((truncated + u64::from(inexact && !negative)) | u64::from(negative) << 63)
    }
}

/// `r * |s|` rounded up, where `0 * ∞` is 0.
#[inline]
pub(crate) fn mul_abs_up(r: f64, s: f64) -> f64 {
    if is_zero(r) || is_zero(s) {
        return 0.0;
    }
    if r.is_infinite() || s.is_infinite() {
        return f64::INFINITY.copysign(r);
    }
    let (a, b) = (Magnitude::of(r), Magnitude::of(s));
    let product = u128::from(a.significand) * u128::from(b.significand);
    Magnitude::scaled(product, a.exponent + b.exponent - 126).round_up(r.is_sign_negative())
}

/// `r / |s|` rounded up, where `0 / 0` is 0. At most one operand is infinite.
pub(crate) fn div_abs_up(r: f64, s: f64) -> f64 {
    if is_zero(r) || s.is_infinite() {
        return 0.0;
    }
    if r.is_infinite() || is_zero(s) {
        return f64::INFINITY.copysign(r);
    }
    let (a, b) = (Magnitude::of(r), Magnitude::of(s));
    let (dividend, divisor) = (u128::from(a.significand) << 63, u128::from(b.significand));
    let quotient = (dividend / divisor) | u128::from(dividend % divisor != 0);
    Magnitude::scaled(quotient, a.exponent - b.exponent - 63).round_up(r.is_sign_negative())
}

/// `√|r|` with the sign of `r`, rounded up.
pub(crate) fn signed_sqrt_up(r: f64) -> f64 {
    if is_zero(r) || r.is_infinite() {
        return r;
    }
    let a = Magnitude::of(r);
    let radicand = u128::from(a.significand) << (63 + (a.exponent & 1));
    let root = radicand.isqrt();
    let sticky = u128::from(root * root != radicand);
    Magnitude::scaled(root | sticky, (a.exponent >> 1) - 63).round_up(r.is_sign_negative())
}

/// The integer of this magnitude and sign, rounded up.
pub(crate) fn integer_up(magnitude: u128, negative: bool) -> f64 {
    if magnitude == 0 {
        return 0.0;
    }
    Magnitude::scaled(magnitude, 0).round_up(negative)
}
