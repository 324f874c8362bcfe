//! The measurements of every build.

use crate::{HOME, output_of};
use anyhow::{Result, ensure};
use benchmarks::{Library, Measurement, Task};
use std::process::Command;

/// The builds take turns, so that a slow minute of the machine hits none of them alone.
const ROUNDS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    Default,
    Haswell,
    Native,
}

impl Build {
    const ALL: [Self; 3] = [Self::Default, Self::Haswell, Self::Native];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn measure(self) -> Result<Vec<Measurement>> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(HOME).args(["run", "--quiet", "--release", "--bin", "measure"]);
        cargo.arg(format!("--target-dir=target/{}", self.name())).env("RUSTFLAGS", "");
        if self != Self::Default {
            cargo.arg("--features=peers").env("RUSTFLAGS", format!("-Ctarget-cpu={}", self.name()));
        }
        output_of(&mut cargo)?.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
    }
}

/// One library in one build.
#[derive(Clone, Copy)]
pub struct Entrant(pub Library, pub Build);

pub struct Results(Vec<(Build, Measurement)>);

impl Results {
    pub fn measure() -> Result<Self> {
        let mut all = Vec::new();
        for round in 1..=ROUNDS {
            for build in Build::ALL {
                eprintln!("round {round} of {ROUNDS}: the {} build", build.name());
                all.extend(build.measure()?.into_iter().map(|measurement| (build, measurement)));
            }
        }
        Ok(Self(all))
    }

    fn find(
        &self,
        task: Task,
        kernel: &str,
        entrant: Entrant,
    ) -> impl Iterator<Item = &Measurement> {
        let in_build = self.0.iter().filter(move |(build, _)| *build == entrant.1);
        in_build.map(|(_, found)| found).filter(move |found| {
            found.task == task && found.kernel == kernel && found.library == entrant.0
        })
    }

    /// Ours must be inari's everywhere, and those of the C++ peers on ordinary inputs.
    pub fn check_bounds(&self) -> Result<()> {
        for (build, Measurement { task, kernel, library, digest, .. }) in &self.0 {
            let is_cpp = matches!(library, Library::Cgal | Library::Boost);
            if *task == Task::Elementary || (is_cpp && *task == Task::SpecialLoop) {
                continue;
            }
            let inari = self.find(*task, kernel, Entrant(Library::Inari, Build::Native)).next();
            ensure!(
                inari.is_some_and(|inari| inari.digest == *digest),
                "{library:?} in the {build:?} build differs from inari on {kernel} ({task:?})"
            );
        }
        Ok(())
    }

    /// In the order in which they ran.
    pub fn kernels(&self, task: Task) -> Vec<&str> {
        let mut names = Vec::new();
        for (_, measurement) in self.0.iter().filter(|(_, measurement)| measurement.task == task) {
            if !names.contains(&&*measurement.kernel) {
                names.push(&measurement.kernel);
            }
        }
        names
    }

    /// The best of the rounds.
    pub fn time(&self, task: Task, kernel: &str, entrant: Entrant) -> f64 {
        self.find(task, kernel, entrant).map(|found| found.nanoseconds).fold(f64::NAN, f64::min)
    }

    pub fn geometric_mean(&self, task: Task, entrant: Entrant) -> f64 {
        let kernels = self.kernels(task);
        let logs: f64 = kernels.iter().map(|kernel| self.time(task, kernel, entrant).ln()).sum();
        (logs / kernels.len() as f64).exp()
    }
}
