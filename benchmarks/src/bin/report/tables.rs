//! The tables of the times that `measure` gives.

use crate::builds::Build::{Default, Native, NoAvx512};
use crate::comparisons::{BOOST, CGAL, INARI, INARI_HASWELL, OUR_BUILDS, PROGRAMS, SUMMARY};
use crate::results::{Entrant, Results};
use benchmarks::Library::{self, Checked, InariDecorated, Macro, Operators, Sleef};
use benchmarks::table::{Row, Table, figure};
use benchmarks::{Subject, Task};

pub const SUMMARY_HEADING: &str = "How many times as fast";
pub const PROGRAM_RATIOS_HEADING: &str = "How many times as fast as CGAL each program is";

const FUSED: &[Entrant] = &ours(Macro);
const OPERATORS: &[Entrant] = &ours(Operators);

const fn ours(library: Library) -> [Entrant; 2] {
    [Entrant(library, Default), Entrant(library, NoAvx512)]
}

pub fn programs(results: &Results) -> Vec<Table> {
    let row =
        |name| Row::of_figures(name, OUR_BUILDS.map(|build| PROGRAMS.ratio(results, name, build)));
    vec![
        ratios(PROGRAM_RATIOS_HEADING, results.kernels(Task::Program).into_iter().map(row)),
        times(results, "The time of each program", Task::Program, &[FUSED, &[CGAL]]),
    ]
}

pub fn expressions(results: &Results) -> Vec<Table> {
    let (inari, cpp): (&[_], &[_]) = (&[INARI, INARI_HASWELL], &[CGAL, BOOST]);
    vec![
        times(results, "One expression a call", Task::Call, &[FUSED, OPERATORS, inari, cpp]),
        times(results, "One expression inlined", Task::Inlined, &[FUSED, OPERATORS, &[CGAL]]),
        times(results, "Loops", Task::Loop, &[FUSED, cpp]),
        times(results, "Loops with 1% special values", Task::SpecialLoop, &[FUSED, cpp]),
        times(results, "Dependent iterations", Task::Chain, &[FUSED, cpp]),
        times(results, "Loops over a million elements", Task::Long, &[FUSED, cpp]),
    ]
}

pub fn functions(results: &Results) -> Vec<Table> {
    let inari = &[INARI];
    vec![
        times(
            results,
            "Programs with functions",
            Task::FunctionProgram,
            &[FUSED, OPERATORS, inari],
        ),
        against_sleef(results),
        times(results, "One function a call", Task::Elementary, &[FUSED, inari]),
    ]
}

/// The subject's rows of the tables that span subjects.
pub fn shared(results: &Results, subject: Subject) -> Vec<Table> {
    let tables = [summary(results, subject), cost_of_checks(results, subject)];
    tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
}

fn ratios(heading: &str, rows: impl Iterator<Item = Row>) -> Table {
    Table::new(heading, Row::new("our build", OUR_BUILDS.map(|build| build.name())), rows)
}

fn summary(results: &Results, subject: Subject) -> Table {
    let rows = (SUMMARY.iter().filter(|of| of.task.subject() == subject))
        .map(|of| Row::of_figures(of.name(), OUR_BUILDS.map(|build| of.overall(results, build))));
    ratios(SUMMARY_HEADING, rows)
}

fn times(results: &Results, heading: &str, task: Task, columns: &[&[Entrant]]) -> Table {
    let entrants = columns.concat();
    let mut rows = Vec::new();
    for kernel in results.kernels(task) {
        let name = match task {
            Task::Program => {
                format!("{kernel}, each {:?}", results.unit(task, kernel)).to_lowercase()
            }
            _ => kernel.to_owned(),
        };
        let times = entrants.iter().map(|&entrant| results.time(task, kernel, entrant));
        rows.push(Row::of_figures(name, times));
    }
    if matches!(task, Task::Call | Task::Inlined | Task::Loop | Task::SpecialLoop) {
        let means = entrants.iter().map(|&entrant| results.geometric_mean(task, entrant));
        rows.push(Row::of_figures("geometric mean", means));
    }
    Table::new(heading, Row::new("ns", entrants.into_iter().map(Entrant::title)), rows)
}

fn against_sleef(results: &Results) -> Table {
    const TASK: Task = Task::FunctionLoop;
    let pairs = OUR_BUILDS.map(|build| [Entrant(Macro, build), Entrant(Sleef, build)]);
    let row = |name: &str, time: &dyn Fn(Entrant) -> f64| {
        let times = pairs.into_iter().map(|pair| pair.map(time));
        Row::of_figures(name, times.flat_map(|[ours, limit]| [ours, limit, ours / limit]))
    };
    let mut rows: Vec<_> = (results.kernels(TASK).into_iter())
        .map(|kernel| row(kernel, &|entrant| results.time(TASK, kernel, entrant)))
        .collect();
    rows.push(row("geometric mean", &|entrant| results.geometric_mean(TASK, entrant)));
    let titles = pairs.map(|[ours, limit]| [ours.title(), limit.title(), "times as long".into()]);
    Table::new("Loops of one function, against SLEEF", Row::new("ns", titles.concat()), rows)
}

fn cost_of_checks(results: &Results, subject: Subject) -> Table {
    let ours = |build| [Entrant(Macro, build), Entrant(Checked, build)];
    let inari = [INARI, Entrant(InariDecorated, Native)];
    let row = |(name, task, [plain, checked]): (&str, Task, [Entrant; 2])| {
        let ratio =
            |kernel| results.time(task, kernel, checked) / results.time(task, kernel, plain);
        let worst = results.kernels(task).into_iter().max_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        let [plain, checked] = [plain, checked].map(|each| results.geometric_mean(task, each));
        let worst = worst.map(|kernel| format!("{} ({kernel})", figure(ratio(kernel))));
        Row::new(name, [plain, checked, checked / plain].map(figure).into_iter().chain(worst))
    };
    let rows = [
        ("programs", Task::Program, ours(Default)),
        ("programs, no AVX-512", Task::Program, ours(NoAvx512)),
        ("loops", Task::Loop, ours(Default)),
        ("loops, no AVX-512", Task::Loop, ours(NoAvx512)),
        ("one expression a call", Task::Call, ours(Default)),
        ("one expression a call, no AVX-512", Task::Call, ours(NoAvx512)),
        ("one expression a call, inari's `DecInterval`", Task::Call, inari),
    ];
    let rows = rows.into_iter().filter(|(_, task, _)| task.subject() == subject).map(row);
    let head = Row::new("ns", ["unchecked", "checked", "times as long", "at worst"]);
    Table::new("The cost of checked arithmetic", head, rows)
}
