//! Products, quotients and roots stay right if foreign code has left flush-to-zero set.
//!
//! Rust promises nothing in that state, so this checks the code that the compiler made today.

use crate::cpus::on_each_cpu;
use crate::inputs::for_pairs;
use interval_dsl::Interval;
use std::arch::asm;
use std::hint::black_box;

/// MXCSR as a program starts with it.
const DEFAULT: u32 = 0x1f80;
const FLUSH_RESULTS: u32 = 0x8000;
const FLUSH_OPERANDS: u32 = 0x0040;

fn set_control_word(word: u32) {
    // SAFETY: `word` is readable and has no reserved bit set. The rounding direction and the
    // exception masks stay at their defaults, and no memory access depends on a flushed value.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word) }
}

#[inline(never)]
fn results(x: Interval, y: Interval) -> [(f64, f64); 9] {
    [x * y, x / y, x.sqr(), x.sqrt(), x.powi(3), x.powi(-2), x.powi(5), x.powi(-3), x.powi(1050)]
        .map(|z| (z.inf(), z.sup()))
}

#[test]
fn results_do_not_change() {
    let results = black_box(results as fn(_, _) -> _);
    for_pairs(|(x, _), (y, _)| {
        for flush in [FLUSH_RESULTS, FLUSH_RESULTS | FLUSH_OPERANDS] {
            let expected = results(x, y);
            let flushing = || {
                set_control_word(DEFAULT | flush);
                let flushed = black_box(results(x, y));
                set_control_word(DEFAULT);
                flushed
            };
            for (cpu, flushed) in on_each_cpu(flushing) {
                assert_eq!(flushed, expected, "{cpu:?}: {x:?}, {y:?}, {flush:#x}");
            }
        }
    });
}
