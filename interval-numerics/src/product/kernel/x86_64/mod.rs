//! The kernel for AVX-512, AVX2 and SSE2.

mod unpacked;

use super::{Element, Factor, Lanes, Panel};
use interval_runtime::expansion::{has_avx2, has_avx512};
use std::arch::asm;

/// MXCSR for rounding up, with every exception masked and subnormals kept.
const ROUND_UP: u32 = 0x5f80;

/// The proof that the CPU has the instructions.
#[derive(Clone, Copy)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy)]
enum Instructions {
    Sse2,
    Avx2,
    Avx512,
}

impl Kernel {
    pub fn best() -> Option<Self> {
        Some(Self(if has_avx512() {
            Instructions::Avx512
        } else if has_avx2() {
            Instructions::Avx2
        } else {
            Instructions::Sse2
        }))
    }

    /// The intervals in eight registers.
    pub fn height(self) -> usize {
        match self.0 {
            Instructions::Sse2 => 8,
            Instructions::Avx2 => 16,
            Instructions::Avx512 => 32,
        }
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
        // The caller's word, and ours.
        let mut words = [0, ROUND_UP];

        // Registers 0 to 7 are the sums, 8 and 9 the magnitudes, and 10 and 11 the products.
        macro_rules! kernel {
            ($register:literal, $bytes:literal) => {
                asm!(
                    "stmxcsr [r8]",
                    "ldmxcsr [r8+4]",
                    "2:", // Each column.
                    ".irp i,0,1,2,3,4,5,6,7",
                    ".if {avx}",
                    concat!("vmovupd ", $register, r"\i, [rdx+\i*{bytes}]"),
                    ".else",
                    r"movupd xmm\i, [rdx+\i*{bytes}]",
                    ".endif",
                    ".endr",
                    "xor eax, eax",
                    "3:", // Each term. `rax` is the offset of its column in the panel.
                    "lea r10, [rdi+rax]",
                    ".if {factors} == 2",
                    "mov r11, r10",
                    "add r11, [rsi+24]",
                    ".endif",
                    "add r10, [rsi+8]",
                    ".if {avx}",
                    concat!("vbroadcastsd ", $register, "8, qword ptr [rsi]"),
                    concat!("vbroadcastsd ", $register, "9, qword ptr [rsi+16*{factors}-16]"),
                    ".else",
                    "movsd xmm8, qword ptr [rsi]",
                    "movsd xmm9, qword ptr [rsi+16*{factors}-16]",
                    "unpcklpd xmm8, xmm8",
                    "unpcklpd xmm9, xmm9",
                    ".endif",
                    ".irp i,0,1,2,3,4,5,6,7",
                    ".if {avx}",
                    concat!("vmulpd ", $register, "10, ", $register, r"8, [r10+\i*{bytes}]"),
                    ".if {factors} == 2",
                    concat!("vmulpd ", $register, "11, ", $register, r"9, [r11+\i*{bytes}]"),
                    concat!("vmaxpd ", $register, "10, ", $register, "10, ", $register, "11"),
                    ".endif",
                    concat!("vaddpd ", $register, r"\i, ", $register, r"\i, ", $register, "10"),
                    ".else",
                    r"movapd xmm10, [r10+\i*{bytes}]",
                    "mulpd xmm10, xmm8",
                    ".if {factors} == 2",
                    r"movapd xmm11, [r11+\i*{bytes}]",
                    "mulpd xmm11, xmm9",
                    "maxpd xmm10, xmm11",
                    ".endif",
                    r"addpd xmm\i, xmm10",
                    ".endif",
                    ".endr",
                    "add rsi, 16*{factors}",
                    "add rax, 8*{bytes}",
                    "cmp rax, r9",
                    "jb 3b",
                    ".irp i,0,1,2,3,4,5,6,7",
                    ".if {avx}",
                    concat!(r"vmovupd [rdx+\i*{bytes}], ", $register, r"\i"),
                    ".else",
                    r"movupd [rdx+\i*{bytes}], xmm\i",
                    ".endif",
                    ".endr",
                    "add rdx, 8*{bytes}",
                    "dec rcx",
                    "jnz 2b",
                    ".if {avx}",
                    "vzeroupper",
                    ".endif",
                    "ldmxcsr [r8]",
                    avx = const ($bytes > 16) as u8,
                    bytes = const $bytes,
                    factors = const Factor::count::<T>(),
                    in("rdi") panel,
                    inout("rsi") factors.as_ptr() => _,
                    inout("rdx") sums.as_mut_ptr() => _,
                    inout("rcx") columns => _,
                    in("r8") words.as_mut_ptr(),
                    in("r9") depth * 8 * $bytes,
                    clobber_abi("sysv64"),
                    options(nostack),
                )
            };
        }

        // SAFETY: `self` proves that the CPU has the instructions. The caller's promises, and the
        // two offsets that a `Factor` can have, keep each access inside its operand. The block
        // changes only registers that the ABI clobbers, and restores the control word.
        unsafe {
            match self.0 {
                Instructions::Sse2 => kernel!("xmm", 16),
                Instructions::Avx2 => kernel!("ymm", 32),
                Instructions::Avx512 => kernel!("zmm", 64),
            }
        }
    }
}
