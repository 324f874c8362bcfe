//! Runs a compiled program, with every slice between guard pages.

use crate::compiled::{Compiled, View};
use crate::guarded::{Guarded, Pages, Position};
use crate::records::with_records;
use interval_dsl::Interval;
use oracle::to_product;
use programs::{Memory, SLICES, State};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// What a run leaves.
pub struct Outcome {
    pub state: State<Interval>,
    pub panicked: bool,
    /// Whether the fields that no program names are as before.
    pub spared_other_fields: bool,
}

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

/// Calls `run` on `memory`, whose slices are among the pages meanwhile.
fn with_view<T: Copy>(
    memory: &mut Memory<T>,
    slices: &mut [&mut [T]],
    run: impl FnOnce(View<'_, T>),
) {
    let borrowed =
        <&mut [_; SLICES]>::try_from(&mut *slices).unwrap().each_mut().map(|slice| &mut **slice);
    run(View {
        variables: memory.variables.each_mut(),
        slices: borrowed,
        results: &mut memory.results,
    });
    memory.slices = std::array::from_fn(|number| slices[number].to_vec());
}

pub fn run(
    compiled: Compiled,
    before: &State<oracle::Interval>,
    pool: &mut [Guarded],
    position: Position,
) -> Outcome {
    let intervals = before.intervals.map(|x| to_product!(x));
    let mut state = State { intervals, reals: before.reals.clone(), integers: before.integers };
    let mut pages = Pages::new(pool);
    let mut x = pages.hold_each(&state.intervals.slices, position);
    let mut p = pages.hold_each(&state.reals.slices, position);
    let (mut intervals, mut reals) =
        (without_tables(&state.intervals), without_tables(&state.reals));
    let (mut integers, mut panicked) = (state.integers, false);
    let spared_other_fields = with_records(&mut state, &mut pages, position, |records| {
        with_view(&mut intervals, &mut x, |intervals| {
            with_view(&mut reals, &mut p, |reals| {
                panicked = panics(|| compiled(intervals, reals, records, &mut integers));
            });
        });
    });
    (intervals.tables, reals.tables) = (state.intervals.tables, state.reals.tables);
    Outcome { state: State { intervals, reals, integers }, panicked, spared_other_fields }
}

fn without_tables<T: Copy>(&Memory { variables, results, .. }: &Memory<T>) -> Memory<T> {
    Memory { variables, results, slices: Default::default(), tables: Default::default() }
}
