//! Vector instructions: SSE2 with two operands, AVX with three.

use super::integer::word;
use super::names::{X86, in_memory};
use crate::back::machine::{
    Bank, Float, Lanes, Location, Op, Placed, Register, Rounding, Shuffle, Text, Width, emit,
};

struct Speller<'a> {
    cpu: X86,
    placed: &'a Placed,
    out: &'a mut Text,
}

pub fn vector(location: Location, width: Width) -> String {
    let size = match width {
        Width::Narrow => "xmm",
        Width::Double => "ymm",
        Width::Quadruple => "zmm",
    };
    match location {
        Location::Register(register) => format!("{size}{}", register.number),
        _ => in_memory(&format!("{size}word"), location),
    }
}

/// How the mnemonics name one interval of a wide vector.
pub fn part(cpu: X86) -> &'static str {
    if cpu.names_rounding() { "32x4" } else { "128" }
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

fn comparison(test: Lanes) -> &'static str {
    match test {
        Lanes::Less => "cmpltpd",
        Lanes::LessEqual => "cmplepd",
        Lanes::Equal => "cmpeqpd",
        _ => "cmpunordpd",
    }
}

/// The name of an integer register's lower 32 bits.
pub fn low_half(register: &str) -> String {
    if register.ends_with('x') { register.replace('r', "e") } else { format!("{register}d") }
}

pub fn spell(cpu: X86, placed: &Placed, out: &mut Text) {
    let mut speller = Speller { cpu, placed, out };
    match placed.op {
        Op::Float(float, Rounding::Up) if cpu.names_rounding() => speller.rounding_up(float),
        Op::Float(Float::Sqrt, _) => speller.unary("sqrtpd", ""),
        Op::Float(float, _) => speller.binary(&format!("{}pd", float_name(float)), ""),
        Op::Lanes(lanes) => speller.lanes(lanes),
        Op::Shuffle(shuffle) => speller.shuffle(shuffle),
        Op::FromInt(_) => speller.convert(),
        Op::ToInt => speller.whole_number(),
        Op::Select => speller.select(),
        Op::SignBits => speller.sign_bits(),
        Op::Compared(test) => speller.compared(test),
        _ => speller.unary("movaps", ""),
    }
}

impl Speller<'_> {
    fn result(&self) -> String {
        self.placed.result.map(|result| vector(result, self.placed.width)).unwrap_or_default()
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

    /// Only scalar and 512-bit instructions can name a rounding. The wide divider is slow, so narrow
    /// quotients and roots go lane by lane.
    fn rounding_up(&mut self, float: Float) {
        const UP: &str = "{{ru-sae}}";
        let (name, d) = (float_name(float), self.result());
        let (a, b) = (self.narrow(0), self.narrow(self.placed.operands.len() - 1));
        if self.placed.width == Width::Quadruple && float == Float::Sqrt {
            return emit!(self.out, "vsqrtpd {d}, z{}, {UP}", &a[1..]);
        }
        if self.placed.width != Width::Narrow || !matches!(float, Float::Div | Float::Sqrt) {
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
            Lanes::Less | Lanes::LessEqual | Lanes::Equal | Lanes::Unordered => {
                return self.compare(comparison(lanes));
            }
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

    /// Whether it has an operand that only the encodings of AVX-512 can name.
    fn needs_avx512(&self) -> bool {
        let is_high = |location: &Location| {
            matches!(location, Location::Register(Register { bank: Bank::Vector, number: 16.. }))
        };
        self.placed.width == Width::Quadruple
            || self.placed.result.iter().chain(&self.placed.operands).any(is_high)
    }

    fn select(&mut self) {
        let (d, [mask, set, clear]) = (self.result(), [0, 1, 2].map(|at| self.operand(at)));
        if !self.cpu.names_rounding() {
            return emit!(self.out, "vblendvpd {d}, {clear}, {set}, {mask}");
        }
        if d != mask {
            emit!(self.out, "vmovaps {d}, {mask}");
        }
        emit!(self.out, "vpternlogq {d}, {set}, {clear}, 0xca");
    }

    /// AVX-512 compares only into a mask register.
    fn compare(&mut self, mnemonic: &str) {
        if !self.needs_avx512() {
            return self.binary(mnemonic, "");
        }
        emit!(self.out, "v{mnemonic} k1, {}, {}", self.operand(0), self.operand(1));
        emit!(self.out, "vpmovm2q {}, k1", self.result());
    }

    fn shuffle(&mut self, shuffle: Shuffle) {
        let (d, a, width) = (self.result(), self.operand(0), self.placed.width);
        match shuffle {
            Shuffle::Swap => self.unary("pshufd", ", 0x4e"),
            Shuffle::Low => self.unary("pshufd", ", 0x44"),
            Shuffle::High => self.unary("pshufd", ", 0xee"),
            Shuffle::Merge => {
                let blends = self.cpu != X86::Sse2 && !self.needs_avx512();
                let highs = format!(", {}", self.each_interval(0b10));
                self.binary(if blends { "blendpd" } else { "shufpd" }, &highs);
            }
            Shuffle::Insert(at) => {
                emit!(self.out, "vinsertf{} {d}, {a}, {}, {at}", part(self.cpu), self.narrow(1));
            }
            Shuffle::Join => {
                emit!(self.out, "vinsertf{} {d}, {a}, {}, 1", part(self.cpu), self.narrow(1));
            }
            Shuffle::Repeat => match (self.placed.operands[0], width) {
                (Location::Register(_), Width::Quadruple) => {
                    emit!(self.out, "vshuff64x2 {d}, {a}, {a}, 0")
                }
                (Location::Register(_), _) => {
                    emit!(self.out, "vinsertf{} {d}, {a}, {}, 1", part(self.cpu), self.narrow(0))
                }
                _ => emit!(self.out, "vbroadcastf{} {d}, {}", part(self.cpu), self.narrow(0)),
            },
            Shuffle::Reverse if width == Width::Quadruple => {
                emit!(self.out, "vshuff64x2 {d}, {a}, {a}, 0x1b")
            }
            Shuffle::Reverse => emit!(self.out, "vperm2f128 {d}, {a}, {a}, 1"),
            Shuffle::Extract(0) if d == a => {}
            Shuffle::Extract(0) => emit!(self.out, "vmovaps {d}, {a}"),
            Shuffle::Extract(at) => {
                let (whole, width) = (self.placed.operands[0], self.out.width);
                emit!(self.out, "vextractf{} {d}, {}, {at}", part(self.cpu), vector(whole, width));
            }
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

    fn whole_number(&mut self) {
        let d = self.placed.result.map(word).unwrap_or_default();
        emit!(self.out, "{}cvttsd2si {d}, {}", self.cpu.prefix(), self.narrow(0));
    }

    fn sign_bits(&mut self) {
        let (d, mask) = (self.placed.result.map(word).unwrap_or_default(), self.operand(0));
        if self.needs_avx512() {
            emit!(self.out, "vpmovq2m k1, {mask}\nkmovb {}, k1", low_half(&d));
        } else {
            emit!(self.out, "{}movmskpd {d}, {mask}", self.cpu.prefix());
        }
    }

    fn compared(&mut self, test: Lanes) {
        let d = self.placed.result.map(word).unwrap_or_default();
        emit!(self.out, "v{} k1, {}, {}", comparison(test), self.operand(0), self.operand(1));
        emit!(self.out, "kmovb {}, k1", low_half(&d));
    }

    /// Two bits, repeated for each interval of the vector.
    fn each_interval(&self, bits: u8) -> u8 {
        (0..self.placed.width.intervals()).map(|position| bits << (2 * position)).sum()
    }
}
