//! A region works whatever the caller's control word is, and restores it on every exit.
//!
//! Rust code may not run under another rounding direction, so the callers here only flush to zero.

use interval_dsl::{Interval, interval};
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

#[cfg(target_arch = "x86_64")]
mod cpu {
    pub type Word = u32;
    /// Flush results and operands to zero.
    pub const FLUSH: Word = 0x8040;

    /// Without the sticky flags.
    pub fn word() -> Word {
        let mut word = 0;
        // SAFETY: it writes only `word`.
        unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut word) };
        word & !0x3f
    }

    /// # Safety
    /// Only `FLUSH` may differ from the default, and nothing may rely on subnormals meanwhile.
    pub unsafe fn set_word(word: Word) {
        // SAFETY: the caller's promise.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const word) }
    }
}

#[cfg(target_arch = "aarch64")]
mod cpu {
    pub type Word = u64;
    pub const FLUSH: Word = 1 << 24;

    pub fn word() -> Word {
        let word;
        // SAFETY: it only reads a register.
        unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) word) };
        word
    }

    /// # Safety
    /// Only `FLUSH` may differ from the default, and nothing may rely on subnormals meanwhile.
    pub unsafe fn set_word(word: Word) {
        // SAFETY: the caller's promise.
        unsafe { std::arch::asm!("msr fpcr, {}", in(reg) word) }
    }
}

/// The results of `run` for a usual and for a flushing caller; `None` if it panics.
fn for_both_callers(run: fn() -> Interval) -> [Option<Interval>; 2] {
    let usual = cpu::word();
    [usual, usual | cpu::FLUSH].map(|word| {
        // SAFETY: all arithmetic until the word is back is in regions.
        unsafe { cpu::set_word(word) };
        let result = catch_unwind(AssertUnwindSafe(black_box(run)));
        let after = cpu::word();
        // SAFETY: this is the default.
        unsafe { cpu::set_word(usual) };
        assert_eq!(after, word);
        result.ok()
    })
}

const TINY: Interval = Interval::point(1e-200);
const UNDERFLOWED: Option<Interval> = Some(Interval::new(0.0, 5e-324));

#[test]
fn an_expression_keeps_subnormals() {
    assert_eq!(for_both_callers(|| interval!(1e-200 * black_box(TINY))), [UNDERFLOWED; 2]);
}

#[test]
fn a_loop_keeps_subnormals() {
    let results = for_both_callers(|| {
        let mut x = black_box([TINY; 9]);
        interval! { for (INT i = 0; i < 9; i++) x[i] *= x[i]; }
        x[1]
    });
    assert_eq!(results, [UNDERFLOWED; 2]);
}

#[test]
fn so_does_what_is_moved_out_of_a_loop() {
    let results = for_both_callers(|| {
        let (b, y, mut s) = black_box((Interval::point(1e-310), [1e300; 1], Interval::point(0.0)));
        interval! { for (INT i = 0; i < 1; i++) s += Hull(b + b, Max(b, 0)) * y[i]; }
        s
    });
    assert!(results.iter().all(|s| s.is_some_and(|s| s.contains(1.5e-10))), "{results:?}");
    assert_eq!(results[0], results[1]);
}

#[test]
fn so_does_a_function_that_a_loop_calls() {
    let results = for_both_callers(|| {
        let mut x = black_box([Interval::point(1e-310); 9]);
        interval! { for (INT i = 0; i < 9; i++) x[i] = Log(Sinh(x[i])); }
        x[1].hull(x[8])
    });
    assert!(results[0].is_some_and(|x| x.subset(Interval::new(-714.0, -713.0)) && !x.is_empty()));
    assert_eq!(results[0], results[1]);
}

#[test]
fn a_return_restores_it() {
    let results = for_both_callers(|| {
        let mut x = black_box(TINY);
        interval! {
            for (;;) {
                x *= x;
                if (0 <= x) return x;
            }
        }
    });
    assert_eq!(results, [UNDERFLOWED; 2]);
}

#[test]
fn a_panic_restores_it() {
    let bad_index = || {
        let mut x = black_box([TINY; 6]);
        interval! { for (INT i = 0; i < 9; i++) x[i] *= x[i]; x[0] }
    };
    let bad_point = || interval! { INTERVAL x = black_box(Interval::ENTIRE) * 2; Sup(x) * x };
    assert_eq!([for_both_callers(bad_index), for_both_callers(bad_point)], [[None; 2]; 2]);
}

#[test]
fn rust_calls_see_the_callers() {
    let (usual, mut seen) = (cpu::word(), Vec::new());
    let mut x = Interval::new(0.1, 0.2);
    interval! {
        for (INT i = 0; i < 3; i++) {
            x = x * x + 0.1;
            seen.push((cpu::word(), x.is_empty()));
        }
    }
    assert_eq!(seen, [(usual, false); 3]);
}
