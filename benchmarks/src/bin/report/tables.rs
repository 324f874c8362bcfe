//! The run times, as Markdown.

use crate::builds::Build::{Default, Haswell, Native, NoAvx512};
use crate::comparisons::{Comparison, FURTHER, LEADING, PROGRAMS, Pairing};
use crate::markdown::{figure, markdown, title};
use crate::results::{Entrant, Results};
use benchmarks::Library::{Boost, Cgal, Checked, Inari, InariDecorated, Macro, Operators, Sleef};
use benchmarks::Task;
use std::iter::once;

fn ratio_row(name: String, ratio: impl Fn(Pairing) -> f64) -> Vec<String> {
    once(name).chain(Pairing::ALL.map(|pairing| figure(ratio(pairing)))).collect()
}

fn ratio_table(heading: &str, rows: &[Vec<String>]) -> String {
    let corner = "our build / the peer's".to_owned();
    let head: Vec<_> = once(corner).chain(Pairing::ALL.map(Pairing::name)).collect();
    markdown(heading, &head, rows)
}

fn summary(results: &Results) -> String {
    let mean = |of: Comparison| ratio_row(of.name(), |pairing| of.mean(results, pairing));
    let worst = ratio_row("the worst program".into(), |pairing| PROGRAMS.worst(results, pairing));
    let others = LEADING.into_iter().chain(FURTHER).map(mean);
    let rows: Vec<_> = [mean(PROGRAMS), worst].into_iter().chain(others).collect();
    ratio_table("How many times as fast", &rows)
}

fn program_ratios(results: &Results) -> String {
    let row = |name: &str| ratio_row(name.into(), |pairing| PROGRAMS.ratio(results, name, pairing));
    let mut rows: Vec<_> = results.kernels(Task::Program).into_iter().map(row).collect();
    rows.push(ratio_row("geometric mean".into(), |pairing| PROGRAMS.mean(results, pairing)));
    rows.push(ratio_row("worst".into(), |pairing| PROGRAMS.worst(results, pairing)));
    ratio_table("How many times as fast as CGAL each program is", &rows)
}

fn column_title(Entrant(library, build): Entrant) -> String {
    match build {
        Default | Native => title(library).to_owned(),
        NoAvx512 | Haswell => format!("{}, {}", title(library), build.name()),
    }
}

fn times(results: &Results, heading: &str, task: Task, columns: &[&[Entrant]]) -> String {
    let entrants = columns.concat();
    let row = |name: String, time: &dyn Fn(Entrant) -> f64| {
        once(name).chain(entrants.iter().map(|&entrant| figure(time(entrant)))).collect()
    };
    let mut rows = Vec::new();
    for kernel in results.kernels(task) {
        let name = match task {
            Task::Program => {
                format!("{kernel}, each {:?}", results.unit(task, kernel)).to_lowercase()
            }
            _ => kernel.to_owned(),
        };
        rows.push(row(name, &|entrant| results.time(task, kernel, entrant)));
    }
    if matches!(task, Task::Call | Task::Loop | Task::SpecialLoop) {
        rows.push(row("geometric mean".into(), &|entrant| results.geometric_mean(task, entrant)));
    }
    let head: Vec<_> = once("ns".into()).chain(entrants.into_iter().map(column_title)).collect();
    markdown(heading, &head, &rows)
}

fn against_sleef(results: &Results) -> String {
    const TASK: Task = Task::FunctionLoop;
    let row = |name: &str, time: &dyn Fn(Entrant) -> f64| {
        let cells = [Default, NoAvx512].into_iter().flat_map(|build| {
            let (ours, limit) = (time(Entrant(Macro, build)), time(Entrant(Sleef, build)));
            [ours, limit, ours / limit].map(figure)
        });
        once(name.to_owned()).chain(cells).collect()
    };
    let mut rows: Vec<_> = (results.kernels(TASK).into_iter())
        .map(|kernel| row(kernel, &|entrant| results.time(TASK, kernel, entrant)))
        .collect();
    rows.push(row("geometric mean", &|entrant| results.geometric_mean(TASK, entrant)));
    let titles = [Default, NoAvx512].into_iter().flat_map(|build| {
        let [ours, limit] = [Macro, Sleef].map(|library| column_title(Entrant(library, build)));
        [ours, limit, "times as long".to_owned()]
    });
    let head: Vec<_> = once("ns".into()).chain(titles).collect();
    markdown("Loops of one function, against SLEEF", &head, &rows)
}

fn cost_of_checks(results: &Results) -> String {
    let ours = |build| [Entrant(Macro, build), Entrant(Checked, build)];
    let inari = [Entrant(Inari, Native), Entrant(InariDecorated, Native)];
    let row = |(name, task, [plain, checked]): (&str, Task, [Entrant; 2])| {
        let ratio =
            |kernel| results.time(task, kernel, checked) / results.time(task, kernel, plain);
        let worst = results.kernels(task).into_iter().max_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        let [plain, checked] = [plain, checked].map(|each| results.geometric_mean(task, each));
        let worst = worst.map(|kernel| format!("{} ({kernel})", figure(ratio(kernel))));
        let cells = [plain, checked, checked / plain].map(figure);
        once(name.to_owned()).chain(cells).chain(worst).collect()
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
    let head = ["ns", "unchecked", "checked", "times as long", "at worst"].map(str::to_owned);
    markdown("The cost of checked arithmetic", &head, &rows.map(row))
}

pub fn all(results: &Results) -> String {
    let ours = |library| [Entrant(library, Default), Entrant(library, NoAvx512)];
    let peer = |library| [Entrant(library, Native), Entrant(library, Haswell)];
    let (fused, inari, cgal) = (&ours(Macro), &peer(Inari), &peer(Cgal));
    let (boost, on_mpfr) = (&[Entrant(Boost, Native)], &[Entrant(Inari, Native)]);
    [
        summary(results),
        program_ratios(results),
        times(results, "Programs", Task::Program, &[fused, cgal]),
        times(
            results,
            "Programs with functions (inari calls MPFR)",
            Task::FunctionProgram,
            &[fused, &ours(Operators), on_mpfr],
        ),
        against_sleef(results),
        cost_of_checks(results),
        times(results, "One expression a call", Task::Call, &[fused, inari, cgal, boost]),
        times(results, "Operators", Task::Call, &[&ours(Operators), inari]),
        times(results, "Loops", Task::Loop, &[fused, cgal, boost]),
        times(results, "Loops with 1% special values", Task::SpecialLoop, &[fused, cgal, boost]),
        times(results, "Dependent iterations", Task::Chain, &[fused, cgal, boost]),
        times(results, "Loops over a million elements", Task::Long, &[fused, cgal, boost]),
        times(
            results,
            "One function a call (inari calls MPFR)",
            Task::Elementary,
            &[fused, on_mpfr],
        ),
    ]
    .join("\n")
}
