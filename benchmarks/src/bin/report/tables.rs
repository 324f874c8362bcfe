//! The run times, as Markdown.

use crate::results::Build::{self, Default, Haswell, Native};
use crate::results::{Entrant, Results};
use benchmarks::Library::{self, Boost, Cgal, Inari, Macro, Operators};
use benchmarks::Task;

pub fn title(library: Library) -> &'static str {
    match library {
        Macro => "interval!",
        Operators => "operators",
        Inari => "inari",
        Cgal => "CGAL",
        Boost => "Boost",
    }
}

/// Three digits.
pub fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

pub fn markdown(heading: &str, head: &[String], rows: &[Vec<String>]) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let rule = format!("| --- |{}\n", " ---: |".repeat(head.len() - 1));
    let rows: String = rows.iter().map(|row| line(row)).collect();
    format!("## {heading}\n\n{}{rule}{rows}", line(head))
}

fn times(results: &Results, heading: &str, tasks: &[Task], peers: &[Library]) -> String {
    let ours = [Native, Default].map(|build| Entrant(Macro, build));
    let entrants = || ours.into_iter().chain(peers.iter().map(|&peer| Entrant(peer, Native)));
    let row = |name: String, time: &dyn Fn(Entrant) -> f64| {
        [name].into_iter().chain(entrants().map(|entrant| figure(time(entrant)))).collect()
    };
    let mut rows = Vec::new();
    for &task in tasks {
        for kernel in results.kernels(task) {
            let name = match task {
                Task::Long(length) => format!("{kernel}, 10^{}", length.ilog10()),
                _ => kernel.to_owned(),
            };
            rows.push(row(name, &|entrant| results.time(task, kernel, entrant)));
        }
        if matches!(task, Task::Call | Task::Loop | Task::SpecialLoop) {
            rows.push(row("geometric mean".into(), &|entrant| {
                results.geometric_mean(task, entrant)
            }));
        }
    }
    let names = ["ns", "interval!", "interval!, default flags"].into_iter();
    let head: Vec<_> =
        names.chain(peers.iter().map(|&peer| title(peer))).map(String::from).collect();
    markdown(heading, &head, &rows)
}

fn ratios(results: &Results) -> String {
    let comparisons = [
        ("one expression a call", Task::Call, Macro, Inari),
        ("one expression a call", Task::Call, Macro, Cgal),
        ("one expression a call", Task::Call, Macro, Boost),
        ("one expression a call", Task::Call, Operators, Inari),
        ("loops", Task::Loop, Macro, Cgal),
        ("loops", Task::Loop, Macro, Boost),
        ("loops with special values", Task::SpecialLoop, Macro, Cgal),
        ("standard functions", Task::Elementary, Macro, Inari),
    ];
    let builds: [[Build; 2]; 4] =
        [[Native, Native], [Haswell, Haswell], [Default, Native], [Default, Haswell]];
    let rows = comparisons.map(|(name, task, ours, peer)| {
        let time = |library, build| results.geometric_mean(task, Entrant(library, build));
        let ratios = builds.map(|[own, theirs]| figure(time(peer, theirs) / time(ours, own)));
        [format!("{name}: {} against {}", title(ours), title(peer))]
            .into_iter()
            .chain(ratios)
            .collect()
    });
    let names = builds.map(|[own, theirs]| format!("{} / {}", own.name(), theirs.name()));
    let head: Vec<_> = ["our build / the peer's".to_owned()].into_iter().chain(names).collect();
    markdown("How many times as fast", &head, &rows)
}

pub fn all(results: &Results) -> String {
    let (cpp, long) = ([Cgal, Boost], [Task::Long(1_000_000), Task::Long(10_000_000)]);
    [
        ratios(results),
        times(results, "One expression a call", &[Task::Call], &[Operators, Inari, Cgal, Boost]),
        times(results, "Loops", &[Task::Loop], &cpp),
        times(results, "Loops with 1% special values", &[Task::SpecialLoop], &cpp),
        times(results, "Dependent iterations", &[Task::Chain], &cpp),
        times(results, "Long loops", &long, &cpp),
        times(results, "Standard functions", &[Task::Elementary], &[Inari]),
    ]
    .join("\n")
}
