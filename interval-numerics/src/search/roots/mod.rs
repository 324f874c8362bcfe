//! All roots of a square system: narrow each box, prove what is left, or else cut it.

mod distinct;
mod gaps;
mod inverse;
mod narrowing;
mod newton;
mod proof;
mod worker;

use super::agenda::Agenda;
use super::boxes::Boxes;
use super::driver::{self, Outcome, Problem};
use super::progress::Tally;
use super::{AnyModel, Ending, Search, clusters};
use interval_runtime::Interval;
use worker::Worker;

/// Where the roots in a domain are. It prints a line for each box.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Roots {
    /// Each of these boxes lies in the domain and holds exactly one root. No two hold the same one.
    pub proved: Vec<Vec<Interval>>,
    /// Every other root in the domain is in one of these boxes, which may hold any number or none.
    /// No two of them touch.
    pub undecided: Vec<Vec<Interval>>,
    /// Whether the search was cut short.
    pub ending: Ending,
    /// How many boxes it examined.
    pub steps: u64,
}

pub(super) fn find(search: &mut Search<'_>, model: AnyModel<'_>, domain: &[Interval]) -> Roots {
    let tolerance = search.tolerance;
    let [proved, undecided] = [(); 2].map(|()| Boxes::new(domain.len()));
    let mut problem = RootSearch { model, domain, tolerance, proved, undecided, batches: 0.0 };
    let mut agenda = Agenda::new(domain, ());
    let Outcome { ending, steps } = driver::run(search, &mut problem, &mut agenda);

    let RootSearch { proved, mut undecided, .. } = problem;
    agenda.iter().for_each(|(x, ())| undecided.push(x, ()));
    let proved = distinct::roots(model, &proved, &mut undecided);
    Roots { proved, undecided: clusters::merged(&undecided, tolerance), ending, steps }
}

struct RootSearch<'a> {
    model: AnyModel<'a>,
    domain: &'a [Interval],
    tolerance: f64,
    /// Each holds exactly one root, but perhaps the same as another.
    proved: Boxes,
    undecided: Boxes,
    batches: f64,
}

impl<'a> Problem for RootSearch<'a> {
    type Note = ();
    type Worker = Worker<'a>;

    fn worker(&self) -> Worker<'a> {
        Worker::new(self.model, self.domain, self.tolerance)
    }

    fn examine(&self, worker: &mut Worker<'a>, x: &[Interval], (): ()) {
        worker.examine(x);
    }

    fn collect(&mut self, workers: &mut [Worker<'a>], agenda: &mut Agenda<()>, is_crowded: bool) {
        // Oldest first, so that one hard spot does not use up the steps that the others need.
        // But newest first takes less memory.
        self.batches += 1.0;
        let rank = if is_crowded { -self.batches } else { self.batches };
        for worker in workers {
            worker.open.iter().for_each(|(x, ())| agenda.push(x, (), rank));
            worker.open.clear();
            self.proved.append(&mut worker.proved);
            self.undecided.append(&mut worker.undecided);
        }
    }

    fn tally(&self) -> Tally {
        let proofs = self.proved.len();
        Tally { kept: proofs + self.undecided.len(), proofs, upper_bound: None }
    }
}
