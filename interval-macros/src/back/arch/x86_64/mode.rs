//! Saving, setting and restoring MXCSR.

use super::names::X86;
use crate::back::machine::{Rounding, Text, emit};

/// The caller's MXCSR, and ours, in the frame's first slot.
const SAVED: &str = "dword ptr [rdi]";
const OURS: &str = "dword ptr [rdi+4]";

/// In MXCSR: the sticky exception flags, and the one for an inexact result.
const FLAGS: u32 = 0x3f;
const INEXACT: u32 = 0x20;
/// Every exception masked, rounding to nearest, and subnormals kept.
const DEFAULT: u32 = 0x1f80;
const ROUND_UP: u32 = 0x4000;

/// Loading a word whose flags differ from the present ones stalls the CPU. So ours keeps the
/// caller's flags, and the caller keeps "inexact", which nearly every region raises. The usual
/// case is a constant, so that the load need not wait for the store.
pub fn enter(cpu: X86, out: &mut Text) {
    if cpu.names_rounding() {
        return;
    }
    emit!(out, "{}stmxcsr {SAVED}", cpu.prefix());
    emit!(out, "mov {OURS}, {}", DEFAULT | ROUND_UP | INEXACT);
    emit!(out, "cmp {SAVED}, {}", DEFAULT | INEXACT);
    emit!(out, "je 2f");
    emit!(out, "or {SAVED}, {INEXACT}");
    emit!(out, "mov eax, {SAVED}");
    emit!(out, "and eax, {FLAGS}");
    emit!(out, "or eax, {}", DEFAULT | ROUND_UP);
    emit!(out, "mov {OURS}, eax");
    emit!(out, "2:");
    switch(cpu, Rounding::Up, out);
}

/// Rounding to nearest is the caller's own word, under which Rust would compute too.
pub fn switch(cpu: X86, rounding: Rounding, out: &mut Text) {
    if !cpu.names_rounding() {
        let word = if rounding == Rounding::Up { OURS } else { SAVED };
        emit!(out, "{}ldmxcsr {word}", cpu.prefix());
    }
}

/// As a routine's second argument. Code without a switch runs only where nothing is flushed.
pub fn pass_callers_word(cpu: X86, out: &mut Text) {
    if !cpu.names_rounding() {
        emit!(out, "mov esi, {SAVED}");
    } else {
        emit!(out, "mov esi, {DEFAULT}");
    }
}
