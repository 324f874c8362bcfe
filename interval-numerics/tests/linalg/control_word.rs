//! A caller's flush-to-zero changes no bound, and its control word comes back.
#![cfg(all(target_arch = "x86_64", not(feature = "portable")))]

use crate::on_each_cpu;
use interval_numerics::linalg::{product, solve};
use interval_numerics::nalgebra::DMatrix;
use std::arch::asm;

const DEFAULT: u32 = 0x1f80;
const FLUSH: u32 = 0x8040;
const STICKY_FLAGS: u32 = 0x3f;

/// Loads `word`, and gives the one before.
fn exchange(word: u32) -> u32 {
    let mut words = [0, word];
    // SAFETY: it writes only `words`, and changes only the flushing, as a C library might.
    unsafe { asm!("stmxcsr [{0}]", "ldmxcsr [{0}+4]", in(reg) words.as_mut_ptr()) };
    words[0] & !STICKY_FLAGS
}

#[test]
fn subnormals_survive_flush_to_zero() {
    for n in [3, 24] {
        let a = DMatrix::from_fn(n, n, |i, j| if i == j { 30.1 } else { -0.3 });
        let tiny = DMatrix::from_fn(n, n, |i, j| 1e-312 * (i as f64 - j as f64));
        on_each_cpu(|cpu| {
            let results = || (product(&a, &tiny), solve(&a, &tiny.column(1)));
            let expected = results();
            assert_eq!(exchange(DEFAULT | FLUSH), DEFAULT);
            let found = results();
            assert_eq!(exchange(DEFAULT), DEFAULT | FLUSH);
            assert!(expected.1.is_ok());
            assert_eq!(found, expected, "{cpu:?}");
        });
    }
}
