//! Keeping subnormals in what Rust computes for a region, whatever the caller has set.

use core::arch::asm;
use core::hint::black_box;

#[cfg(target_arch = "x86_64")]
mod cpu {
    use super::asm;

    pub type Word = u32;
    /// Flush results, and operands, to zero.
    pub const FLUSH: Word = 0x8040;

    #[inline]
    pub fn word() -> Word {
        let mut word = 0;
        // SAFETY: it writes only `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    /// # Safety
    /// The word must differ from the present one only in `FLUSH` and the sticky flags.
    pub unsafe fn set_word(word: Word) {
        // SAFETY: the caller's promise.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) }
    }
}

#[cfg(target_arch = "aarch64")]
mod cpu {
    use super::asm;

    pub type Word = u64;
    /// FZ and FIZ.
    pub const FLUSH: Word = 1 << 24 | 1;

    #[inline]
    pub fn word() -> Word {
        let word;
        // SAFETY: it only reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    /// # Safety
    /// The word must differ from the present one only in `FLUSH`.
    pub unsafe fn set_word(word: Word) {
        // SAFETY: the caller's promise.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) }
    }
}

pub use cpu::Word;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use cpu::word as control_word;

/// Whether the caller has set flush-to-zero.
#[inline(always)]
pub fn is_set() -> bool {
    // Where this says yes, it does so sooner than the word can be read.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if crate::cpu::may_name_rounding() {
        return false;
    }
    cpu::word() & cpu::FLUSH != 0
}

/// Runs an operation. If it is `on_intervals`, no subnormal is flushed.
#[inline(always)]
pub fn keeping_subnormals<T>(on_intervals: bool, operation: impl FnOnce() -> T) -> T {
    if on_intervals && cpu::word() & cpu::FLUSH != 0 { unflushed(operation) } else { operation() }
}

/// Likewise, where `word` is known to be the present one.
#[inline(always)]
pub fn unless_flushed(word: Word, operation: impl FnOnce()) {
    if word & cpu::FLUSH != 0 { unflushed(operation) } else { operation() }
}

/// Has flush-to-zero off while it lives, and puts the caller's word back, also after a panic.
pub struct Callers(Word);

impl Callers {
    #[cold]
    pub fn set_aside() -> Self {
        let word = cpu::word();
        // SAFETY: only the flushing changes, and to what Rust assumes.
        unsafe { cpu::set_word(word & !cpu::FLUSH) };
        Self(word)
    }
}

impl Drop for Callers {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: it is the caller's own word.
        unsafe { cpu::set_word(self.0) };
    }
}

#[cold]
#[inline(never)]
fn unflushed<T>(operation: impl FnOnce() -> T) -> T {
    let _callers = Callers::set_aside();
    // The two boxes keep the arithmetic between the two changes.
    black_box(black_box(operation)())
}
