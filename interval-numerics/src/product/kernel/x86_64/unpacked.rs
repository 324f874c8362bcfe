//! The loop for small products, in SSE2.

use super::super::{Element, Interval, Operands};
use super::{Kernel, ROUND_UP};
use std::arch::asm;
use std::arch::x86_64::_mm_set_pd;

impl Kernel {
    /// # Safety
    /// No size is 0, the slices have those sizes, and every bound of the operands is finite.
    #[inline]
    pub(in super::super) unsafe fn run_unpacked<A: Element, B: Element>(
        self,
        Operands { a, b, rows, depth, columns }: Operands<A, B>,
        c: &mut [Interval],
    ) {
        // The caller's word, and ours.
        let mut words = [0_u32; 2];
        // SAFETY: the build has SSE2. The caller's promises keep each access inside its slice, and
        // make each sum a valid interval. The block lists what it changes, and restores the
        // control word.
        unsafe {
            asm!(
                // Ours keeps the sticky flags, since loading other ones stalls the CPU.
                "stmxcsr [{words}]",
                "mov {x:e}, [{words}]",
                "and {x:e}, 0x3f",
                "or {x:e}, {round_up}",
                "mov [{words}+4], {x:e}",
                "ldmxcsr [{words}+4]",
                "2:", // Each column.
                "xor {row:e}, {row:e}",
                "3:", // Each row.
                "lea {x}, [{a}+{row}]",
                "xor {k:e}, {k:e}",
                "xorpd xmm0, xmm0",
                "4:", // Each term. xmm1 is (-lo, hi) of the left factor, and xmm2 is (-hi, lo).
                ".if {a_is_real}",
                "movsd xmm1, qword ptr [{x}]",
                "unpcklpd xmm1, xmm1",
                "xorpd xmm1, {low_sign}",
                ".else",
                "movupd xmm1, [{x}]",
                "pshufd xmm2, xmm1, 0x4e",
                "xorpd xmm2, {signs}",
                ".endif",
                ".if {b_is_real}",
                "movsd xmm3, qword ptr [{b}+{k}]",
                "unpcklpd xmm3, xmm3",
                ".else",
                "movupd xmm3, [{b}+{k}]",
                "pshufd xmm4, xmm3, 0x44",
                "xorpd xmm4, {signs}",
                "unpckhpd xmm3, xmm3",
                ".endif",
                // Now xmm3 is the right factor's upper bound, and xmm4 its lower.
                "movapd xmm5, xmm1",
                "mulpd xmm5, xmm3",
                ".if {a_is_real} == 0",
                "mulpd xmm3, xmm2",
                "maxpd xmm5, xmm3",
                ".endif",
                ".if {b_is_real} == 0",
                "mulpd xmm1, xmm4",
                ".if {a_is_real} == 0",
                "mulpd xmm2, xmm4",
                "maxpd xmm1, xmm2",
                ".endif",
                "maxpd xmm5, xmm1",
                ".endif",
                "addpd xmm0, xmm5",
                "add {x}, {a_column}",
                "add {k}, {b_size}",
                "cmp {k}, {b_column}",
                "jb 4b",
                "movupd [{c}], xmm0",
                "add {c}, 16",
                "add {row}, {a_size}",
                "cmp {row}, {a_column}",
                "jb 3b",
                "add {b}, {b_column}",
                "dec {columns}",
                "jnz 2b",
                "ldmxcsr [{words}]",
                round_up = const ROUND_UP,
                a_is_real = const A::IS_REAL as u8,
                b_is_real = const B::IS_REAL as u8,
                a_size = const size_of::<A>(),
                b_size = const size_of::<B>(),
                words = in(reg) words.as_mut_ptr(),
                a = in(reg) a.as_ptr(),
                b = inout(reg) b.as_ptr() => _,
                c = inout(reg) c.as_mut_ptr() => _,
                a_column = in(reg) rows * size_of::<A>(),
                b_column = in(reg) depth * size_of::<B>(),
                columns = inout(reg) columns => _,
                row = out(reg) _,
                k = out(reg) _,
                x = out(reg) _,
                signs = in(xmm_reg) _mm_set_pd(-0.0, -0.0),
                low_sign = in(xmm_reg) _mm_set_pd(0.0, -0.0),
                out("xmm0") _, out("xmm1") _, out("xmm2") _,
                out("xmm3") _, out("xmm4") _, out("xmm5") _,
                options(nostack),
            );
        }
    }
}
