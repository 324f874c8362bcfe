//! Vector instructions.

use super::integer::{constant, word};
use crate::back::machine::{Float, Lanes, Layout, Location, Op, Placed, Shuffle, Text, emit};

fn number(location: Option<&Location>) -> u8 {
    match location {
        Some(Location::Register(register)) => register.number,
        _ => 0,
    }
}

/// Adds to `x16`. `x17` is free until the exit code goes there.
fn displace(bytes: i64, out: &mut Text) {
    match bytes {
        0..4096 => emit!(out, "add x16, x16, #{bytes}"),
        -4095..0 => emit!(out, "sub x16, x16, #{}", -bytes),
        _ => {
            constant("x17", bytes, out);
            emit!(out, "add x16, x16, x17");
        }
    }
}

pub fn spell(placed: &Placed, out: &mut Text) {
    let d = number(placed.result.as_ref());
    let [a, b, c] = [0, 1, 2].map(|position| number(placed.operands.get(position)));
    let mut binary = |mnemonic: &str, shape: &str, a: u8, b: u8| {
        emit!(out, "{mnemonic} v{d}.{shape}, v{a}.{shape}, v{b}.{shape}")
    };
    match placed.op {
        Op::Float(Float::Add, _) => binary("fadd", "2d", a, b),
        Op::Float(Float::Sub, _) => binary("fsub", "2d", a, b),
        Op::Float(Float::Mul, _) => binary("fmul", "2d", a, b),
        Op::Float(Float::Div, _) => binary("fdiv", "2d", a, b),
        Op::Float(Float::Sqrt, _) => emit!(out, "fsqrt v{d}.2d, v{a}.2d"),
        Op::Lanes(Lanes::Min) => binary("fmin", "2d", a, b),
        Op::Lanes(Lanes::Max) => binary("fmax", "2d", a, b),
        Op::Lanes(Lanes::MaxNumber) => binary("fmaxnm", "2d", a, b),
        Op::Lanes(Lanes::And) => binary("and", "16b", a, b),
        Op::Lanes(Lanes::AndNot) => binary("bic", "16b", b, a),
        Op::Lanes(Lanes::Or) => binary("orr", "16b", a, b),
        Op::Lanes(Lanes::Xor) => binary("eor", "16b", a, b),
        Op::Lanes(Lanes::AddBits) => binary("add", "2d", a, b),
        Op::Lanes(Lanes::Less) => binary("fcmgt", "2d", b, a),
        Op::Lanes(Lanes::LessEqual) => binary("fcmge", "2d", b, a),
        Op::Lanes(Lanes::Equal) => binary("fcmeq", "2d", a, b),
        Op::Lanes(Lanes::Unordered) => {
            emit!(
                out,
                "fmax v{d}.2d, v{a}.2d, v{b}.2d\nfcmeq v{d}.2d, v{d}.2d, v{d}.2d\nmvn v{d}.16b, v{d}.16b"
            );
        }
        Op::Lanes(Lanes::SignMask) => emit!(out, "cmlt v{d}.2d, v{a}.2d, #0"),
        Op::Shuffle(Shuffle::Swap) => emit!(out, "ext v{d}.16b, v{a}.16b, v{a}.16b, #8"),
        Op::Shuffle(Shuffle::Low) => emit!(out, "dup v{d}.2d, v{a}.d[0]"),
        Op::Shuffle(Shuffle::High) => emit!(out, "dup v{d}.2d, v{a}.d[1]"),
        Op::Shuffle(Shuffle::Merge) => {
            if d != a {
                emit!(out, "mov v{d}.16b, v{a}.16b");
            }
            emit!(out, "ins v{d}.d[1], v{b}.d[1]");
        }
        Op::FromInt(_) => emit!(out, "scvtf d{d}, x{a}\ndup v{d}.2d, v{d}.d[0]"),
        Op::ToInt => emit!(out, "fcvtzs x{d}, d{a}"),
        Op::SignBits => emit!(out, "xtn v31.2s, v{a}.2d\nfmov x{d}, d31\nubfx x{d}, x{d}, #31, #2"),
        Op::Select => {
            if d != a {
                emit!(out, "mov v{d}.16b, v{a}.16b");
            }
            emit!(out, "bsl v{d}.16b, v{b}.16b, v{c}.16b");
        }
        Op::Load(memory) | Op::Store(memory) => {
            let [start, index] = [0, 1].map(|at| word(placed.operands[at]));
            emit!(out, "add x16, {start}, {index}, lsl #{}", memory.scale.ilog2());
            if memory.displacement != 0 {
                displace(memory.displacement, out);
            }
            match (placed.op, memory.layout) {
                (_, Layout::Word) => emit!(out, "ldr x{d}, [x16]"),
                (_, Layout::HalfWord) => emit!(out, "ldr w{d}, [x16]"),
                (Op::Load(_), Layout::Interval) => emit!(out, "ldr q{d}, [x16]"),
                (Op::Load(_), Layout::Real) => emit!(out, "ld1r {{{{v{d}.2d}}}}, [x16]"),
                (_, Layout::Interval) => emit!(out, "str q{c}, [x16]"),
                (_, Layout::Real) => emit!(out, "st1 {{{{v{c}.d}}}}[1], [x16]"),
            }
        }
        _ => unreachable!("NEON code is narrow, and does not permute"),
    }
}
