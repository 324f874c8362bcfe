//! A pair of lanes in plain Rust.

use super::{Job, Lanes, Row, Sum};
use crate::Interval;

/// Does a job on `N` intervals.
#[inline(always)]
pub fn run_widest<const N: usize>(job: impl Job) {
    job.run::<Pair>();
}

/// The lanes are kept as bits, because a target may change a NaN that passes as a float.
#[derive(Clone, Copy)]
pub struct Pair([u64; 2]);

impl Pair {
    #[inline(always)]
    fn on_bits(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self([operation(self.0[0], other.0[0]), operation(self.0[1], other.0[1])])
    }

    #[inline(always)]
    fn on_floats(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        self.on_bits(other, |a, b| operation(f64::from_bits(a), f64::from_bits(b)).to_bits())
    }

    #[inline(always)]
    fn compare(self, other: Self, holds: impl Fn(f64, f64) -> bool) -> Self {
        self.on_bits(other, |a, b| {
            u64::MAX * u64::from(holds(f64::from_bits(a), f64::from_bits(b)))
        })
    }
}

macro_rules! operators {
    ($($trait:ident::$method:ident),*) => {$(
        impl core::ops::$trait for Pair {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.on_floats(other, core::ops::$trait::$method)
            }
        }
    )*};
}

operators!(Add::add, Sub::sub, Mul::mul, Div::div);

impl Lanes for Pair {
    const INTERVALS: usize = 1;

    #[inline(always)]
    fn pairs(first: f64, second: f64) -> Self {
        Self([first.to_bits(), second.to_bits()])
    }

    #[inline(always)]
    fn load(from: &[Interval]) -> Self {
        Self::pairs(from[0].neg_lo, from[0].hi)
    }

    #[inline(always)]
    fn store(self, to: &mut [Interval]) {
        to[0] = Interval::from_raw(f64::from_bits(self.0[0]), f64::from_bits(self.0[1]));
    }

    #[inline(always)]
    fn look_up<const N: usize>(self, table: &[Row; N]) -> Sum<Self> {
        let [a, b] = self.0.map(|index| table[index as usize % N]);
        Sum { head: Self([a[0], b[0]]), tail: Self([a[1], b[1]]) }
    }

    #[inline(always)]
    fn swap_pairs(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    #[inline(always)]
    fn multiply_add(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        self.compare(other, |a, b| a < b)
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> Self {
        self.compare(other, |a, b| a <= b)
    }

    #[inline(always)]
    fn mask_bits(self) -> u32 {
        (self.0[0] & 1 | self.0[1] & 2) as u32
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.on_bits(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.on_bits(other, |a, b| a | b)
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self.on_bits(other, |a, b| a ^ b)
    }

    #[inline(always)]
    fn add_bits(self, other: Self) -> Self {
        self.on_bits(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn sub_bits(self, other: Self) -> Self {
        self.on_bits(other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn shift_left(self, places: i32) -> Self {
        Self(self.0.map(|bits| bits << places))
    }

    #[inline(always)]
    fn shift_right(self, places: i32) -> Self {
        Self(self.0.map(|bits| bits >> places))
    }
}
