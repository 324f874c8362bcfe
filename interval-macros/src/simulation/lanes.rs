//! What an instruction does to one lane.

use crate::back::machine::{Comparison, Float, Integer, Lanes};
use interval_runtime::Interval;

const QUIET: u64 = 1 << 51;

/// Where the CPUs differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    X86,
    Neon,
}

fn mask(holds: bool) -> u64 {
    if holds { u64::MAX } else { 0 }
}

impl Family {
    fn nan(self, a: u64, b: u64) -> u64 {
        let made = if self == Self::X86 { -f64::NAN.abs() } else { f64::NAN.abs() };
        let given = [a, b].into_iter().find(|&lane| f64::from_bits(lane).is_nan());
        given.map_or(made.to_bits(), |lane| lane | QUIET)
    }

    pub fn float(self, float: Float, rounds_up: bool, a: u64, b: u64) -> u64 {
        let (x, y) = (f64::from_bits(a), f64::from_bits(b));
        let nearest = match float {
            Float::Add => x + y,
            Float::Sub => x - y,
            Float::Mul => x * y,
            Float::Div => x / y,
            Float::Sqrt => x.sqrt(),
        };
        if nearest.is_nan() {
            return self.nan(a, b);
        }
        if !rounds_up || !x.is_finite() || !y.is_finite() || y == 0.0 {
            return nearest.to_bits();
        }
        let (x, y) = (Interval::point(x), Interval::point(y));
        let enclosure = match float {
            Float::Add => x + y,
            Float::Sub => x - y,
            Float::Mul => x * y,
            Float::Div => x / y,
            Float::Sqrt => x.sqrt(),
        };
        enclosure.sup().copysign(nearest).to_bits()
    }

    /// All but `Permute`.
    pub fn lanes(self, op: Lanes, a: u64, b: u64) -> u64 {
        let (x, y) = (f64::from_bits(a), f64::from_bits(b));
        let is_unordered = x.is_nan() || y.is_nan();
        match op {
            Lanes::Min | Lanes::Max | Lanes::MaxNumber if self == Self::X86 => {
                if (op == Lanes::Min && x < y) || (op != Lanes::Min && x > y) { a } else { b }
            }
            Lanes::MaxNumber if x.is_nan() && a & QUIET != 0 => b,
            Lanes::MaxNumber if y.is_nan() && b & QUIET != 0 => a,
            Lanes::Min | Lanes::Max | Lanes::MaxNumber if is_unordered => self.nan(a, b),
            Lanes::Min => std::cmp::min_by(x, y, f64::total_cmp).to_bits(),
            Lanes::Max | Lanes::MaxNumber => std::cmp::max_by(x, y, f64::total_cmp).to_bits(),
            Lanes::And => a & b,
            Lanes::AndNot => !a & b,
            Lanes::Or => a | b,
            Lanes::Xor => a ^ b,
            Lanes::AddBits => a.wrapping_add(b),
            Lanes::Less => mask(x < y),
            Lanes::LessEqual => mask(x <= y),
            Lanes::Equal => mask(x == y),
            Lanes::Unordered => mask(is_unordered),
            Lanes::SignMask => mask(a >> 63 == 1),
            Lanes::SignIndex => a >> 62,
            Lanes::Permute => unreachable!("it takes two lanes"),
        }
    }
}

pub fn from_int(int: i64, rounds_up: bool) -> u64 {
    let nearest = int as f64;
    let is_short = rounds_up && (nearest as i128) < i128::from(int);
    if is_short { nearest.next_up() } else { nearest }.to_bits()
}

/// `None` where x86-64 traps.
pub fn integer(op: Integer, [a, b, c]: [i64; 3]) -> Option<i64> {
    Some(match op {
        Integer::Add => a.wrapping_add(b),
        Integer::Sub => a.wrapping_sub(b),
        Integer::Mul => a.wrapping_mul(b),
        Integer::And => a & b,
        Integer::Or => a | b,
        Integer::Pick => {
            if c == 0 {
                a
            } else {
                b
            }
        }
        Integer::Min => a.min(b),
        Integer::Max => a.max(b),
        Integer::Div => a.checked_div(b)?,
        Integer::Rem => a.checked_rem(b)?,
    })
}

pub fn holds(comparison: Comparison, a: i64, b: i64) -> bool {
    match comparison {
        Comparison::Equal => a == b,
        Comparison::NotEqual => a != b,
        Comparison::Less => a < b,
        Comparison::GreaterEqual => a >= b,
        Comparison::Greater => a > b,
        Comparison::LessEqual => a <= b,
        Comparison::Below => a.cast_unsigned() < b.cast_unsigned(),
        Comparison::AboveEqual => a.cast_unsigned() >= b.cast_unsigned(),
    }
}
