//! Where an empty interval is sure to show as NaN.

use super::{Instruction, Lanes, Op, Shuffle, Value, When, Width};

/// A value that may be empty, for these types.
#[derive(Clone)]
pub struct Seed {
    pub value: Value,
    pub when: When,
}

/// A bit for each of up to 64 seeds, at the first position of a vector and at the second. A wide
/// seed is at all positions.
type Shown = [u64; 2];

/// For each instruction, the seeds of which this holds: if one is NaN in both lanes of an
/// interval, so is an interval of the instruction's result.
pub fn spread(instructions: &[Instruction], seeds: &[Seed]) -> Vec<u64> {
    let bits_of = |test: &dyn Fn(&Seed) -> bool| {
        (0..seeds.len()).filter(|&bit| test(&seeds[bit])).fold(0, |all, bit| all | 1 << bit)
    };
    let narrow = bits_of(&|seed| instructions[seed.value.0].width == Width::Narrow);
    let mut shown: Vec<Shown> = vec![[0; 2]; instructions.len()];
    for (bit, seed) in seeds.iter().enumerate() {
        shown[seed.value.0] = shown[seed.value.0].map(|bits| bits | 1 << bit);
    }
    for (at, Instruction { op, operands, .. }) in instructions.iter().enumerate() {
        // A seed reaches no further where a constant changes more than its sign.
        let has_mask = |rest: u64| {
            operands.iter().any(|operand| {
                matches!(instructions[operand.0].op, Op::Constant(bits) if bits.iter().all(|lane| lane << 1 == rest << 1))
            })
        };
        shown[at] =
            [0, 1].map(|half| {
                let of = |position: usize| shown[operands[position].0][half];
                let any = || (0..operands.len()).fold(0, |all, position| all | of(position));
                shown[at][half]
                    | match *op {
                        Op::Float(..) => any(),
                        Op::Lanes(Lanes::And) if has_mask(u64::MAX) => any(),
                        Op::Lanes(Lanes::Xor) if has_mask(0) => any(),
                        Op::Lanes(Lanes::Min | Lanes::Max) => of(1),
                        Op::Lanes(Lanes::Permute)
                        | Op::Shuffle(
                            Shuffle::Swap | Shuffle::Low | Shuffle::High | Shuffle::Repeat,
                        ) => of(0),
                        Op::Shuffle(Shuffle::Merge) => of(0) & of(1),
                        Op::Shuffle(Shuffle::Join) => of(half),
                        Op::Shuffle(Shuffle::Insert(own)) => of(usize::from(own == half)) & narrow,
                        Op::Shuffle(Shuffle::Extract(own @ (0 | 1))) => {
                            shown[operands[0].0][own] & narrow
                        }
                        Op::Select => of(1) & of(2),
                        Op::Choose(test, _) => {
                            of(1) & (of(0) | bits_of(&|seed| seed.when.ensures(test.opposite())))
                        }
                        _ => 0,
                    }
            });
    }
    shown.into_iter().map(|[first, second]| first | second).collect()
}
