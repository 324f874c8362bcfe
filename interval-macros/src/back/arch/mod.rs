//! The CPUs. Each spells the instructions of `machine`, and saves, sets and restores its mode.
//!
//! The text uses only what the assemblers for ELF, Mach-O and COFF all accept: numeric local
//! labels, `.if`, and no symbols or sections. Constants come through a register.

mod aarch64;
mod target;
mod x86_64;

pub use target::{Extension, Loops, Style, Target, Variant};
