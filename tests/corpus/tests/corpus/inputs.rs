//! What the programs run on.

use oracle::{Generator, Interval};
use programs::{Family, Memory, RESULTS};
use std::array::from_fn;

#[derive(Clone, Copy, Debug)]
pub enum Values {
    /// Narrow intervals, which keep results finite through many operations.
    Narrow,
    Ordinary,
    /// Narrow, but special at this index of each slice.
    SpecialAt(usize),
    /// One in so many is special.
    Special(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub values: Values,
    /// The program's `n`.
    pub count: usize,
    /// Whether a slice may be too short.
    pub is_short: bool,
}

pub fn cases(family: Family) -> Vec<Case> {
    let case = |values, count| Case { values, count, is_short: false };
    let mixes = [Values::Narrow, Values::Ordinary, Values::Special(8), Values::Special(2)];
    if !matches!(family, Family::Streaming | Family::Looping) {
        return (0..40).map(|run| case(mixes[run % 4], run % 7)).collect();
    }
    let lengths =
        (0..=9).flat_map(|count| [case(Values::Narrow, count), case(mixes[1 + count % 3], count)]);
    let lanes = (0..9).map(|index| case(Values::SpecialAt(index), 9));
    let short = (4..14).map(|count| Case { is_short: true, ..case(Values::Narrow, count) });
    let large = [case(Values::Narrow, 64), case(Values::Special(100), 259)];
    lengths.chain(lanes).chain(short).chain(large).collect()
}

impl Case {
    pub fn intervals(self, random: &mut Generator) -> Memory<Interval> {
        let usual = |random: &mut Generator| {
            let first = random.ordinary_real();
            match self.values {
                Values::Ordinary | Values::Special(2) => random.ordinary_interval(),
                _ => Interval::new(first, first * 0.9999),
            }
        };
        self.memory(random, usual, Generator::special_interval)
    }

    pub fn reals(self, random: &mut Generator) -> Memory<f64> {
        self.memory(random, Generator::ordinary_real, |random| match random.below(10) {
            0 => random.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
            _ => random.special_real(),
        })
    }

    fn memory<T: Copy>(
        self,
        random: &mut Generator,
        usual: impl Fn(&mut Generator) -> T,
        special: impl Fn(&mut Generator) -> T,
    ) -> Memory<T> {
        let value = |random: &mut Generator, index| {
            let is_special = match self.values {
                Values::Narrow | Values::Ordinary => false,
                Values::SpecialAt(at) => index == Some(at) && random.below(2) == 0,
                Values::Special(n) => random.below(n) == 0,
            };
            if is_special { special(random) } else { usual(random) }
        };
        let slices = from_fn(|_| {
            let is_short = self.is_short && random.below(2) == 0;
            let length =
                if is_short { random.below(self.count + 2) } else { self.count.max(5) + 3 };
            (0..length).map(|index| value(random, Some(index))).collect()
        });
        let variables = from_fn(|_| value(random, None));
        Memory { variables, slices, results: [usual(random); RESULTS] }
    }
}
