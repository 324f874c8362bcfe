//! The global minimum, by branch and bound.

mod worker;

use super::agenda::Agenda;
use super::boxes::Boxes;
use super::driver::{self, Outcome, Problem};
use super::progress::Tally;
use super::{AnyModel, Ending, Search, clusters};
use interval_runtime::Interval;
use worker::Worker;

/// The least value of a function on a domain, and where it is. It prints a line for each box.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minimum {
    /// Encloses the infimum over the points of the domain at which the function is defined.
    ///
    /// It is empty if it is proved that there are none. A finite upper bound proves that there is
    /// one.
    pub value: Interval,
    /// Every point that attains the infimum is in one of these boxes. No two of them touch.
    pub boxes: Vec<Vec<Interval>>,
    /// Whether the search was cut short.
    pub ending: Ending,
    /// How many boxes it examined.
    pub steps: u64,
}

pub(super) fn find(search: &mut Search<'_>, model: AnyModel<'_>, domain: &[Interval]) -> Minimum {
    let (tolerance, settled) = (search.tolerance, Boxes::new(domain.len()));
    let mut problem = MinimumSearch { model, domain, tolerance, settled, upper: f64::INFINITY };
    let mut agenda = Agenda::new(domain, Prospect { lower: f64::NEG_INFINITY, rank: 0.0 });
    let Outcome { ending, steps } = driver::run(search, &mut problem, &mut agenda);

    let MinimumSearch { mut settled, upper, .. } = problem;
    agenda.iter().for_each(|(x, prospect)| settled.push(x, prospect));
    let lower = settled.iter().map(|(_, prospect)| prospect.lower).reduce(f64::min);
    let value = lower.map_or(Interval::EMPTY, |lower| Interval::new(lower, upper));
    Minimum { value, boxes: clusters::merged(&settled, tolerance), ending, steps }
}

/// What a box may yield.
#[derive(Clone, Copy)]
struct Prospect {
    /// No value on the box is below this.
    lower: f64,
    /// Its place in the agenda.
    rank: f64,
}

struct MinimumSearch<'a> {
    model: AnyModel<'a>,
    domain: &'a [Interval],
    tolerance: f64,
    /// The boxes that are not worth cutting.
    settled: Boxes<Prospect>,
    /// The function is defined, and at most this, at some point of the domain. Or it is infinite.
    upper: f64,
}

impl<'a> Problem for MinimumSearch<'a> {
    type Note = Prospect;
    type Worker = Worker<'a>;

    fn worker(&self) -> Worker<'a> {
        Worker::new(self.model, self.domain, self.tolerance)
    }

    fn examine(&self, worker: &mut Worker<'a>, x: &[Interval], prospect: Prospect) {
        worker.examine(x, Interval::new(prospect.lower, f64::INFINITY), self.upper);
    }

    fn collect(&mut self, workers: &mut [Worker<'a>], agenda: &mut Agenda<Prospect>, _: bool) {
        let upper = workers.iter().map(|worker| worker.upper).fold(self.upper, f64::min);
        let may_attain = |prospect: Prospect| prospect.lower <= upper;
        if upper < self.upper {
            self.upper = upper;
            agenda.retain(may_attain);
            self.settled.retain(may_attain);
        }
        for worker in workers {
            worker.open.retain(may_attain);
            worker.open.iter().for_each(|(x, prospect)| agenda.push(x, prospect, prospect.rank));
            worker.open.clear();
            worker.settled.retain(may_attain);
            self.settled.append(&mut worker.settled);
        }
    }

    fn tally(&self) -> Tally {
        let upper_bound = self.upper.is_finite().then_some(self.upper);
        Tally { kept: self.settled.len(), proofs: 0, upper_bound }
    }
}
