//! How many programs each family has.

use crate::tree::{Family, Program};
use crate::{statements, tame};
use oracle::Generator;
use std::num::NonZeroUsize;

const COUNTS: [(Family, usize); 13] = [
    (Family::Straight, 100),
    (Family::Crowded, 8),
    (Family::Branching, 50),
    (Family::Streaming, 60),
    (Family::Looping, 40),
    (Family::Calls, 63),
    (Family::Records, 63),
    (Family::Masked, 78),
    (Family::Strides, 70),
    (Family::Nests, 54),
    (Family::Functions, 48),
    (Family::Checked, 90),
    (Family::Indices, 40),
];

/// The programs that follow from the seed.
pub fn corpus(seed: u64) -> Vec<Program> {
    share_of_corpus(seed, NonZeroUsize::MIN)
}

/// One in `share` of each family's programs.
pub fn share_of_corpus(seed: u64, share: NonZeroUsize) -> Vec<Program> {
    let (mut seeds, mut programs) = (Generator::new(seed), Vec::new());
    for (family, count) in COUNTS {
        for number in 0..count {
            let random = Generator::new(seeds.bits());
            if number % share == 0 {
                programs.push(program(family, number, random));
            }
        }
    }
    programs
}

/// One program that a corpus could hold.
pub fn any_of_corpus(seed: u64) -> Program {
    let mut random = Generator::scrambled(seed);
    let (family, count) = random.pick(&COUNTS);
    program(family, random.below(count), random)
}

fn program(family: Family, number: usize, random: Generator) -> Program {
    let outline: tame::Outline = match family {
        Family::Calls => tame::Author::calls,
        Family::Records => tame::Author::records,
        Family::Masked => tame::Author::masked,
        Family::Strides => tame::Author::strides,
        Family::Nests => tame::Author::nests,
        Family::Functions => tame::Author::functions,
        Family::Checked => tame::Author::checked,
        Family::Indices => tame::Author::indices,
        _ => return statements::program(family, random),
    };
    tame::program(family, outline, number, random)
}
