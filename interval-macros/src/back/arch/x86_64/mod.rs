//! x86-64, in Intel syntax: its registers.
//!
//! `rdi` points to the frame and `rsi` to the constants. `rax` and `rdx` are scratch, and with
//! AVX-512 `xmm16`, `xmm17` and `k1`.

mod integer;
mod memory;
mod mode;
mod names;
mod vector;

pub use names::X86;

use crate::back::machine::{
    Bank, Checked, Convention, Cpu, Integer, Lanes, Location, Op, Placed, Register, Rounding,
    Routine, SLOT_BYTES, Shuffle, Text, Width, emit,
};
use names::INTEGER_NAMES;
use std::collections::BTreeSet;

const VECTORS: [u8; 30] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27,
    28, 29, 30, 31,
];

impl Cpu for X86 {
    fn name(&self) -> &'static str {
        match self {
            Self::Sse2 => "SSE2",
            Self::Avx => "AVX",
            Self::Avx512 | Self::Avx512Short => "AVX-512",
        }
    }

    fn compares_into_bits(&self) -> bool {
        !self.switches()
    }

    fn aligns_loops(&self) -> bool {
        true
    }

    fn switches(&self) -> bool {
        !self.names_rounding()
    }

    fn argument_registers(&self) -> &'static [u8] {
        if *self == Self::Avx512Short { &VECTORS[..16] } else { &[] }
    }

    fn vector_name(&self, number: u8) -> String {
        format!("xmm{number}")
    }

    fn registers(&self, bank: Bank) -> &'static [u8] {
        match bank {
            Bank::Vector if *self == Self::Avx512 => &VECTORS,
            Bank::Vector if *self == Self::Avx512Short => &VECTORS[16..],
            Bank::Vector => &VECTORS[..16],
            // LLVM reserves `rbx`, `rsp` and `rbp`.
            Bank::Integer => &[1, 8, 9, 10, 11, 12, 13, 14, 15],
        }
    }

    fn survives_calls(&self, register: Register) -> bool {
        register.bank == Bank::Integer && register.number >= 12
    }

    fn abi(&self) -> &'static str {
        "sysv64"
    }

    fn accepts(&self, op: Op, position: usize, location: Location) -> bool {
        let takes_word = match op {
            Op::Integer(Integer::Add | Integer::Sub | Integer::And | Integer::Or)
            | Op::Checked(Checked::Add | Checked::Sub) => true,
            _ => matches!(op, Op::Flag(_) | Op::EscapeIf(_)),
        };
        match (location, op) {
            (Location::Register(_), _) => true,
            (Location::Immediate(int), _) => {
                position == 1 && takes_word && i32::try_from(int).is_ok()
            }
            (_, Op::Float(_, Rounding::Up)) if !self.switches() => false,
            (
                _,
                Op::Shuffle(Shuffle::Swap | Shuffle::Low | Shuffle::High | Shuffle::Repeat)
                | Op::Lanes(Lanes::SignMask),
            ) => true,
            (_, Op::Load(_) | Op::Store(_) | Op::Select) => false,
            _ => position == 1,
        }
    }

    fn overwrites_first(&self, op: Op) -> bool {
        *self == Self::Sse2 || op.bank() == Bank::Integer || (op == Op::Select && !self.switches())
    }

    fn convention(&self) -> Convention {
        Convention { frame: "rdi", pool: "rsi", exit_code: "rax" }
    }

    fn clobbers(&self, used: &[Register], width: Width) -> Vec<String> {
        let of_bank = |bank| {
            used.iter()
                .filter(move |register| register.bank == bank)
                .map(|register| usize::from(register.number))
        };
        let cleared = 0..if self.dirties_upper_halves(width) { 16 } else { 0 };
        let vectors: BTreeSet<_> = of_bank(Bank::Vector).chain(cleared).collect();
        let has_avx512 = !self.switches();
        let scratch =
            ["rdx"].into_iter().chain(["xmm16", "xmm17", "k1"].into_iter().filter(|_| has_avx512));
        let integers = of_bank(Bank::Integer).map(|number| INTEGER_NAMES[number]);
        let vectors = vectors.into_iter().map(|number| format!("xmm{number}"));
        integers.chain(scratch).map(str::to_owned).chain(vectors).collect()
    }

    fn enter(&self, out: &mut Text) {
        mode::enter(*self, out);
    }

    fn leave(&self, out: &mut Text) {
        mode::switch(*self, Rounding::Nearest, out);
        if self.dirties_upper_halves(out.width) {
            emit!(out, "vzeroupper");
        }
    }

    fn jump(&self, target: &str, out: &mut Text) {
        emit!(out, "jmp {target}");
    }

    fn set_exit_code(&self, code: usize, out: &mut Text) {
        emit!(out, "mov eax, {code}");
    }

    fn spell(&self, placed: &Placed, out: &mut Text) {
        let is_integer = |location: &Location| {
            matches!(location, Location::Register(Register { bank: Bank::Integer, .. }))
        };
        match placed.op {
            Op::Switch(rounding) => mode::switch(*self, rounding, out),
            Op::Move if placed.result.iter().chain(&placed.operands).any(is_integer) => {
                integer::spell(placed, out)
            }
            Op::Integer(_) | Op::Checked(_) | Op::Flag(_) | Op::EscapeIf(_) => {
                integer::spell(placed, out)
            }
            Op::Address(cell) => {
                let d = placed.result.map(integer::word).unwrap_or_default();
                emit!(out, "lea {d}, [rdi+{}]", cell.slot * SLOT_BYTES);
            }
            Op::Call(routine) => self.call(routine, placed.operands[0], out),
            Op::Load(element) => memory::load(*self, element, placed, out),
            Op::Store(element) => memory::store(*self, element, placed, out),
            _ => vector::spell(*self, placed, out),
        }
    }
}

impl X86 {
    /// The pool's address waits in the frame, and the routine returns the buffer's.
    fn call(self, routine: Routine, buffer: Location, out: &mut Text) {
        let Location::Frame(offset) = buffer else { unreachable!("the buffer is in the frame") };
        if self.dirties_upper_halves(out.width) {
            emit!(out, "vzeroupper");
        }
        emit!(out, "mov qword ptr [rdi+8], rsi");
        mode::pass_callers_word(self, out);
        emit!(out, "add rdi, {offset}");
        emit!(out, "call {{{}}}", routine.symbol());
        emit!(out, "lea rdi, [rax-{offset}]");
        emit!(out, "mov rsi, qword ptr [rdi+8]");
    }

    fn dirties_upper_halves(self, width: Width) -> bool {
        self == Self::Avx512 || (self == Self::Avx && width != Width::Narrow)
    }
}
