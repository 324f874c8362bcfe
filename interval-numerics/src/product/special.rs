//! The elements of a large product that an empty or unbounded interval reaches. A kernel's sums are
//! of no use for them.

use super::{Operands, plain};
use crate::element::Element;
use interval_runtime::Interval;

/// The worst that a row or a column holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Finite,
    Unbounded,
    Empty,
}

impl Line {
    fn of<T: Element>(elements: impl Iterator<Item = T>) -> Self {
        let special = elements.filter(|x| !x.has_finite_bounds());
        let kinds =
            special.map(|x| if x.to_interval().is_empty() { Self::Empty } else { Self::Unbounded });
        kinds.max().unwrap_or(Self::Finite)
    }
}

/// The rows of the left operand, and the columns of the right one.
pub(super) struct SpecialLines {
    rows: Vec<Line>,
    columns: Vec<Line>,
}

impl SpecialLines {
    pub fn of<A: Element, B: Element>(operands: Operands<A, B>) -> Self {
        let Operands { rows, depth, columns, .. } = operands;
        Self {
            rows: (0..rows).map(|i| Line::of((0..depth).map(|k| operands.left(i, k)))).collect(),
            columns: (0..columns)
                .map(|j| Line::of((0..depth).map(|k| operands.right(k, j))))
                .collect(),
        }
    }

    /// An element of the product, unless its row and its column are finite.
    #[inline]
    pub fn element<A: Element, B: Element>(
        &self,
        operands: Operands<A, B>,
        i: usize,
        j: usize,
    ) -> Option<Interval> {
        match self.rows[i].max(self.columns[j]) {
            Line::Finite => None,
            Line::Unbounded => Some(sum_without_empty_terms(operands, i, j)),
            Line::Empty => Some(Interval::EMPTY),
        }
    }
}

fn sum_without_empty_terms<A: Element, B: Element>(
    operands: Operands<A, B>,
    i: usize,
    j: usize,
) -> Interval {
    let mut sum = Interval::ZERO;
    for k in 0..operands.depth {
        sum += plain::term(operands.left(i, k), operands.right(k, j));
        // Only an empty term could change it now.
        if sum.is_entire() {
            break;
        }
    }
    sum
}
