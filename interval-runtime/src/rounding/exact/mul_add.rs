//! A product and a sum with one rounding.

use super::{Magnitude, is_zero, mul_abs_up};

/// The number `±magnitude * 2^scale`. The magnitude is from 2¹²⁴ to below 2¹²⁶, so two of them add
/// up in an `i128`, and its lowest 20 bits are zero.
struct Term {
    magnitude: u128,
    scale: i32,
    negative: bool,
}

impl Term {
    /// The term in units of `2^scale`, which are no smaller than its own.
    ///
    /// The lowest bit also stands for those cut off. Any are cut off only if the other term is 2¹⁸
    /// times larger, so that bit stays far below the last one that the sum keeps.
    #[inline]
    fn in_units(&self, scale: i32) -> i128 {
        let dropped = scale.abs_diff(self.scale);
        let sticky = u128::from(self.magnitude.trailing_zeros() < dropped);
        let units = (self.magnitude.unbounded_shr(dropped) | sticky).cast_signed();
        if self.negative { -units } else { units }
    }
}

/// `r * s + t` rounded up, where `0 * ∞` is 0 and an infinite `t` decides.
#[inline]
pub(crate) fn mul_add_up(r: f64, s: f64, t: f64) -> f64 {
    if is_zero(r) || is_zero(s) || t.is_infinite() {
        return t;
    }
    if is_zero(t) || r.is_infinite() || s.is_infinite() {
        return mul_abs_up(if s.is_sign_negative() { -r } else { r }, s);
    }
    let (a, b, c) = (Magnitude::of(r), Magnitude::of(s), Magnitude::of(t));
    let product = Term {
        magnitude: (u128::from(a.significand) * u128::from(b.significand)) >> 2,
        scale: a.exponent + b.exponent - 124,
        negative: r.is_sign_negative() != s.is_sign_negative(),
    };
    let addend = Term {
        magnitude: u128::from(c.significand) << 62,
        scale: c.exponent - 125,
        negative: t.is_sign_negative(),
    };
    let scale = product.scale.max(addend.scale);
    match product.in_units(scale) + addend.in_units(scale) {
        0 => 0.0,
        sum => Magnitude::scaled(sum.unsigned_abs(), scale).round_up(sum < 0),
    }
}
