//! What the vectors of all CPUs have in common.

/// Declares a vector that wraps a register, and implements [`Lanes`](super::Lanes) by a table of
/// expressions in intrinsics.
///
/// The CPU must have their instructions wherever the type is used.
#[allow(unused_macros)]
macro_rules! lanes {
    (
        $(#[$doc:meta])* $visibility:vis struct $name:ident($register:ty);
        INTERVALS = $intervals:literal;
        operators { $($trait:ident::$operator:ident = $intrinsic:ident;)* }
        pairs($first:ident, $second:ident) = $pairs:expr;
        look_up($rows:ident) = $look_up:expr;
        mask_bits($mask:ident) = $mask_bits:expr;
        shifts { $($shift:ident($shifted:ident, $places:ident) = $shift_result:expr;)* }
        $($method:ident($this:ident $(, $operand:ident)*) = $result:expr;)*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        $visibility struct $name($register);

        $(impl core::ops::$trait for $name {
            type Output = Self;

            #[inline(always)]
            fn $operator(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction wherever the type is used.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        })*

        impl super::Lanes for $name {
            const INTERVALS: usize = $intervals;

            #[inline(always)]
            fn pairs($first: f64, $second: f64) -> Self {
                // SAFETY: as for the operators.
                Self(unsafe { $pairs })
            }

            #[inline(always)]
            fn load(from: &[crate::Interval]) -> Self {
                // SAFETY: the slice is as long as the register, and holds only `f64`.
                Self(unsafe { from[..$intervals].as_ptr().cast::<$register>().read_unaligned() })
            }

            #[inline(always)]
            fn store(self, to: &mut [crate::Interval]) {
                // SAFETY: as for `load`.
                unsafe { to[..$intervals].as_mut_ptr().cast::<$register>().write_unaligned(self.0) }
            }

            #[inline(always)]
            fn look_up<const N: usize>(self, table: &[super::Row; N]) -> super::Sum<Self> {
                // SAFETY: any bits are valid integers.
                let indices: [u64; 2 * $intervals] = unsafe { core::mem::transmute(self.0) };
                // Plain loads, since gathers are slow on many CPUs.
                let $rows = indices.map(|index| table[index as usize % N].as_ptr().cast::<f64>());
                // SAFETY: as for the operators, and each pointer is to the 16 bytes of a row.
                let [head, tail] = unsafe { $look_up };
                super::Sum { head: Self(head), tail: Self(tail) }
            }

            #[inline(always)]
            fn mask_bits(self) -> u32 {
                let $mask = self.0;
                // SAFETY: as for the operators.
                (unsafe { $mask_bits }) as u32
            }

            $(#[inline(always)]
            fn $shift(self, $places: i32) -> Self {
                let $shifted = self.0;
                // SAFETY: as for the operators.
                Self(unsafe { $shift_result })
            })*

            $(#[inline(always)]
            fn $method(self $(, $operand: Self)*) -> Self {
                let ($this, $($operand,)*) = (self.0, $($operand.0,)*);
                // SAFETY: as for the operators.
                Self(unsafe { $result })
            })*
        }
    };
}
