//! What is set against what.

use crate::builds::Build::{self, Default, Haswell, Native, NoAvx512};
use crate::results::{Entrant, Results};
use benchmarks::Library::{self, Boost, Cgal, Inari, Macro, Operators};
use benchmarks::Task::{self, Call, Inlined, Loop, Program, SpecialLoop};
use benchmarks::geometric_mean;

pub const OUR_BUILDS: [Build; 2] = [Default, NoAvx512];

pub const CGAL: Entrant = Entrant(Cgal, Default);
pub const BOOST: Entrant = Entrant(Boost, Default);
pub const INARI: Entrant = Entrant(Inari, Native);
pub const INARI_HASWELL: Entrant = Entrant(Inari, Haswell);

const ELEVEN_PROGRAMS: &[&str] = &[
    "predicate",
    "call",
    "structs",
    "newton",
    "matmul",
    "nested",
    "gauss",
    "count",
    "lorenz",
    "newtons",
    "escape",
];

#[derive(Clone, Copy)]
enum Rival {
    Peer(Entrant),
    /// In the same build.
    OurOperators,
}

/// How the ratios of the kernels become one.
#[derive(Clone, Copy)]
enum Statistic {
    Mean,
    MeanOf(&'static [&'static str]),
    Worst,
}

#[derive(Clone, Copy)]
pub struct Comparison {
    work: &'static str,
    pub task: Task,
    ours: Library,
    rival: Rival,
    statistic: Statistic,
    pub is_in_chart: bool,
}

pub const PROGRAMS: Comparison = Comparison::new("programs", Program, CGAL);

pub const SUMMARY: &[Comparison] = &[
    PROGRAMS.in_chart(),
    Comparison {
        work: "`predicate` to `lorenz`, `newtons` and `escape`",
        statistic: Statistic::MeanOf(ELEVEN_PROGRAMS),
        ..PROGRAMS
    },
    Comparison { work: "the worst program", statistic: Statistic::Worst, ..PROGRAMS },
    Comparison::new("one expression a call", Call, INARI).in_chart(),
    Comparison::new("one expression a call", Call, INARI_HASWELL),
    Comparison::new("one expression a call", Call, CGAL).in_chart(),
    Comparison::new("one expression a call", Call, BOOST),
    Comparison::new("one expression inlined", Inlined, CGAL).in_chart(),
    Comparison {
        rival: Rival::OurOperators,
        statistic: Statistic::Worst,
        ..Comparison::new("the worst expression inlined", Inlined, CGAL)
    },
    Comparison { ours: Operators, ..Comparison::new("operators", Call, INARI) }.in_chart(),
    Comparison { ours: Operators, ..Comparison::new("operators", Call, INARI_HASWELL) },
    Comparison::new("loops", Loop, CGAL).in_chart(),
    Comparison::new("loops", Loop, BOOST),
    Comparison::new("loops with special values", SpecialLoop, CGAL),
];

impl Comparison {
    const fn new(work: &'static str, task: Task, peer: Entrant) -> Self {
        let (rival, statistic) = (Rival::Peer(peer), Statistic::Mean);
        Self { work, task, ours: Macro, rival, statistic, is_in_chart: false }
    }

    const fn in_chart(self) -> Self {
        Self { is_in_chart: true, ..self }
    }

    pub fn name(self) -> String {
        format!("{}, against {}", self.work, self.rival_of(Default).title())
    }

    fn rival_of(self, ours: Build) -> Entrant {
        match self.rival {
            Rival::Peer(peer) => peer,
            Rival::OurOperators => Entrant(Operators, ours),
        }
    }

    /// How many times as fast we are.
    pub fn ratio(self, results: &Results, kernel: &str, ours: Build) -> f64 {
        let time = |entrant| results.time(self.task, kernel, entrant);
        time(self.rival_of(ours)) / time(Entrant(self.ours, ours))
    }

    pub fn overall(self, results: &Results, ours: Build) -> f64 {
        let ratio = |kernel: &&str| self.ratio(results, kernel, ours);
        let all = results.kernels(self.task);
        match self.statistic {
            Statistic::Mean => geometric_mean(all.iter().map(ratio)),
            Statistic::MeanOf(kernels) => geometric_mean(kernels.iter().map(ratio)),
            Statistic::Worst => all.iter().map(ratio).fold(f64::NAN, f64::min),
        }
    }
}
