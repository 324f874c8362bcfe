//! The measurements of every build.

use crate::builds::Build;
use anyhow::{Result, ensure};
use benchmarks::{Library, Measurement, Subject, Task, Unit, geometric_mean};

/// One library in one build.
#[derive(Clone, Copy)]
pub struct Entrant(pub Library, pub Build);

impl Entrant {
    pub fn title(self) -> String {
        use Library::*;
        let Self(library, build) = self;
        let name = match library {
            Macro => "interval!",
            Checked => "checked",
            InariDecorated => "inari, decorated",
            Operators => "operators",
            Inari => "inari",
            Cgal => "CGAL",
            Boost => "Boost",
            Sleef => "SLEEF",
        };
        match build {
            Build::Default | Build::Native => name.to_owned(),
            Build::NoAvx512 | Build::Haswell => format!("{name}, {}", build.name()),
        }
    }
}

pub struct Results(Vec<(Build, Measurement)>);

impl Results {
    /// The builds take turns, so that a slow minute of the machine hits none of them alone.
    pub fn measure(subject: Subject, rounds: usize) -> Result<Self> {
        let mut all = Vec::new();
        for round in 1..=rounds {
            eprintln!("{}: round {round} of {rounds}", subject.name());
            for &build in Build::all_for(subject) {
                all.extend(build.measure(subject)?.into_iter().map(|found| (build, found)));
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
                Task::Program => Entrant(Library::Cgal, Build::Default),
                Task::FunctionProgram | Task::FunctionLoop | Task::Elementary if is_ours => {
                    Entrant(Library::Macro, Build::Default)
                }
                Task::FunctionProgram | Task::FunctionLoop | Task::Elementary => continue,
                Task::SpecialLoop if matches!(library, Library::Cgal | Library::Boost) => continue,
                _ => Entrant(Library::Inari, Build::Native),
            };
            // These three have the same inputs.
            let judged =
                if matches!(task, Task::Inlined | Task::Loop) { Task::Call } else { *task };
            let expected = self.find(judged, kernel, judge).next();
            ensure!(
                expected.is_some_and(|expected| expected.digest == *digest),
                "{library:?} in the {build:?} build differs from {:?} on {kernel} ({task:?})",
                judge.0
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
        let times = self.find(task, kernel, entrant).map(|found| found.nanoseconds);
        let best = times.reduce(f64::min);
        best.unwrap_or_else(|| panic!("{} has no time for {kernel} ({task:?})", entrant.title()))
    }

    pub fn geometric_mean(&self, task: Task, entrant: Entrant) -> f64 {
        geometric_mean(self.kernels(task).iter().map(|kernel| self.time(task, kernel, entrant)))
    }
}
