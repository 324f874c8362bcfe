//! Timing one routine of one library.

use crate::inputs::{Bounds, Inputs};
use benchmarks::{Library, Measurement, Task};
use interval_dsl::Interval;
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

const TIME_FOR_EACH: Duration = Duration::from_millis(60);

/// A library's interval.
pub trait Number: Copy {
    fn from_bounds(bounds: Bounds) -> Self;
    fn bounds(self) -> Bounds;
}

impl Number for Interval {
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
    /// Prints the best time of a pass through all sets, and returns the results.
    pub fn time<T: Number>(
        &self,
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
        let (start, mut best) = (Instant::now(), Duration::MAX);
        while start.elapsed() < TIME_FOR_EACH {
            let pass = Instant::now();
            sets.iter().for_each(|set| run(black_box(set), black_box(&mut output)));
            best = best.min(pass.elapsed());
        }

        let measurement = Measurement {
            task: self.task,
            kernel: self.kernel.to_owned(),
            library,
            nanoseconds: best.as_secs_f64() * 1e9 / results.len() as f64,
            digest: digest(&results),
        };
        println!("{}", serde_json::to_string(&measurement).expect("plain data"));
        results
    }
}

fn digest(results: &[Bounds]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for bound in results.iter().flat_map(|bounds| [bounds.lo, bounds.hi]) {
        // The sign of a zero bound is free.
        hasher.write_u64((bound + 0.0).to_bits());
    }
    hasher.finish()
}
