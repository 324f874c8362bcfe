//! The measurements of every build.

use crate::builds::Build;
use anyhow::{Result, ensure};
use benchmarks::{Library, Measurement, Task, Unit, geometric_mean};

/// The builds take turns, so that a slow minute of the machine hits none of them alone.
/// Many short ones, since a neighbour on a shared machine slows whole seconds.
const ROUNDS: usize = 12;

/// One library in one build.
#[derive(Clone, Copy)]
pub struct Entrant(pub Library, pub Build);

pub struct Results(Vec<(Build, Measurement)>);

impl Results {
    pub fn measure() -> Result<Self> {
        let mut all = Vec::new();
        for round in 1..=ROUNDS {
            for build in Build::ALL {
                eprintln!("round {round} of {ROUNDS}: {}", build.name());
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

    /// A program's must be CGAL's. A kernel's must be inari's: ours everywhere, and those of the
    /// C++ peers on ordinary inputs. With elementary functions, `measure` has compared ours with
    /// the peers', and they must be the same in every build.
    pub fn check_bounds(&self) -> Result<()> {
        for (build, Measurement { task, kernel, library, digest, .. }) in &self.0 {
            let is_ours = matches!(library, Library::Macro | Library::Operators);
            let judge = match task {
                Task::Program => Library::Cgal,
                Task::FunctionProgram | Task::FunctionLoop | Task::Elementary if is_ours => {
                    Library::Macro
                }
                Task::FunctionProgram | Task::FunctionLoop | Task::Elementary => continue,
                Task::SpecialLoop if matches!(library, Library::Cgal | Library::Boost) => continue,
                _ => Library::Inari,
            };
            let expected = self.find(*task, kernel, Entrant(judge, Build::Native)).next();
            ensure!(
                expected.is_some_and(|expected| expected.digest == *digest),
                "{library:?} in the {build:?} build differs from {judge:?} on {kernel} ({task:?})"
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

    pub fn unit(&self, task: Task, kernel: &str) -> Unit {
        let mut found = self.find(task, kernel, Entrant(Library::Macro, Build::Default));
        found.next().expect("every build runs every kernel").unit
    }

    /// The best of the rounds.
    pub fn time(&self, task: Task, kernel: &str, entrant: Entrant) -> f64 {
        self.find(task, kernel, entrant).map(|found| found.nanoseconds).fold(f64::NAN, f64::min)
    }

    pub fn geometric_mean(&self, task: Task, entrant: Entrant) -> f64 {
        geometric_mean(self.kernels(task).iter().map(|kernel| self.time(task, kernel, entrant)))
    }
}
