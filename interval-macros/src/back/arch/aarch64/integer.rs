//! Integer instructions and branches.

use crate::back::machine::{Checked, Comparison, Integer, Label, Location, Op, Placed, Text, emit};

/// A conditional branch reaches 2^18 instructions, and each of ours may become several.
const MOST_FOR_NEAR_BRANCHES: usize = 1 << 14;

pub fn word(location: Location) -> String {
    match location {
        Location::Register(register) => format!("x{}", register.number),
        Location::Immediate(int) => format!("#{int}"),
        _ => unreachable!("operands are loaded first"),
    }
}

pub fn constant(register: &str, int: i64, out: &mut Text) {
    emit!(out, "movz {register}, #{}", int & 0xffff);
    for shift in [16, 32, 48].into_iter().filter(|shift| int >> shift & 0xffff != 0) {
        emit!(out, "movk {register}, #{}, lsl #{shift}", int >> shift & 0xffff);
    }
}

fn condition(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "eq",
        Comparison::NotEqual => "ne",
        Comparison::Less => "lt",
        Comparison::GreaterEqual => "ge",
        Comparison::Greater => "gt",
        Comparison::LessEqual => "le",
        Comparison::Below => "lo",
        Comparison::AboveEqual => "hs",
    }
}

fn branch([taken, not_taken]: [&str; 2], escape: Option<Label>, out: &mut Text) {
    let target = escape.map(|label| out.target(label)).unwrap_or_default();
    if out.size <= MOST_FOR_NEAR_BRANCHES {
        emit!(out, "b.{taken} {target}");
    } else {
        emit!(out, "b.{not_taken} 2f\nb {target}\n2:");
    }
}

pub fn spell(placed: &Placed, out: &mut Text) {
    let d = placed.result.map(word).unwrap_or_default();
    let (a, b) = (word(placed.operands[0]), word(placed.operands[1]));
    let select = |keeps_first: &str, out: &mut Text| {
        emit!(out, "cmp {a}, {b}\ncsel {d}, {a}, {b}, {keeps_first}")
    };
    match placed.op {
        Op::Integer(Integer::Add) => emit!(out, "add {d}, {a}, {b}"),
        Op::Integer(Integer::Sub) => emit!(out, "sub {d}, {a}, {b}"),
        Op::Integer(Integer::And) => emit!(out, "and {d}, {a}, {b}"),
        Op::Integer(Integer::Min) => select("lt", out),
        Op::Integer(Integer::Max) => select("gt", out),
        Op::Integer(Integer::Or) => emit!(out, "orr {d}, {a}, {b}"),
        Op::Integer(Integer::Mul) => emit!(out, "mul {d}, {a}, {b}"),
        Op::Integer(Integer::Pick) => {
            emit!(out, "cmp {}, #0\ncsel {d}, {a}, {b}, eq", word(placed.operands[2]));
        }
        Op::Integer(Integer::Div) => emit!(out, "sdiv {d}, {a}, {b}"),
        Op::Integer(Integer::Rem) => emit!(out, "sdiv x16, {a}, {b}\nmsub {d}, x16, {b}, {a}"),
        Op::Checked(Checked::Mul) => {
            emit!(out, "smulh x16, {a}, {b}\nmul {d}, {a}, {b}\ncmp x16, {d}, asr #63");
            branch(["ne", "eq"], placed.escape, out);
        }
        Op::Checked(op) => {
            emit!(out, "{} {d}, {a}, {b}", if op == Checked::Add { "adds" } else { "subs" });
            branch(["vs", "vc"], placed.escape, out);
        }
        Op::Flag(comparison) => emit!(out, "cmp {a}, {b}\ncset {d}, {}", condition(comparison)),
        Op::EscapeIf(comparison) => {
            emit!(out, "cmp {a}, {b}");
            branch([comparison, comparison.opposite()].map(condition), placed.escape, out);
        }
        _ => unreachable!("not on integers"),
    }
}
