//! The loop that defines the product.

use super::Operands;
use crate::element::Element;
use interval_runtime::Interval;

/// Adds the product to `c`. It walks down columns, as the elements are stored.
pub(super) fn multiply<A: Element, B: Element>(operands: Operands<A, B>, c: &mut [Interval]) {
    let Operands { a, b, rows, depth, .. } = operands;
    for (sums, factors) in c.chunks_exact_mut(rows).zip(b.chunks_exact(depth)) {
        for (column, &factor) in a.chunks_exact(rows).zip(factors) {
            for (sum, &element) in sums.iter_mut().zip(column) {
                *sum += term(element, factor);
            }
        }
    }
}

#[inline]
pub(super) fn term<A: Element, B: Element>(a: A, b: B) -> Interval {
    let ([_, a_hi], [_, b_hi]) = (a.lanes(), b.lanes());
    if B::IS_REAL {
        a.to_interval() * b_hi
    } else if A::IS_REAL {
        a_hi * b.to_interval()
    } else {
        a.to_interval() * b.to_interval()
    }
}
