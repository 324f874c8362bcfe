//! Vector instructions: SSE2 with two operands, AVX with three.

use super::integer::word;
use super::{X86, memory};
use crate::arch::Listing;
use crate::arch::listing::emit;
use crate::machine::{
    Float, Lanes, Layout, Location, Memory, Op, Placed, Rounding, Shuffle, Width,
};

struct Speller<'a> {
    cpu: X86,
    placed: &'a Placed,
    out: &'a mut Listing,
}

fn vector(location: Location, width: Width) -> String {
    let size = if width == Width::Wide { "ymm" } else { "xmm" };
    match location {
        Location::Register(register) => format!("{size}{}", register.number),
        _ => memory(&format!("{size}word"), location),
    }
}

fn float_name(float: Float) -> &'static str {
    match float {
        Float::Add => "add",
        Float::Sub => "sub",
        Float::Mul => "mul",
        Float::Div => "div",
        Float::Sqrt => "sqrt",
    }
}

pub fn spell(cpu: X86, placed: &Placed, out: &mut Listing) {
    let mut speller = Speller { cpu, placed, out };
    match placed.op {
        Op::Float(float, Rounding::Up) if cpu == X86::Avx512 => speller.rounding_up(float),
        Op::Float(Float::Sqrt, _) => speller.unary("sqrtpd", ""),
        Op::Float(float, _) => speller.binary(&format!("{}pd", float_name(float)), ""),
        Op::Lanes(lanes) => speller.lanes(lanes),
        Op::Shuffle(shuffle) => speller.shuffle(shuffle),
        Op::FromInt(_) => speller.convert(),
        Op::ClearLanes => speller.clear_lanes(),
        Op::Load(memory) => speller.load(memory),
        Op::Store(memory) => speller.store(memory),
        _ if matches!(placed.operands[0], Location::Broadcast(_)) => {
            emit!(speller.out, "vbroadcastf128 {}, {}", speller.result(), speller.narrow(0));
        }
        _ => speller.unary("movaps", ""),
    }
}

impl Speller<'_> {
    fn result(&self) -> String {
        self.result_at(self.placed.width)
    }

    fn result_at(&self, width: Width) -> String {
        self.placed.result.map(|result| vector(result, width)).unwrap_or_default()
    }

    fn operand(&self, position: usize) -> String {
        vector(self.placed.operands[position], self.placed.width)
    }

    fn narrow(&self, position: usize) -> String {
        vector(self.placed.operands[position], Width::Narrow)
    }

    fn unary(&mut self, mnemonic: &str, tail: &str) {
        emit!(
            self.out,
            "{}{mnemonic} {}, {}{tail}",
            self.cpu.prefix(),
            self.result(),
            self.operand(0)
        );
    }

    fn binary(&mut self, mnemonic: &str, tail: &str) {
        let (d, a, b) = (self.result(), self.operand(0), self.operand(1));
        if self.cpu != X86::Sse2 {
            return emit!(self.out, "v{mnemonic} {d}, {a}, {b}{tail}");
        }
        if d != a {
            emit!(self.out, "movaps {d}, {a}");
        }
        emit!(self.out, "{mnemonic} {d}, {b}{tail}");
    }

    /// Only scalar and 512-bit instructions can name a rounding. The wide divider is slow, so
    /// quotients and roots go lane by lane.
    fn rounding_up(&mut self, float: Float) {
        const UP: &str = "{{ru-sae}}";
        let (name, d) = (float_name(float), self.result());
        let (a, b) = (self.narrow(0), self.narrow(self.placed.operands.len() - 1));
        if !matches!(float, Float::Div | Float::Sqrt) {
            return emit!(self.out, "v{name}pd z{}, z{}, z{}, {UP}", &d[1..], &a[1..], &b[1..]);
        }
        emit!(self.out, "vunpckhpd xmm16, {a}, {a}");
        emit!(self.out, "vunpckhpd xmm17, {b}, {b}");
        emit!(self.out, "v{name}sd {d}, {a}, {b}, {UP}");
        emit!(self.out, "v{name}sd xmm16, xmm16, xmm17, {UP}");
        emit!(self.out, "vunpcklpd {d}, {d}, xmm16");
    }

    fn lanes(&mut self, lanes: Lanes) {
        let mnemonic = match lanes {
            Lanes::Min => "minpd",
            Lanes::Max | Lanes::MaxNumber => "maxpd",
            Lanes::And => "andps",
            Lanes::AndNot => "andnps",
            Lanes::Or => "orps",
            Lanes::Xor => "xorps",
            Lanes::AddBits => "paddq",
            Lanes::Less => "cmpltpd",
            Lanes::LessEqual => "cmplepd",
            Lanes::Equal => "cmpeqpd",
            Lanes::Unordered => "cmpunordpd",
            Lanes::Permute => "permilpd",
            // `vpermilpd` reads bit 1 of each lane.
            Lanes::SignIndex => return self.unary("psrlq", ", 62"),
            Lanes::SignMask => {
                self.unary("pshufd", ", 0xf5");
                return emit!(self.out, "psrad {}, 31", self.result());
            }
        };
        self.binary(mnemonic, "");
    }

    fn shuffle(&mut self, shuffle: Shuffle) {
        let narrow = self.result_at(Width::Narrow);
        let wide = |position: usize| vector(self.placed.operands[position], Width::Wide);
        match shuffle {
            Shuffle::Swap => self.unary("pshufd", ", 0x4e"),
            Shuffle::Low => self.unary("pshufd", ", 0x44"),
            Shuffle::High => self.unary("pshufd", ", 0xee"),
            Shuffle::Merge if self.cpu == X86::Sse2 => self.binary("shufpd", ", 2"),
            Shuffle::Merge => self
                .binary("blendpd", if self.placed.width == Width::Wide { ", 10" } else { ", 2" }),
            Shuffle::Join => {
                emit!(self.out, "vinsertf128 {}, {}, {}, 1", self.result(), wide(0), self.narrow(1))
            }
            Shuffle::Half(0) => emit!(self.out, "vmovaps {narrow}, {}", self.narrow(0)),
            Shuffle::Half(_) => emit!(self.out, "vextractf128 {narrow}, {}, 1", wide(0)),
        }
    }

    fn convert(&mut self) {
        let (d, int) = (self.result(), word(self.placed.operands[0]));
        // The `xor` cuts the conversion's dependence on the register's old value.
        if self.cpu == X86::Sse2 {
            emit!(self.out, "xorps {d}, {d}\ncvtsi2sd {d}, {int}\nunpcklpd {d}, {d}");
        } else {
            emit!(self.out, "vxorps {d}, {d}, {d}\nvcvtsi2sd {d}, {d}, {int}\nvmovddup {d}, {d}");
        }
    }

    fn clear_lanes(&mut self) {
        let d = self.placed.result.map(word).unwrap_or_default();
        emit!(self.out, "{}movmskpd {d}, {}", self.cpu.prefix(), self.operand(0));
        emit!(self.out, "xor {d}, {}", if self.placed.width == Width::Wide { 15 } else { 3 });
    }

    fn address(&self, memory: Memory) -> String {
        let (start, index) = (word(self.placed.operands[0]), word(self.placed.operands[1]));
        format!("[{start}+{index}*8+{}]", memory.displacement())
    }

    fn load(&mut self, memory: Memory) {
        let (d, address) = (self.result(), self.address(memory));
        match (memory.layout, self.placed.width, self.cpu) {
            (Layout::Interval, ..) => emit!(self.out, "{}movups {d}, {address}", self.cpu.prefix()),
            (Layout::Real, _, X86::Sse2) => {
                emit!(self.out, "movsd {d}, qword ptr {address}\nunpcklpd {d}, {d}")
            }
            (Layout::Real, Width::Narrow, _) => {
                emit!(self.out, "vmovddup {d}, qword ptr {address}")
            }
            (Layout::Real, Width::Wide, _) => {
                emit!(
                    self.out,
                    "vbroadcastf128 {d}, xmmword ptr {address}\nvpermilpd {d}, {d}, 12"
                );
            }
        }
    }

    fn store(&mut self, memory: Memory) {
        let (prefix, address, value) = (self.cpu.prefix(), self.address(memory), self.operand(2));
        match (memory.layout, self.placed.width) {
            (Layout::Interval, _) => emit!(self.out, "{prefix}movups {address}, {value}"),
            (Layout::Real, Width::Narrow) => {
                emit!(self.out, "{prefix}movhps qword ptr {address}, {value}")
            }
            // There is no scratch register, and swapping the halves twice restores the value.
            (Layout::Real, Width::Wide) => {
                for offset in [memory.offset, memory.offset + 1] {
                    emit!(
                        self.out,
                        "vmovhps qword ptr {}, {}",
                        self.address(Memory { offset, ..memory }),
                        self.narrow(2)
                    );
                    emit!(self.out, "vpermpd {value}, {value}, 0x4e");
                }
            }
        }
    }
}
