//! The vectors that the kernels are written for. Their lanes come in pairs, one for each interval.

use core::ops::{Add, Div, Mul, Sub};

use crate::Interval;

#[macro_use]
mod intrinsics;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(miri, feature = "portable"))))]
#[path = "x86_64.rs"]
mod target;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(any(miri, feature = "portable"))))]
#[path = "neon.rs"]
mod target;

#[cfg(any(
    miri,
    feature = "portable",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon"),
    )),
))]
#[path = "portable.rs"]
mod target;

pub(super) use target::{Pair, run_widest};

/// A sum with this rounds a number below 2⁵¹ to a whole one, which lands in the low bits.
pub(super) const SHIFTER: f64 = (3_u64 << 51) as f64;

pub(super) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The bits of the head and the tail of a constant.
pub(super) type Row = [u64; 2];

/// The number `head + tail`.
#[derive(Clone, Copy)]
pub(super) struct Sum<V> {
    pub head: V,
    pub tail: V,
}

/// Work that can be done on vectors of any width.
pub(super) trait Job {
    fn run<V: Lanes>(self);
}

/// The operations that an error bound depends on. The proof runs the kernels on a model of them.
pub(super) trait Arithmetic:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn splat(value: f64) -> Self;

    /// `self * factor + term`, rounded once or twice.
    fn mul_add(self, factor: Self, term: Self) -> Self;

    fn abs(self) -> Self;

    /// Cut to 26 significant bits.
    fn leading_half(self) -> Self;

    /// The nearest multiple of the power of two `unit`, for a number below 2⁵¹ units.
    #[inline(always)]
    fn round_to(self, unit: f64) -> Self {
        let shifter = Self::splat(SHIFTER * unit);
        (self + shifter) - shifter
    }

    /// The rounded sum and its error (Dekker). `self` must be no smaller than `other`, or a
    /// multiple of its last place.
    #[inline(always)]
    fn add_exactly(self, other: Self) -> Sum<Self> {
        let head = self + other;
        Sum { head, tail: other - (head - self) }
    }
}

/// A vector of `f64`. A mask is one whose lanes have all bits set, or none.
pub(super) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// Half the count of lanes.
    const INTERVALS: usize;

    /// `first` in the lanes of the lower bounds, and `second` in those of the upper.
    fn pairs(first: f64, second: f64) -> Self;
    /// Reads the first `INTERVALS`, as they are stored: with the lower bound negated.
    fn load(from: &[Interval]) -> Self;
    fn store(self, to: &mut [Interval]);
    /// The rows that the low bits of the lanes name. `N` is a power of two.
    fn look_up<const N: usize>(self, table: &[Row; N]) -> Sum<Self>;
    fn swap_pairs(self) -> Self;

    /// `self * factor + term`, fused if the CPU can.
    fn multiply_add(self, factor: Self, term: Self) -> Self;
    fn less(self, other: Self) -> Self;
    fn at_most(self, other: Self) -> Self;
    /// A bit for each lane of a mask, the first lane lowest.
    fn mask_bits(self) -> u32;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add_bits(self, other: Self) -> Self;
    fn sub_bits(self, other: Self) -> Self;
    fn shift_left(self, places: i32) -> Self;
    fn shift_right(self, places: i32) -> Self;

    #[inline(always)]
    fn bits(bits: u64) -> Self {
        Self::splat(f64::from_bits(bits))
    }

    /// Chooses by this mask.
    #[inline(always)]
    fn select(self, if_set: Self, if_clear: Self) -> Self {
        if_clear.xor(self.and(if_set.xor(if_clear)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        other.less(self).select(self, other)
    }

    #[inline(always)]
    fn negate(self) -> Self {
        self.xor(Self::splat(-0.0))
    }

    /// Turns intervals as they are stored into their bounds, and back.
    #[inline(always)]
    fn negate_lower(self) -> Self {
        self.xor(Self::pairs(-0.0, 0.0))
    }

    /// The mask of the lanes of the lower bounds.
    #[inline(always)]
    fn lower_lanes() -> Self {
        Self::pairs(0.0, 1.0).less(Self::splat(1.0))
    }
}

impl<V: Lanes> Arithmetic for V {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::pairs(value, value)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self.multiply_add(factor, term)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.shift_left(1).shift_right(1)
    }

    #[inline(always)]
    fn leading_half(self) -> Self {
        self.shift_right(27).shift_left(27)
    }
}
