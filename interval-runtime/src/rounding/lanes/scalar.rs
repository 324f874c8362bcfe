//! Lanes in plain Rust, for every target.

use super::{HIGH_HALF, HIGH_HALF_ROUNDING};
use core::hint::select_unpredictable;

#[derive(Clone, Copy)]
pub(crate) struct Lanes([f64; 2]);

/// A truth value for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Mask([bool; 2]);

operators! { Lanes:
    Add add |a, b| [a[0] + b[0], a[1] + b[1]];
    Sub sub |a, b| [a[0] - b[0], a[1] - b[1]];
    Mul mul |a, b| [a[0] * b[0], a[1] * b[1]];
    Div div |a, b| [a[0] / b[0], a[1] / b[1]];
}

operators! { Mask:
    BitAnd bitand |a, b| [a[0] & b[0], a[1] & b[1]];
    BitOr bitor |a, b| [a[0] | b[0], a[1] | b[1]];
    BitXor bitxor |a, b| [a[0] ^ b[0], a[1] ^ b[1]];
}

impl Lanes {
    /// Whether `mul_add` exists and is an instruction. In software it is far too slow.
    pub(crate) const HAS_FMA: bool = cfg!(all(
        feature = "std",
        any(target_feature = "fma", all(target_arch = "aarch64", target_feature = "neon"))
    ));

    #[inline(always)]
    pub(crate) fn new(first: f64, second: f64) -> Self {
        Self([first, second])
    }

    #[inline(always)]
    pub(crate) fn splat(both: f64) -> Self {
        Self([both; 2])
    }

    #[inline(always)]
    pub(crate) fn to_array(self) -> [f64; 2] {
        self.0
    }

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> f64) -> Self {
        Self([lane(0), lane(1)])
    }

    #[inline(always)]
    pub(crate) fn swap(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    #[inline(always)]
    pub(crate) fn neg(self) -> Self {
        Self::from_fn(|i| -self.0[i])
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        Self::from_fn(|i| self.0[i].abs())
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        Self::from_fn(|i| crate::real::sqrt(self.0[i]))
    }

    /// Either operand where one is NaN.
    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        self.lt(other).select(self, other)
    }

    /// Either operand where one is NaN.
    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        other.lt(self).select(self, other)
    }

    #[inline(always)]
    pub(crate) fn lt(self, other: Self) -> Mask {
        Mask([self.0[0] < other.0[0], self.0[1] < other.0[1]])
    }

    /// True where the sign bit is set, as it is in -0.
    #[inline(always)]
    pub(crate) fn sign(self) -> Mask {
        Mask([self.0[0].is_sign_negative(), self.0[1].is_sign_negative()])
    }

    /// The next `f64` above in the chosen lanes, which hold neither zero, +∞ nor NaN.
    #[inline(always)]
    pub(crate) fn step_up(self, chosen: Mask) -> Self {
        Self::from_fn(|i| {
            let bits = self.0[i].to_bits();
            let step = (bits.cast_signed() >> 63 | 1) * i64::from(chosen.0[i]);
            f64::from_bits(bits.wrapping_add_signed(step))
        })
    }

    /// Rounds to 26 significant bits.
    #[inline(always)]
    pub(crate) fn round_to_high_half(self) -> Self {
        Self::from_fn(|i| {
            f64::from_bits(self.0[i].to_bits().wrapping_add(HIGH_HALF_ROUNDING) & HIGH_HALF)
        })
    }

    /// Whether the magnitude is at least 2^-511 and below 2^513.
    #[inline(always)]
    pub(crate) fn has_middling_exponent(self) -> Mask {
        Self::from_fn(|i| f64::from_bits(self.0[i].to_bits().wrapping_add(1 << 61) << 1)).sign()
    }

    /// `self - a * b`, rounded once if [`Self::HAS_FMA`].
    #[inline(always)]
    pub(crate) fn sub_mul(self, a: Self, b: Self) -> Self {
        #[cfg(feature = "std")]
        if Self::HAS_FMA {
            return Self::from_fn(|i| (-a.0[i]).mul_add(b.0[i], self.0[i]));
        }
        self - a * b
    }

    /// Swaps the lanes if the sign bit is set in `r`, whose lanes are equal.
    #[inline(always)]
    pub(crate) fn swap_if_negative(self, r: Self) -> Self {
        r.sign().select(self.swap(), self)
    }
}

impl Mask {
    #[inline(always)]
    pub(crate) fn all(self) -> bool {
        self.0[0] & self.0[1]
    }

    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        self.0[0] | self.0[1]
    }

    #[inline(always)]
    pub(crate) fn select(self, yes: Lanes, no: Lanes) -> Lanes {
        Lanes::from_fn(|i| select_unpredictable(self.0[i], yes.0[i], no.0[i]))
    }
}
