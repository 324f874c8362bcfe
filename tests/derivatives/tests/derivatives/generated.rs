//! Functions from the build script, with loops, branches, slices and calls.

use crate::quotients::{Slopes, compare, exact};
use crate::roots::Root;
use interval_dsl::{Interval, Model, interval};
use oracle::{Generator, Interval as Exact};

/// Loops run once, a few times, and often enough to run wide.
const SIZES: [usize; 3] = [3, 5, 10];

/// Only two boxes, since the oracle is slow on these long functions.
const WIDTHS: [f64; 2] = [0.05, 1e-7];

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
    fn slopes(&mut self, model: impl Model, n: usize, reference: impl Fn(&[Exact]) -> Vec<Exact>) {
        let mut random = Generator::new(self.smallest_boxes as u64);
        let [_, smallest] = WIDTHS.map(|width| {
            compare(&model, n, width, &mut random, &reference)
                .unwrap_or_else(|fault| panic!("{fault}\n{}", self.text))
        });
        self.smallest_boxes += 1;
        self.narrow_slopes += usize::from(smallest == Slopes::Narrow);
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
