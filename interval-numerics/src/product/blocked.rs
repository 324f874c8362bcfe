//! Large products: cutting them into pieces that stay in the cache, and packing those for a kernel.
//!
//! The result is made a tile at a time. A tile's sums are kept in strips as tall as the kernel's
//! registers, and each takes its terms a panel at a time, in order.

use super::kernel::{Factor, Kernel, Panel};
use super::special::SpecialLines;
use super::{Bounds, Operands};
use crate::element::{Element, Lanes};
use interval_runtime::Interval;
use std::ops::Range;

/// The side of a tile. Packing is paid for once a tile, and its sums should fit the second cache.
const TILE: usize = 256;

/// Whether the product is large enough to pay for packing.
pub(super) fn suits<A: Element, B: Element>(operands: Operands<A, B>) -> bool {
    operands.rows >= 4 && operands.terms() >= 2048
}

pub(super) fn multiply<A: Element, B: Element>(
    kernel: Kernel,
    operands: Operands<A, B>,
    bounds: Bounds,
    c: &mut [Interval],
) {
    let Operands { rows, depth, columns, .. } = operands;
    // A real on the right takes one product a term, not two. Transposing puts it there.
    let transposes = A::IS_REAL && !B::IS_REAL && 2 * columns > kernel.height();
    let special = (bounds == Bounds::Any).then(|| SpecialLines::of(operands));
    let mut tile = Tile::new(kernel);
    for js in pieces(columns, TILE) {
        for is in pieces(rows, TILE) {
            let left = |i, k| operands.left(is.start + i, k);
            let right = |k, j| operands.right(k, js.start + j);
            if transposes {
                tile.compute(js.len(), depth, is.len(), |j, k| right(k, j), |k, i| left(i, k));
            } else {
                tile.compute(is.len(), depth, js.len(), left, right);
            }
            tile.for_each(|i, j, [neg_lo, hi]| {
                let (i, j) = if transposes { (j, i) } else { (i, j) };
                let (i, j) = (is.start + i, js.start + j);
                let exception = special.as_ref().and_then(|lines| lines.element(operands, i, j));
                c[i + j * rows] = exception.unwrap_or_else(|| Interval::new(-neg_lo, hi));
            });
        }
    }
}

/// Cuts `0..length` into ranges of at most `size`.
fn pieces(length: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..length).step_by(size).map(move |start| start..length.min(start + size))
}

/// A part of the result, and the buffers that make it.
struct Tile {
    kernel: Kernel,
    panel: Box<Panel>,
    factors: Vec<Factor>,
    /// Strip after strip, each by columns. The last is padded to the full height.
    sums: Vec<Lanes>,
    rows: usize,
    columns: usize,
}

impl Tile {
    fn new(kernel: Kernel) -> Self {
        let panel = Box::new(Panel::ZEROS);
        Self { kernel, panel, factors: Vec::new(), sums: Vec::new(), rows: 0, columns: 0 }
    }

    fn compute<L: Element, R: Element>(
        &mut self,
        rows: usize,
        depth: usize,
        columns: usize,
        left: impl Fn(usize, usize) -> L,
        right: impl Fn(usize, usize) -> R,
    ) {
        let height = self.kernel.height();
        (self.rows, self.columns) = (rows, columns);
        self.sums.clear();
        self.sums.resize(rows.next_multiple_of(height) * columns, [0.0; 2]);
        for ks in pieces(depth, Panel::CAPACITY / height) {
            self.factors.clear();
            for j in 0..columns {
                if R::IS_REAL {
                    self.factors.extend(ks.clone().map(|k| Factor::new(right(k, j).lanes()[1])));
                } else {
                    self.factors.extend(ks.clone().flat_map(|k| {
                        let [neg_lo, hi] = right(k, j).lanes();
                        [Factor::new(-neg_lo), Factor::new(hi)]
                    }));
                }
            }
            for (is, sums) in pieces(rows, height).zip(self.sums.chunks_mut(height * columns)) {
                for (step, k) in ks.clone().enumerate() {
                    self.panel.fill(step * height, height, is.clone().map(|i| left(i, k).lanes()));
                }
                self.kernel.add_terms::<R>(&self.panel, ks.len(), &self.factors, sums);
            }
        }
    }

    /// Visits each sum, with its row and its column.
    fn for_each(&self, mut visit: impl FnMut(usize, usize, Lanes)) {
        let height = self.kernel.height();
        for (is, strip) in pieces(self.rows, height).zip(self.sums.chunks(height * self.columns)) {
            for (j, column) in strip.chunks(height).enumerate() {
                is.clone().zip(column).for_each(|(i, &sum)| visit(i, j, sum));
            }
        }
    }
}
