//! Generated programs leave what the exact oracle leaves, and panic where it does.

mod compiled;
#[path = "../../../runtime/cpus.rs"]
mod cpus;
mod guarded;
mod records;
mod run;

use compiled::{COMPILED, Compiled, SEED, SHARE};
use guarded::{Guarded, Position};
use oracle::{Generator, Interval};
use programs::{Family, Memory, Program, State, Table, cases, interpret};
use run::{Outcome, run};
use std::fmt::Debug;

/// The most slices and rows that a case has.
const POOL: usize = 128;

fn first_difference<S: Debug, T: Debug>(
    got: &Memory<T>,
    expected: &Memory<S>,
    same: fn(&T, &S) -> bool,
) -> Option<String> {
    let compare = |got: &[T], expected: &[S]| {
        assert_eq!(got.len(), expected.len());
        let at = got.iter().zip(expected).position(|(x, y)| !same(x, y))?;
        Some(format!("[{at}] is {:?}, expected {:?}", got[at], expected[at]))
    };
    let compare_rows = |got: &[Vec<T>], expected: &[Vec<S>]| {
        assert_eq!(got.len(), expected.len());
        (0..got.len())
            .find_map(|at| compare(&got[at], &expected[at]).map(|how| format!("[{at}]{how}")))
    };
    let in_table = |table: Table| {
        let how = compare_rows(&got.tables[table as usize], &expected.tables[table as usize])?;
        Some(format!("{table:?}{how}"))
    };
    (compare(&got.variables, &expected.variables).map(|how| format!("variables{how}")))
        .or_else(|| compare_rows(&got.slices, &expected.slices).map(|how| format!("slices{how}")))
        .or_else(|| Table::ALL.into_iter().find_map(in_table))
        .or_else(|| compare(&got.results, &expected.results).map(|how| format!("results{how}")))
}

fn mistake(outcome: &Outcome, expected: &State<Interval>, faults: bool) -> Option<String> {
    let Outcome { state: got, panicked, spared_other_fields } = outcome;
    if *panicked != faults {
        return Some(format!("panicked: {panicked}, expected {faults}"));
    }
    if !spared_other_fields {
        return Some("a field that the program does not name has changed".to_owned());
    }
    if got.integers != expected.integers {
        return Some(format!("{:?}, expected {:?}", got.integers, expected.integers));
    }
    first_difference(&got.intervals, &expected.intervals, |x, y| y.has_bounds(x.inf(), x.sup()))
        .or_else(|| {
            first_difference(&got.reals, &expected.reals, |r, s| oracle::real::same(*r, *s))
        })
}

/// The number of cases that ended without a panic.
fn check(
    program: &Program,
    compiled: Compiled,
    pool: &mut [Guarded],
    random: &mut Generator,
) -> usize {
    let mut completed = 0;
    for case in cases(program.family) {
        let before = case.state(random);
        let position =
            random.pick(&[Position::AtStart, Position::AtEnd, Position::AtEnd, Position::Askew]);
        let mut expected = before.clone();
        let faults = interpret(program, &mut expected).is_err();
        for (cpu, outcome) in cpus::on_each_cpu(|| run(compiled, &before, pool, position)) {
            if let Some(mistake) = mistake(&outcome, &expected, faults) {
                let (style, text, integers) = (program.style, program.text(), before.integers);
                panic!(
                    "{mistake}\n{cpu:?}, {style:?}, {position:?}, {case:?}\n{integers:?}\n{text}\n{before:?}"
                );
            }
        }
        completed += usize::from(!faults);
    }
    completed
}

fn check_family(family: Family) {
    let (corpus, mut random) = (programs::share_of_corpus(SEED, SHARE), Generator::new(SEED));
    let mut pool: Vec<_> = (0..POOL).map(|_| Guarded::new()).collect();
    let members = || corpus.iter().zip(COMPILED).filter(|(program, _)| program.family == family);
    let completed: usize = members()
        .map(|(program, &compiled)| check(program, compiled, &mut pool, &mut random))
        .sum();
    let runs = members().count() * cases(family).len();
    // A small share may by chance always fault, or never.
    let is_balanced = completed * 3 > runs && completed < runs;
    assert!(is_balanced || SHARE.get() > 1 && runs > 0, "{completed} of {runs} runs completed");
}

#[test]
fn straight_code() {
    check_family(Family::Straight);
}

#[test]
fn more_live_values_than_registers() {
    check_family(Family::Crowded);
}

#[test]
fn branches() {
    check_family(Family::Branching);
}

#[test]
fn maps_and_reductions() {
    check_family(Family::Streaming);
}

#[test]
fn any_loops() {
    check_family(Family::Looping);
}

#[test]
fn calls_of_own_functions() {
    check_family(Family::Calls);
}

#[test]
fn fields_and_rows() {
    check_family(Family::Records);
}

#[test]
fn loops_with_branches() {
    check_family(Family::Masked);
}

#[test]
fn strides_and_overlaps() {
    check_family(Family::Strides);
}

#[test]
fn indices_in_variables() {
    check_family(Family::Indices);
}

#[test]
fn nested_loops() {
    check_family(Family::Nests);
}

#[test]
fn elementary_functions() {
    check_family(Family::Functions);
}

#[test]
fn checked_arithmetic() {
    check_family(Family::Checked);
}
