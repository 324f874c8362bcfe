//! The CPUs. Each spells the instructions of `machine`, and saves, sets and restores its mode.
//!
//! The text uses only what the assemblers for ELF, Mach-O and COFF all accept: numeric local
//! labels, `.if`, and no symbols or sections. Constants come through a register.

mod aarch64;
mod listing;
mod x86_64;

pub use listing::Listing;

use crate::machine::{Bank, Block, Location, Op, Placed, Register, Rounding};
use x86_64::X86;

/// What the user's crate is built for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Portable,
    Sse2,
    Avx,
    Avx2,
    Avx512,
    Neon,
}

/// One way to compile a region.
#[derive(Clone, Copy)]
pub struct Variant {
    pub cpu: &'static dyn Cpu,
    pub allows_wide: bool,
    /// It may run only if the runtime finds AVX2.
    pub needs_detection: bool,
}

/// Up to this many instructions, rounding each by itself beats a switch. Such instructions are
/// 512 bits wide, which fewer of the CPU's ports accept.
const MOST_FOR_EMBEDDED_ROUNDING: usize = 160;

impl Target {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "portable" => Self::Portable,
            "sse2" => Self::Sse2,
            "avx" => Self::Avx,
            "avx2" => Self::Avx2,
            "avx512" => Self::Avx512,
            "neon" => Self::Neon,
            _ => return None,
        })
    }

    /// Best first. Only a loop is worth a choice at run time.
    pub fn variants(self, has_loop: bool) -> Vec<Variant> {
        let narrow = |cpu| Variant { cpu, allows_wide: false, needs_detection: false };
        let avx2 = Variant { allows_wide: true, ..narrow(&X86::Avx) };
        let detected = has_loop.then_some(Variant { needs_detection: true, ..avx2 }).into_iter();
        match self {
            Self::Portable => Vec::new(),
            Self::Sse2 => detected.chain([narrow(&X86::Sse2)]).collect(),
            Self::Avx => detected.chain([narrow(&X86::Avx)]).collect(),
            Self::Avx2 | Self::Avx512 => vec![avx2],
            Self::Neon => vec![narrow(&aarch64::Neon)],
        }
    }

    /// The CPU that spells these blocks best, which were lowered for `cpu`.
    pub fn speller(self, cpu: &'static dyn Cpu, blocks: &[Block]) -> &'static dyn Cpu {
        let usual = || blocks.iter().filter(|block| block.frequency > 0);
        let instructions = || usual().flat_map(|block| &block.instructions);
        let is_short = usual().all(|block| block.frequency == 1)
            && instructions().filter(|instruction| !instruction.operands.is_empty()).count()
                <= MOST_FOR_EMBEDDED_ROUNDING;
        let mixes_modes = instructions().any(|instruction| {
            instruction.op.rounding() == Rounding::Nearest && instruction.when.0.is_empty()
        });
        let is_narrow =
            instructions().all(|instruction| instruction.width == crate::machine::Width::Narrow);
        if self == Self::Avx512 && is_narrow && (is_short || mixes_modes) {
            &X86::Avx512
        } else {
            cpu
        }
    }
}

/// The registers through which `asm!` passes its operands.
pub struct Convention {
    pub frame: &'static str,
    pub pool: &'static str,
    pub exit_code: &'static str,
}

pub trait Cpu: Sync {
    fn name(&self) -> &'static str;

    /// Whether it has `Lanes::Permute`.
    fn permutes(&self) -> bool;

    /// Whether it rounds up by changing the mode.
    fn switches(&self) -> bool {
        true
    }

    /// The registers for values, those first that are cheapest for the caller to lose.
    fn registers(&self, bank: Bank) -> &'static [u8];

    /// Whether the operand at `position` can be used where it is.
    fn accepts(&self, op: Op, position: usize, location: Location) -> bool;

    /// Whether the result may share a register only with the first operand.
    fn overwrites_first(&self, op: Op) -> bool;

    fn convention(&self) -> Convention;

    /// The names of the registers that a kernel changes, other than the exit code's.
    fn clobbers(&self, used: &[Register], is_wide: bool) -> Vec<String>;

    /// Saves the caller's control word, and sets ours.
    fn enter(&self, out: &mut Listing);

    /// Restores the caller's control word.
    fn leave(&self, out: &mut Listing);

    fn jump(&self, target: &str, out: &mut Listing);

    fn set_exit_code(&self, code: usize, out: &mut Listing);

    fn spell(&self, placed: &Placed, out: &mut Listing);
}
