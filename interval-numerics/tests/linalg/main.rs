//! Products and solutions, against exact arithmetic.

mod control_word;
mod failures;
mod products;
mod rational;
mod solutions;

use interval_runtime::expansion::{Cpu, limit_cpu};
use std::sync::{Mutex, PoisonError};

/// Runs `test` with each set of instructions. The limit is the whole process's, so tests take turns.
fn on_each_cpu(mut test: impl FnMut(Cpu)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let is_chosen_at_run_time = cfg!(target_arch = "x86_64");
    for cpu in [Cpu::Baseline, Cpu::Avx2, Cpu::Any] {
        if is_chosen_at_run_time || cpu == Cpu::Any {
            limit_cpu(cpu);
            test(cpu);
        }
    }
}
