//! Functions from the build script, with loops, branches, slices and calls.

use crate::flush::flushing;
use crate::quotients::{Reference, Slopes, compare, exact, meets};
use crate::roots::Root;
use interval_dsl::{Interval, Model, interval};
use oracle::{Generator, Interval as Exact};

/// Loops run once, a few times, and often enough to run wide.
const SIZES: [usize; 3] = [3, 5, 10];

/// Only two boxes, since the oracle is slow on these long functions.
const WIDTHS: [f64; 2] = [0.05, 1e-7];

/// For a parameter that is no variable.
const CONSTANTS: [Interval; 2] = [Interval::new(-1.0, 1.0), Interval::new(0.5, 2.0)];

/// Sides that are subnormal, or whose products are.
const TINY: [Interval; 4] = [
    Interval::new(-1e-310, 1e-320),
    Interval::new(1e-320, 3e-310),
    Interval::new(1e-160, 2e-160),
    Interval::new(0.0, 1.0),
];

/// All that a model says of one box.
#[derive(Debug, PartialEq)]
struct Answers {
    values: Vec<Interval>,
    is_checked: bool,
    derivatives: Option<[Vec<Interval>; 2]>,
    narrowed: Option<Vec<Interval>>,
}

fn answers(model: &dyn Model, x: &[Interval], results: usize) -> Answers {
    let [mut values, mut y, mut jacobian] =
        [results, results, results * x.len()].map(|length| vec![Interval::ZERO; length]);
    model.values(x, &mut values);
    let (is_checked, mut narrowed) = (model.checked_values(x, &mut y), x.to_vec());
    let derivatives = model.derivatives(x, &mut y, &mut jacobian).then_some([y, jacobian]);
    let narrowed = model.narrow(&mut narrowed).then_some(narrowed);
    Answers { values, is_checked, derivatives, narrowed }
}

/// Counts how often the comparisons had something to compare.
#[derive(Default)]
struct Tally {
    /// The function that is being tried.
    text: &'static str,
    smallest_boxes: usize,
    narrow_slopes: usize,
    boxes_with_root: usize,
    narrowed_boxes: usize,
}

impl Tally {
    fn slopes(&mut self, model: &dyn Model, n: usize, reference: Reference<'_>) {
        let mut random = Generator::new(self.smallest_boxes as u64);
        let [_, smallest] = WIDTHS.map(|width| {
            compare(model, n, width, &mut random, reference)
                .unwrap_or_else(|fault| panic!("{fault}\n{}", self.text))
        });
        self.smallest_boxes += 1;
        self.narrow_slopes += usize::from(smallest == Slopes::Narrow);

        let results = model.results().unwrap_or_else(|| reference(&vec![exact(0.5); n]).len());
        for _ in 0..8 {
            let x: Vec<_> = (0..n).map(|_| random.pick(&TINY)).collect();
            let answers = || answers(model, &x, results);
            assert_eq!(flushing(answers), answers(), "flush-to-zero, on {x:?}\n{}", self.text);
        }
    }

    /// Of a function of one variable and of `p`, which is defined for all of `p` if that is positive.
    fn domain(&mut self, model: &dyn Model, p: Interval, reference: fn(Exact, Exact) -> Exact) {
        let (x, is_defined) = ([Interval::ONE], p.inf() > 0.0);
        let Answers { values, is_checked, derivatives, .. } = answers(model, &x, 1);
        assert_eq!([is_checked, derivatives.is_some()], [is_defined; 2], "for {p}\n{}", self.text);
        assert!(meets(values[0], reference(exact(1.0), exact(p.sup()))), "for {p}\n{}", self.text);
        if is_defined {
            self.slopes(model, 1, &|x| vec![reference(x[0], exact(p.sup()))]);
        }
    }

    fn root(&mut self, model: impl Model + Sync, root: &Root) {
        let mut narrowed = root.domain;
        let is_kept = model.narrow(&mut narrowed) && root.is_in(&narrowed);
        assert!(is_kept, "{narrowed:?} loses {root:?}\n{}", self.text);
        self.boxes_with_root += 1;
        self.narrowed_boxes += usize::from(narrowed != root.domain);

        #[cfg(feature = "numerics")]
        {
            let found = interval_dsl::solve::Search::new().max_steps(50).roots(model, &root.domain);
            let is_found = found.proved.iter().chain(&found.undecided).any(|x| root.is_in(x));
            assert!(is_found, "{found} loses {root:?}\n{}", self.text);
        }
    }

    /// A kink or a cut domain leaves some functions without narrow slopes, but not most. A small
    /// share may by chance have only those.
    fn judge(self, share: usize) {
        assert!(self.smallest_boxes > 0);
        if share == 1 {
            assert!(2 * self.narrow_slopes >= self.smallest_boxes);
            assert!(4 * self.narrowed_boxes >= self.boxes_with_root);
        }
    }
}

#[allow(unused, clippy::all, reason = "the code is random")]
mod shapes {
    use super::*;
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}
