//! What the programs run on.

use crate::cases::{Case, Lengths, Values};
use crate::{Family, Integers, Memory, RESULTS, State, Table, Type};
use oracle::{Generator, Interval};
use std::array::from_fn;

/// A lane recurs at this distance. It is prime, so a loop of any stride meets it in one of its lanes.
const PERIOD: usize = 23;

/// How to draw the values of one type.
struct Source<T> {
    ty: Type,
    usual: fn(&mut Generator) -> T,
    special: fn(&mut Generator) -> T,
}

fn narrow_interval(random: &mut Generator) -> Interval {
    let first = random.ordinary_real();
    Interval::new(first, first * 0.9999)
}

fn no_point(random: &mut Generator) -> f64 {
    random.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY])
}

fn special_real(random: &mut Generator) -> f64 {
    if random.below(10) == 0 { no_point(random) } else { random.special_real() }
}

impl Case {
    /// Draws its values.
    pub fn state(self, random: &mut Generator) -> State<Interval> {
        let usual = match self.values {
            Values::Ordinary | Values::Special(2) => Generator::ordinary_interval,
            _ => narrow_interval,
        };
        let intervals = Source { ty: Type::Interval, usual, special: Generator::special_interval };
        let special =
            if matches!(self.values, Values::NoPointAt(_)) { no_point } else { special_real };
        let reals = Source { ty: Type::Real, usual: Generator::ordinary_real, special };
        let height = if self.family == Family::Records { self.length(2, random) } else { 0 };
        State {
            intervals: self.memory(&intervals, height, random),
            reals: self.memory(&reals, height, random),
            integers: self.integers(random),
        }
    }

    fn integers(self, random: &mut Generator) -> Integers {
        let room = self.headroom.unwrap_or(100);
        Integers {
            count: self.count,
            stride: random.pick(&[-2, -1, 0, 1, 2, 3]),
            offset: self.offset.unwrap_or_else(|| random.below(19) as i32 - 9),
            height: random.pick(&[0, 1, 2, 2, 3, 3, 4, 5]),
            width: random.pick(&[0, 1, 1, 2, 2, 2, 2, 3, 5]),
            tally_u8: self.headroom.map_or(9, |room| u8::MAX - room),
            tally_i8: i8::MAX - room as i8,
            tally_i32: i32::MAX - i32::from(room),
            tally_i64: self.headroom.map_or(-3, |room| i64::MAX - i64::from(room)),
        }
    }

    /// The length of a slice, which in a case with cuts is cut one time in `rarity`.
    fn length(self, rarity: usize, random: &mut Generator) -> usize {
        let is_strided = matches!(
            self.family,
            Family::Strides | Family::Indices | Family::Nests | Family::Functions | Family::Checked
        );
        match self.lengths {
            Lengths::CutAt(lane) if random.below(rarity) == 0 => match self.family {
                Family::Strides => {
                    random.pick(&[lane, lane + 10, lane + 10, 2 * lane, lane + 2 * self.count])
                }
                Family::Nests => lane + random.below(3) * self.count,
                _ => lane,
            },
            _ if is_strided => 6 * self.count + 40,
            _ => self.count.max(5) + 3,
        }
    }

    fn value<T>(self, source: &Source<T>, index: Option<usize>, random: &mut Generator) -> T {
        let is_in = |lane| index.is_some_and(|index| index % PERIOD == lane);
        let is_special = match self.values {
            Values::Narrow | Values::Ordinary => false,
            // Some slices are spared, so that one operand is special beside a usual one.
            Values::SpecialAt(lane) => is_in(lane) && random.below(3) > 0,
            Values::NoPointAt(lane) => is_in(lane) && source.ty == Type::Real,
            Values::Special(n) => random.below(n) == 0,
        };
        if is_special { (source.special)(random) } else { (source.usual)(random) }
    }

    fn row<T>(self, source: &Source<T>, table: Table, at: usize, random: &mut Generator) -> Vec<T> {
        let width = table.width(source.ty).unwrap_or_else(|| match self.lengths {
            Lengths::Ragged if random.below(6) == 0 => 0,
            Lengths::Ragged => random.below(self.count + 4),
            _ => self.length(4, random),
        });
        // The lane moves with the row, so that a loop along either index meets it.
        let lane = |column| if table.width(source.ty).is_some() { at } else { at + column };
        (0..width).map(|column| self.value(source, Some(lane(column)), random)).collect()
    }

    fn memory<T: Copy>(
        self,
        source: &Source<T>,
        height: usize,
        random: &mut Generator,
    ) -> Memory<T> {
        let slices = from_fn(|_| {
            (0..self.length(2, random))
                .map(|index| self.value(source, Some(index), random))
                .collect()
        });
        let tables = Table::ALL
            .map(|table| (0..height).map(|at| self.row(source, table, at, random)).collect());
        let variables = from_fn(|_| self.value(source, None, random));
        Memory { variables, slices, tables, results: [(source.usual)(random); RESULTS] }
    }
}
