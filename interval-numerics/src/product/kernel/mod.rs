//! The inner loops of a product. Each is one `asm!` block, which sets the rounding to upward,
//! computes, and restores the caller's control word.
//!
//! A kernel holds part of a column of the result in eight registers. For a real `r`, `x * r` is
//! `|r|` times the lanes of `x`, which are swapped if `r` is negative. So the left operand is
//! packed both ways, and the sign of `r` becomes an offset. A term with an interval on the right
//! is the maximum of two such products, one for each bound.
//!
//! A product too small to pay for packing takes the maximum over all pairs of bounds instead.
//!
//! With finite operands either is the tightest term. An overflow gives +∞ or `f64::MIN` in a lane and
//! never −∞, so no sum is NaN.

/// Declares `cpu` from the first file whose condition holds.
macro_rules! first_of {
    ($path:literal: $condition:meta, $($rest:tt)*) => {
        #[cfg($condition)]
        first_of!($path);
        #[cfg(not($condition))]
        first_of!($($rest)*);
    };
    ($path:literal) => {
        #[path = $path]
        mod cpu;
    };
}

first_of! {
    "portable.rs": any(feature = "portable", miri, not(target_pointer_width = "64")),
    "aarch64/mod.rs": all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    "x86_64/mod.rs": all(target_arch = "x86_64", target_feature = "sse2"),
    "portable.rs"
}

use super::Operands;
use crate::element::{Element, Lanes};
pub(super) use cpu::Kernel;
use interval_runtime::Interval;

/// Some columns of one strip of the left operand. Its 24 KiB stay in the first cache.
#[repr(C, align(64))]
pub(super) struct Panel {
    plain: [Lanes; Self::CAPACITY],
    swapped: [Lanes; Self::CAPACITY],
}

impl Panel {
    pub const CAPACITY: usize = 768;
    pub const ZEROS: Self =
        Self { plain: [[0.0; 2]; Self::CAPACITY], swapped: [[0.0; 2]; Self::CAPACITY] };

    /// Writes one column. What `column` leaves unwritten reaches only the padding of the sums.
    #[inline]
    pub fn fill(&mut self, start: usize, height: usize, column: impl Iterator<Item = Lanes>) {
        let places = self.plain[start..][..height].iter_mut().zip(&mut self.swapped[start..]);
        for ((plain, swapped), [neg_lo, hi]) in places.zip(column) {
            (*plain, *swapped) = ([neg_lo, hi], [hi, neg_lo]);
        }
    }
}

/// A real of the right operand, or a bound of an interval there.
#[repr(C)]
pub(super) struct Factor {
    magnitude: f64,
    /// In bytes, to the half of a [`Panel`] that suits the sign.
    offset: usize,
}

impl Factor {
    #[inline]
    pub fn new(r: f64) -> Self {
        let offset = usize::from(r.is_sign_negative()) * std::mem::offset_of!(Panel, swapped);
        Self { magnitude: r.abs(), offset }
    }

    /// How many stand for one element.
    const fn count<T: Element>() -> usize {
        if T::IS_REAL { 1 } else { 2 }
    }
}

impl Kernel {
    /// Puts the product into `c`, straight from the operands. Their bounds must all be finite.
    #[inline]
    pub(super) fn multiply_unpacked<A: Element, B: Element>(
        self,
        operands: Operands<A, B>,
        c: &mut [Interval],
    ) {
        let Operands { a, b, rows, depth, columns } = operands;
        assert!(a.len() == rows * depth && b.len() == depth * columns && c.len() == rows * columns);
        assert!(!a.is_empty() && !b.is_empty());
        // SAFETY: the sizes are checked, and `multiply` has checked the bounds.
        unsafe { self.run_unpacked(operands, c) }
    }

    /// Adds `depth` terms to each of `sums`. `factors` are those of a `T` matrix with `depth` rows.
    pub(super) fn add_terms<T: Element>(
        self,
        panel: &Panel,
        depth: usize,
        factors: &[Factor],
        sums: &mut [Lanes],
    ) {
        let columns = sums.len() / self.height();
        assert!(columns > 0 && (1..=Panel::CAPACITY / self.height()).contains(&depth));
        assert!(factors.len() == columns * depth * Factor::count::<T>());
        // SAFETY: the assertions are what it asks for.
        unsafe { self.run::<T>(panel, depth, factors, sums, columns) }
    }
}
