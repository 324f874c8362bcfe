//! Loading and storing the elements of slices.

use super::X86;
use super::integer::word;
use super::vector::vector;
use crate::back::machine::{Layout, Listing, Memory, Placed, Width, emit};

fn address(element: Memory, placed: &Placed) -> String {
    let (start, index) = (word(placed.operands[0]), word(placed.operands[1]));
    format!("[{start}+{index}*8+{}]", element.displacement())
}

pub fn load(cpu: X86, element: Memory, placed: &Placed, out: &mut Listing) {
    let d = placed.result.map(|result| vector(result, placed.width)).unwrap_or_default();
    let address = address(element, placed);
    match (element.layout, placed.width) {
        (Layout::Interval, _) => emit!(out, "{}movups {d}, {address}", cpu.prefix()),
        (Layout::Real, Width::Narrow) if cpu == X86::Sse2 => {
            emit!(out, "movsd {d}, qword ptr {address}");
            emit!(out, "unpcklpd {d}, {d}");
        }
        (Layout::Real, Width::Narrow) => emit!(out, "vmovddup {d}, qword ptr {address}"),
        (Layout::Real, Width::Double) => {
            emit!(out, "vbroadcastf128 {d}, xmmword ptr {address}");
            emit!(out, "vpermilpd {d}, {d}, 0xc");
        }
        (Layout::Real, Width::Quadruple) => {
            emit!(out, "vmovups ymm16, {address}");
            emit!(out, "vshuff64x2 {d}, zmm16, zmm16, 0x50");
            emit!(out, "vpermilpd {d}, {d}, 0xcc");
        }
    }
}

pub fn store(cpu: X86, element: Memory, placed: &Placed, out: &mut Listing) {
    let [value, first] =
        [placed.width, Width::Narrow].map(|width| vector(placed.operands[2], width));
    let (prefix, start) = (cpu.prefix(), address(element, placed));
    match (element.layout, placed.width) {
        (Layout::Interval, _) => emit!(out, "{prefix}movups {start}, {value}"),
        (Layout::Real, Width::Narrow) => emit!(out, "{prefix}movhps qword ptr {start}, {value}"),
        // There is no scratch register, and swapping the halves twice restores the value.
        (Layout::Real, Width::Double) => {
            for offset in [element.offset, element.offset + 1] {
                let address = address(Memory { offset, ..element }, placed);
                emit!(out, "vmovhps qword ptr {address}, {first}");
                emit!(out, "vpermpd {value}, {value}, 0x4e");
            }
        }
        (Layout::Real, Width::Quadruple) => {
            emit!(out, "vpermpd zmm16, {value}, 0xdd");
            emit!(out, "vshuff64x2 zmm16, zmm16, zmm16, 0x08");
            emit!(out, "vmovups {start}, ymm16");
        }
    }
}
