//! Sharing out the columns of a product. No sum is split, so the bounds stay the same.

use super::{Bounds, Operands, on_this_thread};
use crate::element::Element;
use interval_runtime::Interval;
use rayon::prelude::*;

/// Less work than this takes about as long as waking a thread.
const FEWEST_TERMS: usize = 1 << 19;
/// Each task packs all of the left operand, and needs enough columns to pay for that.
const FEWEST_COLUMNS: usize = 32;

#[inline]
pub(super) fn are_worthwhile<A: Element, B: Element>(operands: Operands<A, B>) -> bool {
    operands.terms() >= FEWEST_TERMS && operands.columns > FEWEST_COLUMNS
}

pub(super) fn multiply<A: Element, B: Element>(
    operands: Operands<A, B>,
    bounds: Bounds,
    c: &mut [Interval],
) {
    let Operands { b, rows, depth, columns, .. } = operands;
    let share = columns.div_ceil(rayon::current_num_threads()).max(FEWEST_COLUMNS);
    c.par_chunks_mut(share * rows).zip(b.par_chunks(share * depth)).for_each(|(c, b)| {
        on_this_thread(Operands { b, columns: b.len() / depth, ..operands }, bounds, c);
    });
}
