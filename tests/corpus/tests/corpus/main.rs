//! Generated programs leave what the exact oracle leaves, and panic where it does.

mod compiled;
mod guarded;
mod inputs;

use compiled::{COMPILED, Compiled, SEED, View};
use guarded::{Guarded, Position};
use interval_dsl::Interval;
use oracle::{Generator, to_product};
use programs::{Family, Memory, Program, SLICES, interpret};
use std::cell::Cell;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static MAY_PANIC: Cell<bool> = const { Cell::new(false) };
}

/// Whether `run` panics. The message is not printed, which would take most of the test's time.
fn panics(run: impl FnOnce()) -> bool {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !MAY_PANIC.get() || info.to_string().contains("internal error") {
                usual(info);
                assert!(!MAY_PANIC.get(), "the expansion is at fault");
            }
        }));
    });
    MAY_PANIC.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    MAY_PANIC.set(false);
    outcome.is_err()
}

/// Calls `run` on a converted copy of `memory`, and gives every value in the copy afterwards.
fn on_copy<S: Copy, T: Copy>(
    memory: &Memory<S>,
    convert: fn(S) -> T,
    position: Position,
    run: impl FnOnce(View<'_, T>),
) -> Vec<T> {
    let (mut variables, mut results) = (memory.variables.map(convert), memory.results.map(convert));
    let mut pages = [(); SLICES].map(|()| Guarded::new());
    let mut sources = memory.slices.iter();
    let mut slices = pages.each_mut().map(|pages| {
        let elements: Vec<_> = sources.next().unwrap().iter().copied().map(convert).collect();
        pages.holding(&elements, position)
    });
    let borrowed = slices.each_mut().map(|slice| &mut **slice);
    run(View { variables: variables.each_mut(), slices: borrowed, results: &mut results });
    [&variables[..], &slices.concat(), &results].concat()
}

fn first_difference<S: Debug, T: Debug>(
    got: &[T],
    expected: &Memory<S>,
    same: fn(&T, &S) -> bool,
) -> Option<String> {
    let Memory { variables, slices, results } = expected;
    let expected = variables.iter().chain(slices.iter().flatten()).chain(results);
    let (at, (got, expected)) =
        got.iter().zip(expected).enumerate().find(|(_, (x, y))| !same(x, y))?;
    Some(format!("value {at} is {got:?}, expected {expected:?}"))
}

/// The number of runs that ended without a panic.
fn check(program: &Program, compiled: Compiled, random: &mut Generator) -> usize {
    let mut completed = 0;
    for case in inputs::cases(program.family) {
        let before = (case.intervals(random), case.reals(random));
        let position = random.pick(&[Position::AtStart, Position::AtEnd, Position::Askew]);
        let (mut got_reals, mut panicked) = (Vec::new(), false);
        let got_intervals = on_copy(
            &before.0,
            |x| to_product!(x),
            position,
            |intervals| {
                got_reals = on_copy(&before.1, f64::from, position, |reals| {
                    panicked = panics(|| compiled(intervals, reals, case.count));
                });
            },
        );

        let (mut intervals, mut reals) = before.clone();
        let faults = interpret(program, &mut intervals, &mut reals, case.count).is_err();
        let same = |x: &Interval, y: &oracle::Interval| y.has_bounds(x.inf(), x.sup());
        let difference = (panicked != faults)
            .then(|| format!("panicked: {panicked}, expected {faults}"))
            .or_else(|| first_difference(&got_intervals, &intervals, same))
            .or_else(|| first_difference(&got_reals, &reals, |r, s| oracle::real::same(*r, *s)));
        if let Some(difference) = difference {
            let (style, text) = (program.style, program.text());
            panic!("{difference}\n{style:?}, {case:?}\n{text}\n{before:?}");
        }
        completed += usize::from(!faults);
    }
    completed
}

fn check_family(family: Family) {
    let (corpus, mut random) = (programs::corpus(SEED), Generator::new(SEED));
    let members = || corpus.iter().zip(COMPILED).filter(|(program, _)| program.family == family);
    let completed: usize =
        members().map(|(program, &compiled)| check(program, compiled, &mut random)).sum();
    let runs = members().count() * inputs::cases(family).len();
    assert!(completed * 3 > runs && completed < runs, "{completed} of {runs} runs completed");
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
