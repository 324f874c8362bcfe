//! Timing a routine.

use crate::inputs::{Bounds, Inputs};
use crate::record::Record;
use crate::{Library, Measurement, Task, Unit};
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

const TIME_FOR_EACH: Duration = Duration::from_millis(12);
const FEWEST_PASSES: usize = 3;

/// A library's interval.
pub trait Number: Copy {
    fn from_bounds(bounds: Bounds) -> Self;
    fn bounds(self) -> Bounds;
}

impl Number for Bounds {
    fn from_bounds(bounds: Bounds) -> Self {
        bounds
    }

    fn bounds(self) -> Bounds {
        self
    }
}

#[cfg(feature = "ours")]
impl Number for interval_dsl::Interval {
    fn from_bounds(Bounds { lo, hi }: Bounds) -> Self {
        Self::new(lo, hi)
    }

    fn bounds(self) -> Bounds {
        Bounds { lo: self.inf(), hi: self.sup() }
    }
}

pub struct Trial<'a> {
    pub task: Task,
    pub kernel: &'a str,
    pub inputs: &'a Inputs,
}

impl Trial<'_> {
    /// Records the best time of a pass through all sets, and returns the results.
    pub fn time<T: Number>(
        &self,
        record: &mut Record,
        library: Library,
        run: impl Fn(&[&[T]], &mut [T]),
    ) -> Vec<Bounds> {
        let Inputs { sets, length } = self.inputs;
        let convert = |column: &Vec<Bounds>| column.iter().copied().map(T::from_bounds).collect();
        let sets: Vec<Vec<Vec<T>>> =
            sets.iter().map(|set| set.iter().map(convert).collect()).collect();
        let sets: Vec<Vec<&[T]>> =
            sets.iter().map(|set| set.iter().map(Vec::as_slice).collect()).collect();
        let mut output = vec![T::from_bounds(Bounds { lo: 0.0, hi: 0.0 }); *length];

        let mut results = Vec::new();
        for set in &sets {
            run(set, &mut output);
            results.extend(output.iter().map(|result| result.bounds()));
        }
        let best = best_pass(|| {
            time_of(|| sets.iter().for_each(|set| run(black_box(set), black_box(&mut output))))
        });
        record.add(Measurement {
            task: self.task,
            kernel: self.kernel.to_owned(),
            library,
            unit: Unit::Evaluation,
            nanoseconds: best.as_secs_f64() * 1e9 / results.len() as f64,
            digest: digest(&results),
        });
        results
    }
}

pub fn time_of(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// Repeats a pass that times itself, and so can leave its preparation out.
pub fn best_pass(mut pass: impl FnMut() -> Duration) -> Duration {
    let (start, mut best, mut passes) = (Instant::now(), Duration::MAX, 0);
    while passes < FEWEST_PASSES || start.elapsed() < TIME_FOR_EACH {
        best = best.min(pass());
        passes += 1;
    }
    best
}

/// The seconds that a call takes, in the fastest of several batches.
// Compiled apart from its caller, it would keep the work from being inlined.
#[inline]
pub fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    const BUDGET: Duration = Duration::from_millis(200);
    const SHORTEST_BATCH: Duration = Duration::from_micros(200);
    let (start, mut calls, mut best) = (Instant::now(), 1_u32, f64::INFINITY);
    while start.elapsed() < BUDGET || best.is_infinite() {
        let batch = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        let taken = batch.elapsed();
        if taken < SHORTEST_BATCH {
            calls *= 2;
        } else {
            best = best.min(taken.as_secs_f64() / f64::from(calls));
        }
    }
    best
}

pub fn digest(results: &[Bounds]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for bound in results.iter().flat_map(|bounds| [bounds.lo, bounds.hi]) {
        // The sign of a zero bound is free.
        hasher.write_u64((bound + 0.0).to_bits());
    }
    hasher.finish()
}
