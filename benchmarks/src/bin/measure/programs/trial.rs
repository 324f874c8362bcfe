//! Timing a program on both libraries.

use super::data::Column;
use super::on_cgal::OnCgal;
use super::{Instance, Program};
use crate::SETS;
use crate::inputs::{Bounds, SEED};
use crate::options::Options;
use crate::record::Record;
use crate::timing::{best_pass, digest, time_of};
use anyhow::{Result, ensure};
use benchmarks::{Library, Measurement, Task};
use std::hint::black_box;

impl Program {
    pub fn time(&self, record: &mut Record, options: &Options) -> Result<()> {
        let mut random = fastrand::Rng::with_seed(SEED);
        let sets: Vec<Vec<Column>> = (0..SETS)
            .map(|_| self.inputs.iter().map(|draw| draw.column(&mut random)).collect())
            .collect();
        let ours = self.time_on(record, Library::Macro, &sets, self.fused)?;
        let checked = self.time_on(record, Library::Checked, &sets, self.checked)?;
        ensure!(checked == ours, "{}: checking changes the results", self.name);
        if options.times_cpp {
            let theirs = self.time_on(record, Library::Cgal, &sets, |columns| {
                // SAFETY: the columns follow the program's inputs, which its twin shares.
                Box::new(unsafe { OnCgal::new(self.cgal, columns) })
            })?;
            let name = self.name;
            ensure!(ours.len() == theirs.len(), "{name}: CGAL has another number of results");
            for (at, (ours, theirs)) in ours.iter().zip(&theirs).enumerate() {
                ensure!(ours == theirs, "{name}: result {at} is {ours:?}, and CGAL's {theirs:?}");
            }
        }
        Ok(())
    }

    /// Records the best time of a pass through all sets, and returns the results.
    fn time_on(
        &self,
        record: &mut Record,
        library: Library,
        sets: &[Vec<Column>],
        new: impl Fn(&[Column]) -> Box<dyn Instance>,
    ) -> Result<Vec<Bounds>> {
        let mut instances: Vec<_> = sets.iter().map(|columns| new(columns)).collect();
        let pass = |instances: &mut [Box<dyn Instance>]| {
            instances.iter_mut().for_each(|instance| instance.reset());
            time_of(|| instances.iter_mut().for_each(|instance| black_box(instance).run()))
        };
        let results_of = |instances: &[Box<dyn Instance>]| -> Vec<Bounds> {
            instances.iter().flat_map(|instance| instance.results()).collect()
        };
        pass(&mut instances);
        let results = results_of(&instances);
        let best = best_pass(|| pass(&mut instances));
        ensure!(
            results == results_of(&instances),
            "{}: the passes of {library:?} differ",
            self.name
        );
        record.add(Measurement {
            task: Task::Program,
            kernel: self.name.to_owned(),
            library,
            unit: self.unit,
            nanoseconds: best.as_secs_f64() * 1e9 / (sets.len() * self.units_in_a_run) as f64,
            digest: digest(&results),
        });
        Ok(results)
    }
}
