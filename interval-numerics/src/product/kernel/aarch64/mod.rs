//! The kernel for NEON.

mod unpacked;

use super::{Element, Factor, Lanes, Panel};
use std::arch::asm;

/// FPCR for rounding up, with subnormals kept and no traps.
const ROUND_UP: u64 = 1 << 22;

#[derive(Clone, Copy)]
pub struct Kernel;

impl Kernel {
    pub fn best() -> Option<Self> {
        Some(Self)
    }

    /// The intervals in eight registers.
    pub fn height(self) -> usize {
        8
    }

    /// # Safety
    /// `depth` and `columns` are not 0, the panel has room for `depth` columns, `sums` has
    /// `columns` of them, and `factors` stand for `depth * columns` elements of type `T`.
    pub(super) unsafe fn run<T: Element>(
        self,
        panel: &Panel,
        depth: usize,
        factors: &[Factor],
        sums: &mut [Lanes],
        columns: usize,
    ) {
        // SAFETY: the build has NEON. The caller's promises, and the two offsets that a `Factor`
        // can have, keep each access inside its operand. The block changes only registers that
        // the ABI clobbers, and restores the control word.
        unsafe {
            // v0 to v7 are the sums, v16 and v17 the magnitudes, and v18 and v19 the products.
            asm!(
                "mrs x9, fpcr",
                "msr fpcr, x5",
                "2:", // Each column.
                ".irp i,0,1,2,3,4,5,6,7",
                r"ldr q\i, [x2, #16*\i]",
                ".endr",
                "mov x10, x0",
                "mov x11, x4",
                "3:", // Each term. `x10` is its column in the panel.
                "ldr d16, [x1]",
                "ldr x12, [x1, #8]",
                "add x12, x12, x10",
                ".if {factors} == 2",
                "ldr d17, [x1, #16]",
                "ldr x13, [x1, #24]",
                "add x13, x13, x10",
                ".endif",
                ".irp i,0,1,2,3,4,5,6,7",
                r"ldr q18, [x12, #16*\i]",
                "fmul v18.2d, v18.2d, v16.d[0]",
                ".if {factors} == 2",
                r"ldr q19, [x13, #16*\i]",
                "fmul v19.2d, v19.2d, v17.d[0]",
                "fmax v18.2d, v18.2d, v19.2d",
                ".endif",
                r"fadd v\i\().2d, v\i\().2d, v18.2d",
                ".endr",
                "add x1, x1, #16*{factors}",
                "add x10, x10, #128",
                "subs x11, x11, #1",
                "b.ne 3b",
                ".irp i,0,1,2,3,4,5,6,7",
                r"str q\i, [x2, #16*\i]",
                ".endr",
                "add x2, x2, #128",
                "subs x3, x3, #1",
                "b.ne 2b",
                "msr fpcr, x9",
                factors = const Factor::count::<T>(),
                in("x0") panel,
                inout("x1") factors.as_ptr() => _,
                inout("x2") sums.as_mut_ptr() => _,
                inout("x3") columns => _,
                in("x4") depth,
                in("x5") ROUND_UP,
                clobber_abi("C"),
                options(nostack),
            );
        }
    }
}
