//! Where an empty interval is sure to show as NaN.

use super::{Instruction, Lanes, Op, Shuffle, Value, When};

/// A value that may be empty, for these types.
#[derive(Clone)]
pub struct Seed {
    pub value: Value,
    pub when: When,
}

/// For each instruction, a bit for each of up to 64 seeds: if that one is NaN in both lanes of an
/// interval, so is the instruction's result.
pub fn spread(instructions: &[Instruction], seeds: &[Seed]) -> Vec<u64> {
    let mut shown = vec![0_u64; instructions.len()];
    seeds.iter().enumerate().for_each(|(bit, seed)| shown[seed.value.0] |= 1 << bit);
    for (at, Instruction { op, operands, .. }) in instructions.iter().enumerate() {
        let of = |position: usize| shown[operands[position].0];
        let any = || operands.iter().fold(0, |all, operand| all | shown[operand.0]);
        // A seed reaches no further where a constant changes more than its sign.
        let has_mask = |rest: u64| {
            operands.iter().any(|operand| {
                matches!(instructions[operand.0].op, Op::Constant(bits)
                if bits.iter().all(|lane| lane << 1 == rest << 1))
            })
        };
        shown[at] |= match op {
            Op::Float(..) => any(),
            Op::Lanes(Lanes::And) if has_mask(u64::MAX) => any(),
            Op::Lanes(Lanes::Xor) if has_mask(0) => any(),
            Op::Lanes(Lanes::Min | Lanes::Max) => of(1),
            Op::Lanes(Lanes::Permute)
            | Op::Shuffle(Shuffle::Swap | Shuffle::Low | Shuffle::High | Shuffle::Repeat) => of(0),
            Op::Shuffle(Shuffle::Merge) => of(0) & of(1),
            Op::Select => of(1) & of(2),
            Op::Choose(test, _) => {
                let takes_second = |bit: &usize| seeds[*bit].when.ensures(test.opposite());
                let sure = (0..seeds.len()).filter(takes_second).fold(0, |all, bit| all | 1 << bit);
                of(1) & (of(0) | sure)
            }
            _ => 0,
        };
    }
    shown
}
