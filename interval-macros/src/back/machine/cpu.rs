//! What the machine asks of a CPU.

use super::{Bank, Location, Op, Placed, Register, Text, Width};

/// The registers through which `asm!` passes its operands.
pub struct Convention {
    pub frame: &'static str,
    pub pool: &'static str,
    pub exit_code: &'static str,
}

pub trait Cpu: Sync {
    fn name(&self) -> &'static str;

    /// Whether it has `Op::Compared`.
    fn compares_into_bits(&self) -> bool {
        false
    }

    /// Whether a loop starts at a multiple of 32 bytes. On AArch64 Windows, LLVM cannot write the
    /// unwind table of a function with such padding.
    fn aligns_loops(&self) -> bool {
        false
    }

    /// Whether it rounds up by changing the mode.
    fn switches(&self) -> bool {
        true
    }

    /// The registers for values, those first that are cheapest for the caller to lose.
    fn registers(&self, bank: Bank) -> &'static [u8];

    /// The vector registers, apart from those, in which Rust passes cells.
    fn argument_registers(&self) -> &'static [u8] {
        &[]
    }

    /// Whether a routine leaves the register as it was.
    fn survives_calls(&self, _: Register) -> bool {
        false
    }

    /// The calling convention of the routines, as `clobber_abi` names it.
    fn abi(&self) -> &'static str;

    /// Whether the operand at `position` can be used where it is.
    fn accepts(&self, op: Op, position: usize, location: Location) -> bool;

    /// Whether the result may share a register only with the first operand.
    fn overwrites_first(&self, op: Op) -> bool;

    fn convention(&self) -> Convention;

    /// The names of the registers that a kernel changes, other than the exit code's.
    fn clobbers(&self, used: &[Register], width: Width) -> Vec<String>;

    /// Saves the caller's control word, and sets ours.
    fn enter(&self, out: &mut Text);

    /// Restores the caller's control word.
    fn leave(&self, out: &mut Text);

    /// The name of an argument register.
    fn vector_name(&self, number: u8) -> String;

    fn jump(&self, target: &str, out: &mut Text);

    fn set_exit_code(&self, code: usize, out: &mut Text);

    fn spell(&self, placed: &Placed, out: &mut Text);
}
