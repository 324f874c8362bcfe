//! AArch64 with NEON: registers and the control word.
//!
//! `x0` points to the frame and `x1` to the constants. `x16`, `x17` and `v31` are scratch.

mod integer;
mod vector;

use crate::back::machine::{
    Bank, Checked, Convention, Cpu, Integer, Location, Op, Placed, Register, Rounding, Routine,
    SLOT_BYTES, Shuffle, Text, Width, emit,
};

pub struct Neon;

/// FPCR for rounding up, with subnormals kept and no traps.
const ROUND_UP: u32 = 1 << 22;

impl Cpu for Neon {
    fn name(&self) -> &'static str {
        "NEON"
    }

    fn vector_name(&self, number: u8) -> String {
        format!("v{number}")
    }

    fn registers(&self, bank: Bank) -> &'static [u8] {
        match bank {
            // The caller must save 8 to 15 if they change.
            Bank::Vector => &[
                0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30,
                8, 9, 10, 11, 12, 13, 14, 15,
            ],
            // Apple, Windows and Android reserve `x18`.
            Bank::Integer => &[2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
        }
    }

    fn abi(&self) -> &'static str {
        "C"
    }

    fn accepts(&self, op: Op, position: usize, location: Location) -> bool {
        let takes_immediate = matches!(
            op,
            Op::Integer(Integer::Add | Integer::Sub)
                | Op::Checked(Checked::Add | Checked::Sub)
                | Op::Flag(_)
                | Op::EscapeIf(_)
        );
        match location {
            Location::Register(_) => true,
            Location::Immediate(0..4096) => position == 1 && takes_immediate,
            _ => false,
        }
    }

    fn overwrites_first(&self, op: Op) -> bool {
        matches!(op, Op::Shuffle(Shuffle::Merge) | Op::Select)
    }

    fn convention(&self) -> Convention {
        Convention { frame: "x0", pool: "x1", exit_code: "x17" }
    }

    fn clobbers(&self, used: &[Register], _: Width) -> Vec<String> {
        let name = |register: &Register| {
            format!("{}{}", if register.bank == Bank::Vector { 'v' } else { 'x' }, register.number)
        };
        used.iter().map(name).chain(["x16", "v31"].map(str::to_owned)).collect()
    }

    fn enter(&self, out: &mut Text) {
        emit!(out, "mrs x16, fpcr");
        emit!(out, "str x16, [x0]");
        switch(Rounding::Up, out);
    }

    fn leave(&self, out: &mut Text) {
        switch(Rounding::Nearest, out);
    }

    fn jump(&self, target: &str, out: &mut Text) {
        emit!(out, "b {target}");
    }

    fn set_exit_code(&self, code: usize, out: &mut Text) {
        integer::constant("x17", code as i64, out);
    }

    fn spell(&self, placed: &Placed, out: &mut Text) {
        match placed.op {
            Op::Switch(rounding) => switch(rounding, out),
            Op::Call(routine) => call(routine, placed.operands[0], out),
            Op::Move => copy(placed, out),
            Op::Address(cell) => {
                integer::constant("x16", (cell.slot * SLOT_BYTES) as i64, out);
                emit!(out, "add {}, x0, x16", placed.result.map(integer::word).unwrap_or_default());
            }
            Op::Integer(_) | Op::Checked(_) | Op::Flag(_) | Op::EscapeIf(_) => {
                integer::spell(placed, out)
            }
            _ => vector::spell(placed, out),
        }
    }
}

/// Rounding to nearest is the caller's own word, under which Rust would compute too.
fn switch(rounding: Rounding, out: &mut Text) {
    match rounding {
        Rounding::Up => emit!(out, "mov x16, #{ROUND_UP}"),
        _ => emit!(out, "ldr x16, [x0]"),
    }
    emit!(out, "msr fpcr, x16");
}

/// The pool's address waits in the frame, and the routine returns the buffer's.
fn call(routine: Routine, buffer: Location, out: &mut Text) {
    let Location::Frame(offset) = buffer else { unreachable!("the buffer is in the frame") };
    emit!(out, "str x1, [x0, #8]");
    emit!(out, "ldr x1, [x0]");
    integer::constant("x16", offset as i64, out);
    emit!(out, "add x0, x0, x16");
    emit!(out, "bl {{{}}}", routine.symbol());
    integer::constant("x16", offset as i64, out);
    emit!(out, "sub x0, x0, x16");
    emit!(out, "ldr x1, [x0, #8]");
}

fn copy(placed: &Placed, out: &mut Text) {
    let whole = |register: Register| {
        format!("{}{}", if register.bank == Bank::Vector { 'q' } else { 'x' }, register.number)
    };
    match (placed.result, placed.operands[0]) {
        (Some(Location::Register(to)), Location::Register(from)) => match to.bank {
            Bank::Vector => emit!(out, "mov v{}.16b, v{}.16b", to.number, from.number),
            Bank::Integer => emit!(out, "mov x{}, x{}", to.number, from.number),
        },
        (Some(Location::Register(to)), Location::Immediate(int)) => {
            integer::constant(&whole(to), int, out)
        }
        (Some(Location::Register(to)), from) => transfer("ldr", &whole(to), from, out),
        (Some(to), Location::Register(from)) => transfer("str", &whole(from), to, out),
        _ => unreachable!("a move has a register on one side"),
    }
}

fn transfer(mnemonic: &str, register: &str, location: Location, out: &mut Text) {
    /// The reach of an offset within a 64-bit load.
    const NEAR: usize = 32760;
    let (base, offset) = match location {
        Location::Pool(offset) => ("x1", offset),
        Location::Frame(offset) => ("x0", offset),
        _ => unreachable!("not in memory"),
    };
    if offset <= NEAR {
        return emit!(out, "{mnemonic} {register}, [{base}, #{offset}]");
    }
    integer::constant("x16", offset as i64, out);
    emit!(out, "{mnemonic} {register}, [{base}, x16]");
}
