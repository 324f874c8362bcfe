//! x86-64, in Intel syntax: registers and the control word.
//!
//! `rdi` points to the frame and `rsi` to the constants. `rax` and `rdx` are scratch.

mod integer;
mod vector;

use super::listing::emit;
use super::{Convention, Cpu, Listing};
use crate::machine::{
    Bank, Checked, Integer, Lanes, Location, Op, Placed, Register, Rounding, Shuffle,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum X86 {
    Sse2,
    /// With AVX2 for wide instructions.
    Avx,
    /// Each instruction names its own rounding, so the mode stays as it is.
    Avx512,
}

const INTEGER_NAMES: [&str; 16] = [
    "rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13",
    "r14", "r15",
];

/// The caller's MXCSR, and ours, in the frame's first slot.
const SAVED: &str = "dword ptr [rdi]";
const OURS: &str = "dword ptr [rdi+4]";

/// In MXCSR: the sticky exception flags, and the one for an inexact result.
const FLAGS: u32 = 0x3f;
const INEXACT: u32 = 0x20;
/// Every exception masked, rounding to nearest, and subnormals kept.
const DEFAULT: u32 = 0x1f80;
const ROUND_UP: u32 = 0x4000;

impl Cpu for X86 {
    fn name(&self) -> &'static str {
        match self {
            Self::Sse2 => "SSE2",
            Self::Avx => "AVX",
            Self::Avx512 => "AVX-512",
        }
    }

    fn permutes(&self) -> bool {
        *self != Self::Sse2
    }

    fn switches(&self) -> bool {
        *self != Self::Avx512
    }

    fn registers(&self, bank: Bank) -> &'static [u8] {
        match bank {
            Bank::Vector => &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
            // LLVM reserves `rbx`, `rsp` and `rbp`.
            Bank::Integer => &[1, 8, 9, 10, 11, 12, 13, 14, 15],
        }
    }

    fn accepts(&self, op: Op, position: usize, location: Location) -> bool {
        let takes_word = match op {
            Op::Integer(Integer::Add | Integer::Sub | Integer::And)
            | Op::Checked(Checked::Add | Checked::Sub) => true,
            _ => matches!(op, Op::Flag(_) | Op::EscapeIf(_)),
        };
        match (location, op) {
            (Location::Register(_), _) => true,
            (Location::Broadcast(_), _) => false,
            (Location::Immediate(int), _) => {
                position == 1 && takes_word && i32::try_from(int).is_ok()
            }
            (_, Op::Float(_, Rounding::Up)) if *self == Self::Avx512 => false,
            (
                _,
                Op::Shuffle(Shuffle::Swap | Shuffle::Low | Shuffle::High)
                | Op::Lanes(Lanes::SignMask),
            ) => true,
            (_, Op::Load(_) | Op::Store(_)) => false,
            _ => position == 1,
        }
    }

    fn overwrites_first(&self, op: Op) -> bool {
        *self == Self::Sse2 || op.bank() == Bank::Integer
    }

    fn convention(&self) -> Convention {
        Convention { frame: "rdi", pool: "rsi", exit_code: "rax" }
    }

    fn clobbers(&self, used: &[Register], is_wide: bool) -> Vec<String> {
        let of_bank = |bank| {
            used.iter()
                .filter(move |register| register.bank == bank)
                .map(|register| usize::from(register.number))
        };
        let vectors: Vec<_> = match self {
            Self::Avx512 => (0..18).collect(),
            // `vzeroupper` reaches them all.
            _ if is_wide => (0..16).collect(),
            _ => of_bank(Bank::Vector).collect(),
        };
        let integers =
            of_bank(Bank::Integer).chain([2]).map(|number| INTEGER_NAMES[number].to_owned());
        integers.chain(vectors.into_iter().map(|number| format!("xmm{number}"))).collect()
    }

    /// Loading a word whose flags differ from the present ones stalls the CPU, so ours keeps the
    /// caller's. The usual case is a constant, so that the load need not wait for the store.
    fn enter(&self, out: &mut Listing) {
        emit!(out, "{}stmxcsr {SAVED}", self.prefix());
        if *self == Self::Avx512 {
            // Embedded rounding still obeys flush-to-zero.
            emit!(out, "mov {OURS}, {}", DEFAULT | INEXACT);
            return self.load_if_unusual(OURS, out);
        }
        emit!(out, "mov {OURS}, {}", DEFAULT | ROUND_UP | INEXACT);
        emit!(out, "cmp {SAVED}, {}", DEFAULT | INEXACT);
        emit!(out, "je 2f");
        emit!(out, "mov eax, {SAVED}");
        emit!(out, "and eax, {FLAGS}");
        emit!(out, "or eax, {}", DEFAULT | ROUND_UP);
        emit!(out, "mov {OURS}, eax");
        emit!(out, "2:");
        self.switch(Rounding::Up, out);
    }

    fn leave(&self, out: &mut Listing) {
        match self {
            Self::Avx512 => self.load_if_unusual(SAVED, out),
            _ => self.switch(Rounding::Nearest, out),
        }
        if out.is_wide || *self == Self::Avx512 {
            emit!(out, "vzeroupper");
        }
    }

    fn jump(&self, target: &str, out: &mut Listing) {
        emit!(out, "jmp {target}");
    }

    fn set_exit_code(&self, code: usize, out: &mut Listing) {
        emit!(out, "mov eax, {code}");
    }

    fn spell(&self, placed: &Placed, out: &mut Listing) {
        let is_integer = |location: &Location| {
            matches!(location, Location::Register(Register { bank: Bank::Integer, .. }))
        };
        match placed.op {
            Op::Switch(rounding) => self.switch(rounding, out),
            Op::Move if placed.result.iter().chain(&placed.operands).any(is_integer) => {
                integer::spell(placed, out)
            }
            Op::Integer(_) | Op::Checked(_) | Op::Flag(_) | Op::EscapeIf(_) => {
                integer::spell(placed, out)
            }
            _ => vector::spell(*self, placed, out),
        }
    }
}

impl X86 {
    fn prefix(self) -> &'static str {
        if self == Self::Sse2 { "" } else { "v" }
    }

    /// Rounding to nearest is the caller's own word, under which Rust would compute too.
    fn switch(self, rounding: Rounding, out: &mut Listing) {
        if self.switches() {
            emit!(
                out,
                "{}ldmxcsr {}",
                self.prefix(),
                if rounding == Rounding::Up { OURS } else { SAVED }
            );
        }
    }

    fn load_if_unusual(self, word: &str, out: &mut Listing) {
        emit!(out, "mov edx, {SAVED}");
        emit!(out, "and edx, {}", !FLAGS & 0xffff);
        emit!(out, "cmp edx, {DEFAULT}");
        emit!(out, "je 2f");
        emit!(out, "{}ldmxcsr {word}", self.prefix());
        emit!(out, "2:");
    }
}

/// A place in memory, after its size.
fn memory(size: &str, location: Location) -> String {
    match location {
        Location::Pool(offset) => format!("{size} ptr [rsi+{offset}]"),
        Location::Frame(offset) | Location::Broadcast(offset) => {
            format!("{size} ptr [rdi+{offset}]")
        }
        Location::Register(_) | Location::Immediate(_) => unreachable!("not in memory"),
    }
}
