//! Saving, setting and restoring MXCSR.

use super::X86;
use crate::back::machine::{Cpu, Listing, Rounding, emit};

/// How to find out that the caller flushes subnormals to zero, which embedded rounding obeys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FlushTest {
    ReadWord,
    /// On AMD, where reading the word costs more than a short region and subnormals are quick.
    AddSubnormals,
}

/// The caller's MXCSR, and ours, in the frame's first slot.
const SAVED: &str = "dword ptr [rdi]";
const OURS: &str = "dword ptr [rdi+4]";

/// In MXCSR: the sticky exception flags, and the one for an inexact result.
const FLAGS: u32 = 0x3f;
const INEXACT: u32 = 0x20;
/// Every exception masked, rounding to nearest, and subnormals kept.
const DEFAULT: u32 = 0x1f80;
const ROUND_UP: u32 = 0x4000;

pub fn enter(cpu: X86, out: &mut Listing) {
    if let X86::Embedded(test) = cpu {
        return stop_flushing(test, out);
    }
    // Loading a word whose flags differ from the present ones stalls the CPU, so ours keeps the
    // caller's. The usual case is a constant, so that the load need not wait for the store.
    emit!(out, "{}stmxcsr {SAVED}", cpu.prefix());
    emit!(out, "mov {OURS}, {}", DEFAULT | ROUND_UP | INEXACT);
    emit!(out, "cmp {SAVED}, {}", DEFAULT | INEXACT);
    emit!(out, "je 2f");
    emit!(out, "mov eax, {SAVED}");
    emit!(out, "and eax, {FLAGS}");
    emit!(out, "or eax, {}", DEFAULT | ROUND_UP);
    emit!(out, "mov {OURS}, eax");
    emit!(out, "2:");
    switch(cpu, Rounding::Up, out);
}

/// Leaves 0 as our word if the caller's will do.
fn stop_flushing(test: FlushTest, out: &mut Listing) {
    emit!(out, "mov {OURS}, 0");
    match test {
        FlushTest::ReadWord => {
            emit!(out, "vstmxcsr {SAVED}");
            emit!(out, "mov eax, {SAVED}");
            emit!(out, "or eax, {FLAGS}");
            emit!(out, "cmp eax, {}", DEFAULT | FLAGS);
        }
        FlushTest::AddSubnormals => {
            emit!(out, "mov eax, 1");
            emit!(out, "vmovd xmm16, eax");
            emit!(out, "vaddsd xmm16, xmm16, xmm16, {{{{ru-sae}}}}");
            emit!(out, "vmovd eax, xmm16");
            emit!(out, "cmp eax, 2");
        }
    }
    emit!(out, "je 2f");
    emit!(out, "vstmxcsr {SAVED}");
    emit!(out, "mov {OURS}, {}", DEFAULT | INEXACT);
    emit!(out, "vldmxcsr {OURS}");
    emit!(out, "2:");
}

pub fn leave(cpu: X86, out: &mut Listing) {
    if cpu.switches() {
        return switch(cpu, Rounding::Nearest, out);
    }
    emit!(out, "cmp {OURS}, 0");
    emit!(out, "je 2f");
    emit!(out, "vldmxcsr {SAVED}");
    emit!(out, "2:");
}

/// Rounding to nearest is the caller's own word, under which Rust would compute too.
pub fn switch(cpu: X86, rounding: Rounding, out: &mut Listing) {
    if cpu.switches() {
        let word = if rounding == Rounding::Up { OURS } else { SAVED };
        emit!(out, "{}ldmxcsr {word}", cpu.prefix());
    }
}
