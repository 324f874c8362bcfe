//! The loop for small products, in NEON.

use super::super::{Element, Interval, Operands};
use super::{Kernel, ROUND_UP};
use std::arch::asm;

impl Kernel {
    /// # Safety
    /// No size is 0, the slices have those sizes, and every bound of the operands is finite.
    #[inline]
    pub(in super::super) unsafe fn run_unpacked<A: Element, B: Element>(
        self,
        Operands { a, b, rows, depth, columns }: Operands<A, B>,
        c: &mut [Interval],
    ) {
        // SAFETY: the build has NEON. The caller's promises keep each access inside its slice, and
        // make each sum a valid interval. The block lists what it changes, and restores the
        // control word.
        unsafe {
            asm!(
                "mrs {saved}, fpcr",
                "msr fpcr, {round_up}",
                "2:", // Each column.
                "mov {row}, #0",
                "3:", // Each row.
                "add {x}, {a}, {row}",
                "mov {k}, #0",
                "movi v0.2d, #0",
                "4:", // Each term. v1 is (-lo, hi) of the left factor, and v2 is (-hi, lo).
                ".if {a_is_real}",
                "ldr d2, [{x}]",
                "fneg d1, d2",
                "mov v1.d[1], v2.d[0]",
                ".else",
                "ldr q1, [{x}]",
                "ext v2.16b, v1.16b, v1.16b, #8",
                "fneg v2.2d, v2.2d",
                ".endif",
                // d3 is the right factor, or its lower bound.
                ".if {b_is_real}",
                "ldr d3, [{b}, {k}]",
                ".else",
                "ldr q4, [{b}, {k}]",
                "fneg d3, d4",
                ".endif",
                "fmul v5.2d, v1.2d, v3.d[0]",
                ".if {a_is_real} == 0",
                "fmul v3.2d, v2.2d, v3.d[0]",
                "fmax v5.2d, v5.2d, v3.2d",
                ".endif",
                ".if {b_is_real} == 0",
                "fmul v1.2d, v1.2d, v4.d[1]",
                ".if {a_is_real} == 0",
                "fmul v2.2d, v2.2d, v4.d[1]",
                "fmax v1.2d, v1.2d, v2.2d",
                ".endif",
                "fmax v5.2d, v5.2d, v1.2d",
                ".endif",
                "fadd v0.2d, v0.2d, v5.2d",
                "add {x}, {x}, {a_column}",
                "add {k}, {k}, #{b_size}",
                "cmp {k}, {b_column}",
                "b.lo 4b",
                "str q0, [{c}], #16",
                "add {row}, {row}, #{a_size}",
                "cmp {row}, {a_column}",
                "b.lo 3b",
                "add {b}, {b}, {b_column}",
                "subs {columns}, {columns}, #1",
                "b.ne 2b",
                "msr fpcr, {saved}",
                a_is_real = const A::IS_REAL as u8,
                b_is_real = const B::IS_REAL as u8,
                a_size = const size_of::<A>(),
                b_size = const size_of::<B>(),
                round_up = in(reg) ROUND_UP,
                a = in(reg) a.as_ptr(),
                b = inout(reg) b.as_ptr() => _,
                c = inout(reg) c.as_mut_ptr() => _,
                a_column = in(reg) rows * size_of::<A>(),
                b_column = in(reg) depth * size_of::<B>(),
                columns = inout(reg) columns => _,
                saved = out(reg) _,
                row = out(reg) _,
                k = out(reg) _,
                x = out(reg) _,
                out("v0") _, out("v1") _, out("v2") _, out("v3") _, out("v4") _, out("v5") _,
                options(nostack),
            );
        }
    }
}
