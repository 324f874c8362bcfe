//! The loop of both searches: limits, progress and threads.
//!
//! Boxes are examined in batches. What becomes of a box depends only on earlier batches, so the
//! answer is the same for any number of threads.

use super::agenda::Agenda;
use super::boxes::Boxes;
use super::progress::Tally;
use super::{Ending, Progress, Search};
use interval_runtime::Interval;

const LARGEST_BATCH: u64 = 4096;

/// A batch is this part of the steps so far, so that a short search keeps close to its order.
const BATCH_SHARE: u64 = 8;

pub(super) trait Problem: Sync {
    /// What is known of an open box.
    type Note: Copy + Sync;
    /// The buffers and the findings of one task.
    type Worker: Send;

    fn worker(&self) -> Self::Worker;

    /// Leaves at most two boxes with the worker in place of `x`.
    fn examine(&self, worker: &mut Self::Worker, x: &[Interval], note: Self::Note);

    /// Takes over the workers' findings. `is_crowded` says that memory is running out.
    fn collect(
        &mut self,
        workers: &mut [Self::Worker],
        agenda: &mut Agenda<Self::Note>,
        is_crowded: bool,
    );

    fn tally(&self) -> Tally;
}

pub(super) struct Outcome {
    pub ending: Ending,
    pub steps: u64,
}

pub(super) fn run<P: Problem>(
    search: &mut Search<'_>,
    problem: &mut P,
    agenda: &mut Agenda<P::Note>,
) -> Outcome {
    let mut workers = vec![problem.worker()];
    let mut batch = Boxes::new(agenda.dimension());
    let mut steps = 0;
    let ending = loop {
        if agenda.len() == 0 {
            break Ending::Complete;
        }
        let tally = problem.tally();
        let progress = Progress { steps, tally, open: agenda.open_boxes() };
        if search.observer.as_mut().is_some_and(|observe| observe(&progress).is_break()) {
            break Ending::Stopped;
        }
        if steps == search.max_steps {
            break Ending::StepLimit;
        }
        // Each step adds at most one box.
        let room = search.max_boxes.saturating_sub(agenda.len() + tally.kept);
        if room == 0 {
            break Ending::BoxLimit;
        }
        let size = (steps / BATCH_SHARE).clamp(1, LARGEST_BATCH).min(search.max_steps - steps);
        batch.clear();
        agenda.take((size as usize).min(room.div_ceil(BATCH_SHARE as usize)), &mut batch);
        steps += batch.len() as u64;
        examine_all(problem, &mut workers, &batch);
        problem.collect(&mut workers, agenda, room < search.max_boxes / 2);
    };
    Outcome { ending, steps }
}

#[cfg_attr(not(feature = "rayon"), expect(clippy::ptr_arg, reason = "threads add workers"))]
fn examine_all<P: Problem>(problem: &P, workers: &mut Vec<P::Worker>, batch: &Boxes<P::Note>) {
    #[cfg(feature = "rayon")]
    if batch.len() >= 2 * FEWEST_BOXES && rayon::current_num_threads() > 1 {
        return examine_on_threads(problem, workers, batch);
    }
    for (x, note) in batch.iter() {
        problem.examine(&mut workers[0], x, note);
    }
}

/// Fewer boxes than this take about as long as waking a thread.
#[cfg(feature = "rayon")]
const FEWEST_BOXES: usize = 16;

#[cfg(feature = "rayon")]
fn examine_on_threads<P: Problem>(
    problem: &P,
    workers: &mut Vec<P::Worker>,
    batch: &Boxes<P::Note>,
) {
    use rayon::prelude::*;

    // Several tasks for each thread even out boxes of unequal cost.
    let share = batch.len().div_ceil(4 * rayon::current_num_threads()).max(FEWEST_BOXES);
    let tasks = batch.len().div_ceil(share);
    workers.resize_with(tasks.max(workers.len()), || problem.worker());
    workers[..tasks].par_iter_mut().enumerate().for_each(|(task, worker)| {
        crate::subnormals::keeping_subnormals(|| {
            for index in (task * share..batch.len()).take(share) {
                problem.examine(worker, batch.get(index), batch.note(index));
            }
        });
    });
}
