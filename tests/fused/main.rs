//! The assembly: its bounds, and the state that it leaves the thread in.

#[path = "../../benchmarks/src/kernels.rs"]
mod kernels;

mod aliases;
mod allocation;
mod callees;
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(feature = "portable")))]
mod control_word;
#[path = "../runtime/cpus.rs"]
mod cpus;
mod gathers;
mod guarded;
mod inference;
mod inlined;
#[allow(dead_code)]
#[path = "../runtime/inputs.rs"]
mod inputs;
mod limited;
mod operations;
mod paths;
mod pitfalls;
mod places;
mod routines;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod switches;
