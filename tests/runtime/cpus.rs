//! Runs code as on older CPUs. The limit is the whole process's, so tests take turns with it.

use interval_dsl::__private::{Cpu, limit_cpu};
use std::sync::{Mutex, PoisonError};

/// The limits that can select different code on this target.
pub const CPUS: &[Cpu] =
    if cfg!(target_arch = "x86_64") { &[Cpu::Baseline, Cpu::Avx2, Cpu::Any] } else { &[Cpu::Any] };

/// Calls `run` under the limit, which no other test changes meanwhile. Calls must not nest.
///
/// A test that depends on the limit must come through here, even for `Cpu::Any`.
pub fn on_cpu<T>(cpu: Cpu, run: impl FnOnce() -> T) -> T {
    struct Lift(Cpu);
    impl Drop for Lift {
        fn drop(&mut self) {
            if self.0 != Cpu::Any {
                limit_cpu(Cpu::Any);
            }
        }
    }
    static TURN: Mutex<()> = Mutex::new(());
    // One test's failure is no reason for the others to fail.
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let _lift = Lift(cpu);
    if cpu != Cpu::Any {
        limit_cpu(cpu);
    }
    run()
}

/// The result of `run` under each limit.
pub fn on_each_cpu<T>(mut run: impl FnMut() -> T) -> Vec<(Cpu, T)> {
    CPUS.iter().map(|&cpu| (cpu, on_cpu(cpu, &mut run))).collect()
}
