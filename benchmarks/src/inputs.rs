//! Seeded inputs, the same in every build.

use crate::Task;
use std::ops::Range;

pub const SEED: u64 = 1788;
/// Sets of inputs, taken in turn, so that no branch predictor learns the signs.
pub const SETS: usize = 8;
/// Of a column of a kernel's inputs.
const LENGTH: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Bounds {
    pub lo: f64,
    pub hi: f64,
}

impl Bounds {
    pub fn point(value: f64) -> Self {
        Self { lo: value, hi: value }
    }

    pub fn encloses(self, other: Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }
}

/// For each set, one column of values for each input of a kernel.
pub struct Inputs {
    pub sets: Vec<Vec<Vec<Bounds>>>,
    pub length: usize,
}

impl Inputs {
    /// Random intervals, at most 0.1% of their range wide.
    fn new(ranges: &[Range<f64>], sets: usize, length: usize, has_specials: bool) -> Self {
        let mut random = fastrand::Rng::with_seed(SEED);
        let mut set = || {
            let mut columns: Vec<Vec<_>> = (ranges.iter())
                .map(|range| (0..length).map(|_| narrow(range, &mut random)).collect())
                .collect();
            for _ in 0..if has_specials { length.div_ceil(100) } else { 0 } {
                let value = &mut columns[random.usize(..ranges.len())][random.usize(..length)];
                *value = special(*value, &mut random);
            }
            columns
        };
        Self { sets: (0..sets).map(|_| set()).collect(), length }
    }

    /// Those of a kernel in this task.
    pub fn for_task(task: Task, ranges: &[Range<f64>]) -> Self {
        match task {
            Task::Long => Self::new(ranges, 1, 1_000_000, false),
            Task::Elementary => Self::new(ranges, 1, LENGTH, false),
            _ => Self::new(ranges, SETS, LENGTH, task == Task::SpecialLoop),
        }
    }
}

/// An input of a program.
pub fn thin(range: &Range<f64>, random: &mut fastrand::Rng) -> Bounds {
    const WIDEST: f64 = 0.001;
    let lo = range.start + random.f64() * (range.end - range.start - WIDEST);
    Bounds { lo, hi: lo + random.f64() * WIDEST }
}

fn narrow(range: &Range<f64>, random: &mut fastrand::Rng) -> Bounds {
    let span = range.end - range.start;
    let lo = range.start + random.f64() * span * 0.999;
    Bounds { lo, hi: lo + random.f64() * span * 0.001 }
}

/// Never empty, which the C++ peers cannot hold.
fn special(Bounds { lo, hi }: Bounds, random: &mut fastrand::Rng) -> Bounds {
    match random.u8(..4) {
        0 => Bounds { lo, hi: f64::INFINITY },
        1 => Bounds { lo: f64::NEG_INFINITY, hi },
        2 => Bounds { lo: f64::NEG_INFINITY, hi: f64::INFINITY },
        _ => Bounds { lo: -1000.0, hi: 1000.0 },
    }
}
