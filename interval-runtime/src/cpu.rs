//! What this x86-64 CPU can do, found once at run time unless the build has enabled it.

use core::arch::asm;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

const KNOWN: u8 = 1;
const AVX2: u8 = 2;
/// With AVX.
const FMA: u8 = 4;
/// F, DQ and VL.
const AVX512: u8 = 8;
const AMD: u8 = 16;

const ENABLED: u8 = (cfg!(target_feature = "avx2") as u8 * AVX2)
    | (cfg!(target_feature = "fma") as u8 * FMA)
    | (cfg!(all(target_feature = "avx512dq", target_feature = "avx512vl")) as u8 * AVX512);

static FOUND: AtomicU8 = AtomicU8::new(0);

fn detect() -> u8 {
    cpufeatures::new!(avx2, "avx2");
    cpufeatures::new!(fma, "avx", "fma");
    // VBMI2 rules out the first CPUs with AVX-512, which it slows down.
    cpufeatures::new!(avx512, "avx2", "avx512f", "avx512dq", "avx512vl", "avx512vbmi2");
    // SAFETY: every x86-64 CPU has the instruction. Newer compilers call it safe.
    #[allow(unused_unsafe)]
    let vendor = unsafe { core::arch::x86_64::__cpuid(0) }.ebx.to_le_bytes();
    let found = [
        (avx2::get(), AVX2),
        (fma::get(), FMA),
        (avx512::get(), AVX512),
        (vendor == *b"Auth", AMD),
    ];
    found.into_iter().fold(KNOWN, |all, (has, flag)| all | (u8::from(has) * flag))
}

#[cold]
fn find() -> u8 {
    let found = detect();
    FOUND.compare_exchange(0, found, Relaxed, Relaxed).err().unwrap_or(found)
}

/// One look at the CPU's features, which says no to all that are not yet found.
#[derive(Clone, Copy)]
pub(crate) struct Features(u8);

impl Features {
    #[inline(always)]
    pub(crate) fn so_far() -> Self {
        Self(FOUND.load(Relaxed) | ENABLED)
    }

    #[inline(always)]
    pub(crate) fn found() -> Self {
        let features = Self::so_far();
        if features.is_known() { features } else { Self(find() | ENABLED) }
    }

    #[inline(always)]
    pub(crate) fn is_known(self) -> bool {
        self.0 & KNOWN != 0
    }

    #[inline(always)]
    pub(crate) fn has_fma(self) -> bool {
        self.0 & FMA != 0
    }

    #[inline(always)]
    pub(crate) fn has_avx512(self) -> bool {
        self.0 & AVX512 != 0
    }
}

/// Whether this CPU and its operating system run AVX2 code.
#[inline]
#[must_use]
pub fn has_avx2() -> bool {
    ENABLED & AVX2 != 0 || Features::found().0 & AVX2 != 0
}

/// Whether they run AVX-512 code.
#[inline]
#[must_use]
pub fn has_avx512() -> bool {
    Features::so_far().has_avx512() || Features::found().has_avx512()
}

/// Whether AVX-512 code may run under the caller's control word, naming the rounding in each
/// instruction. Such instructions still obey flush-to-zero.
#[inline(always)]
#[must_use]
pub fn may_name_rounding() -> bool {
    /// Every exception masked, rounding to nearest, and subnormals kept; with all sticky flags.
    const DEFAULT_WORD: u32 = 0x1fbf;
    if Features::so_far().0 & (AVX512 | AMD) == AVX512 | AMD {
        // On AMD, reading the word costs more than a short region, and subnormals are quick.
        let sum: u32;
        // SAFETY: the CPU has these instructions, and they touch only their operands.
        unsafe {
            asm!(
                "vmovd xmm16, {0:e}",
                "vaddsd xmm16, xmm16, xmm16, {{ru-sae}}",
                "vmovd {0:e}, xmm16",
                inout(reg) 1_u32 => sum,
                out("xmm16") _,
                options(nomem, nostack, preserves_flags),
            );
        }
        return sum == 2;
    }
    Features::found().has_avx512() && crate::expansion::control_word() | 0x3f == DEFAULT_WORD
}

pub(crate) fn limit(most: crate::expansion::Cpu) {
    use crate::expansion::Cpu;
    let hidden = match most {
        Cpu::Baseline => AVX2 | FMA | AVX512,
        Cpu::Avx2 => AVX512,
        Cpu::Any => 0,
    };
    FOUND.store(detect() & !hidden, Relaxed);
}
