//! What is set against what.

use crate::builds::Build;
use crate::markdown::title;
use crate::results::{Entrant, Results};
use benchmarks::Library::{self, Boost, Cgal, Inari, Macro, Operators};
use benchmarks::{Task, geometric_mean};

#[derive(Clone, Copy)]
pub struct Pairing {
    pub ours: Build,
    pub peer: Build,
}

impl Pairing {
    pub const HEADLINE: Self = Self { ours: Build::Default, peer: Build::Native };
    pub const ALL: [Self; 4] = [
        Self::HEADLINE,
        Self { ours: Build::NoAvx512, peer: Build::Native },
        Self { ours: Build::NoAvx512, peer: Build::Haswell },
        Self { ours: Build::Native, peer: Build::Native },
    ];

    pub fn name(self) -> String {
        format!("{} / {}", self.ours.name(), self.peer.name())
    }
}

#[derive(Clone, Copy)]
pub struct Comparison {
    work: &'static str,
    task: Task,
    ours: Library,
    peer: Library,
}

pub const PROGRAMS: Comparison = Comparison::new("programs", Task::Program, Macro, Cgal);

pub const LEADING: [Comparison; 4] = [
    Comparison::new("one expression a call", Task::Call, Macro, Inari),
    Comparison::new("one expression a call", Task::Call, Macro, Cgal),
    Comparison::new("operators", Task::Call, Operators, Inari),
    Comparison::new("loops", Task::Loop, Macro, Cgal),
];

pub const FURTHER: [Comparison; 3] = [
    Comparison::new("loops with special values", Task::SpecialLoop, Macro, Cgal),
    Comparison::new("one expression a call", Task::Call, Macro, Boost),
    Comparison::new("loops", Task::Loop, Macro, Boost),
];

impl Comparison {
    const fn new(work: &'static str, task: Task, ours: Library, peer: Library) -> Self {
        Self { work, task, ours, peer }
    }

    pub fn name(self) -> String {
        format!("{}, against {}", self.work, title(self.peer))
    }

    /// How many times as fast we are.
    pub fn ratio(self, results: &Results, kernel: &str, pairing: Pairing) -> f64 {
        let time = |library, build| results.time(self.task, kernel, Entrant(library, build));
        time(self.peer, pairing.peer) / time(self.ours, pairing.ours)
    }

    pub fn mean(self, results: &Results, pairing: Pairing) -> f64 {
        geometric_mean(self.ratios(results, pairing))
    }

    pub fn worst(self, results: &Results, pairing: Pairing) -> f64 {
        self.ratios(results, pairing).fold(f64::NAN, f64::min)
    }

    fn ratios(self, results: &Results, pairing: Pairing) -> impl Iterator<Item = f64> {
        let kernels = results.kernels(self.task).into_iter();
        kernels.map(move |kernel| self.ratio(results, kernel, pairing))
    }
}
