//! Integer instructions and branches.

use super::names::{INTEGER_NAMES, in_memory};
use crate::back::machine::{Checked, Comparison, Integer, Location, Op, Placed, Text, emit};

pub fn word(location: Location) -> String {
    match location {
        Location::Register(register) => INTEGER_NAMES[usize::from(register.number)].to_owned(),
        Location::Immediate(int) => int.to_string(),
        _ => in_memory("qword", location),
    }
}

fn condition(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "e",
        Comparison::NotEqual => "ne",
        Comparison::Less => "l",
        Comparison::GreaterEqual => "ge",
        Comparison::Greater => "g",
        Comparison::LessEqual => "le",
        Comparison::Below => "b",
        Comparison::AboveEqual => "ae",
    }
}

pub fn spell(placed: &Placed, out: &mut Text) {
    let d = placed.result.map(word).unwrap_or_default();
    let a = word(placed.operands[0]);
    let b = placed.operands.get(1).copied().map(word).unwrap_or_default();
    let escape = placed.escape.map(|label| out.target(label)).unwrap_or_default();
    let mut in_place = |mnemonic: &str| {
        if d != a {
            emit!(out, "mov {d}, {a}");
        }
        emit!(out, "{mnemonic} {d}, {b}");
    };
    match placed.op {
        Op::Integer(Integer::Add)
            if d != a
                && matches!(
                    placed.operands[1],
                    Location::Register(_) | Location::Immediate(0..)
                ) =>
        {
            emit!(out, "lea {d}, [{a}+{b}]");
        }
        Op::Integer(Integer::Add) => in_place("add"),
        Op::Integer(Integer::Sub) => in_place("sub"),
        Op::Integer(Integer::And) => in_place("and"),
        Op::Integer(Integer::Or) => in_place("or"),
        Op::Integer(Integer::Mul) => in_place("imul"),
        Op::Integer(Integer::Pick) => {
            let flag = word(placed.operands[2]);
            emit!(out, "test {flag}, {flag}");
            if d != a {
                emit!(out, "mov {d}, {a}");
            }
            emit!(out, "cmovne {d}, {b}");
        }
        Op::Integer(op @ (Integer::Min | Integer::Max)) => {
            in_place("cmp");
            let takes_second = if op == Integer::Min { "g" } else { "l" };
            emit!(out, "cmov{takes_second} {d}, {b}");
        }
        Op::Integer(op) => {
            emit!(out, "mov rax, {a}");
            emit!(out, "cqo");
            emit!(out, "idiv {b}");
            emit!(out, "mov {d}, {}", if op == Integer::Div { "rax" } else { "rdx" });
        }
        Op::Checked(op) => {
            in_place(match op {
                Checked::Add => "add",
                Checked::Sub => "sub",
                Checked::Mul => "imul",
            });
            emit!(out, "jo {escape}");
        }
        Op::Flag(comparison) => {
            emit!(out, "cmp {a}, {b}");
            emit!(out, "set{} al", condition(comparison));
            emit!(out, "movzx {d}, al");
        }
        Op::EscapeIf(comparison) => {
            emit!(out, "cmp {a}, {b}");
            emit!(out, "j{} {escape}", condition(comparison));
        }
        _ => emit!(out, "mov {d}, {a}"),
    }
}
