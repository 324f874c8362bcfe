//! Loading and storing the elements of slices.

use super::integer::word;
use super::names::X86;
use super::vector::{low_half, part, vector};
use crate::back::machine::{Layout, Memory, Placed, Spread, Text, Width, emit};

fn address(memory: Memory, placed: &Placed) -> String {
    let (start, index) = (word(placed.operands[0]), word(placed.operands[1]));
    format!("[{start}+{index}*{}{:+}]", memory.scale, memory.displacement)
}

pub fn load(cpu: X86, memory: Memory, placed: &Placed, out: &mut Text) {
    let (address, width) = (address(memory, placed), placed.width);
    let d = placed.result.map(|result| vector(result, width)).unwrap_or_default();
    match (memory.layout, memory.spread, width) {
        (Layout::Word, ..) => {
            emit!(out, "mov {}, qword ptr {address}", placed.result.map(word).unwrap_or_default());
        }
        (Layout::HalfWord, ..) => {
            let d = placed.result.map(word).unwrap_or_default();
            emit!(out, "mov {}, dword ptr {address}", low_half(&d));
        }
        (_, Spread::Lane(at), _) => {
            let pack = vector(placed.operands[2], width);
            emit!(out, "vinsertf{} {d}, {pack}, xmmword ptr {address}, {at}", part(cpu));
        }
        (Layout::Interval, Spread::Repeated, _) => {
            emit!(out, "vbroadcastf{} {d}, xmmword ptr {address}", part(cpu));
        }
        (Layout::Interval, ..) => emit!(out, "{}movups {d}, {address}", cpu.prefix()),
        (Layout::Real, _, Width::Narrow) if cpu == X86::Sse2 => {
            emit!(out, "movsd {d}, qword ptr {address}");
            emit!(out, "unpcklpd {d}, {d}");
        }
        (Layout::Real, _, Width::Narrow) => emit!(out, "vmovddup {d}, qword ptr {address}"),
        (Layout::Real, Spread::Repeated, _) => emit!(out, "vbroadcastsd {d}, qword ptr {address}"),
        (Layout::Real, _, Width::Double) => {
            emit!(out, "vbroadcastf128 {d}, xmmword ptr {address}");
            emit!(out, "vpermilpd {d}, {d}, 0xc");
        }
        (Layout::Real, _, Width::Quadruple) => {
            emit!(out, "vmovups ymm16, {address}");
            emit!(out, "vshuff64x2 {d}, zmm16, zmm16, 0x50");
            emit!(out, "vpermilpd {d}, {d}, 0xcc");
        }
    }
}

pub fn store(cpu: X86, memory: Memory, placed: &Placed, out: &mut Text) {
    let width = placed.width;
    let [value, first] = [width, Width::Narrow].map(|width| vector(placed.operands[2], width));
    let (prefix, start) = (cpu.prefix(), address(memory, placed));
    match (memory.layout, memory.spread, width) {
        (_, Spread::Lane(at), _) => {
            emit!(out, "vextractf{} xmmword ptr {start}, {value}, {at}", part(cpu));
        }
        (_, Spread::Masked, Width::Quadruple) => {
            emit!(out, "vpmovq2m k1, {}", vector(placed.operands[3], width));
            emit!(out, "vmovupd zmmword ptr {start} {{{{k1}}}}, {value}");
        }
        (_, Spread::Masked, _) => {
            emit!(out, "vmaskmovpd {start}, {}, {value}", vector(placed.operands[3], width));
        }
        (Layout::Real, _, Width::Narrow) => emit!(out, "{prefix}movhps qword ptr {start}, {value}"),
        // There is no scratch register, and swapping the halves twice restores the value.
        (Layout::Real, _, Width::Double) => {
            for displacement in [memory.displacement, memory.displacement + 8] {
                let address = address(Memory { displacement, ..memory }, placed);
                emit!(out, "vmovhps qword ptr {address}, {first}");
                emit!(out, "vpermpd {value}, {value}, 0x4e");
            }
        }
        (Layout::Real, _, Width::Quadruple) => {
            emit!(out, "vpermpd zmm16, {value}, 0xdd");
            emit!(out, "vshuff64x2 zmm16, zmm16, zmm16, 0x08");
            emit!(out, "vmovups {start}, ymm16");
        }
        (Layout::Interval | Layout::Word | Layout::HalfWord, ..) => {
            emit!(out, "{prefix}movups {start}, {value}")
        }
    }
}
