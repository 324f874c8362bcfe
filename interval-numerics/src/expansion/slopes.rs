//! The slopes of whole vectors, for `#[differentiable]`.
//!
//! Each element has a row of `width` slopes, one for each variable. The rows follow one another.

use super::array::{Arrays, Entry, set_size};
use crate::linalg::product;
use interval_runtime::Interval;
use nalgebra::{DMatrix, DMatrixView, DVector};

/// The slopes of what is assigned to a vector.
#[derive(Clone, Copy)]
pub enum Slopes<'a> {
    /// It depends on no variable.
    Zero,
    /// Its elements are the variables from this column on.
    Columns(i64),
    /// The rows of another vector.
    Rows(&'a [Interval]),
    /// One row for all elements.
    Each(&'a [Interval]),
}

/// Where the rows of a vector are kept.
pub trait Rows {
    /// Makes room for `elements` rows. They become 0 if their number changes, as the elements do.
    fn fit(&mut self, elements: usize, width: usize);
}

impl Rows for DVector<Interval> {
    fn fit(&mut self, elements: usize, width: usize) {
        set_size(self, elements * width, 1);
    }
}

impl Rows for [Interval] {
    #[track_caller]
    fn fit(&mut self, elements: usize, width: usize) {
        assert!(
            self.len() == elements * width,
            "a vector parameter with derivatives cannot change its size from {} to {elements}: give it that size before the call",
            self.len() / width
        );
    }
}

impl Arrays {
    /// After the vector has been assigned or resized.
    #[inline]
    #[track_caller]
    pub fn fit_slopes(rows: &mut (impl Rows + ?Sized), vector: &DVector<Interval>, width: i64) {
        rows.fit(vector.len(), width as usize);
    }

    /// Replaces all rows.
    pub fn set_slopes(rows: &mut [Interval], width: i64, source: Slopes<'_>) {
        for (at, row) in rows.chunks_exact_mut(width as usize).enumerate() {
            match source {
                Slopes::Zero => row.fill(Interval::ZERO),
                Slopes::Columns(first) => {
                    row.fill(Interval::ZERO);
                    row[first as usize + at] = Interval::ONE;
                }
                Slopes::Rows(all) => row.copy_from_slice(&all[at * row.len()..][..row.len()]),
                Slopes::Each(one) => row.copy_from_slice(one),
            }
        }
    }

    /// Replaces all rows by those of `matrix` times a vector.
    pub fn multiply_slopes<T: Entry>(
        rows: &mut [Interval],
        matrix: &DMatrix<T>,
        width: i64,
        vector: Slopes<'_>,
    ) {
        let (depth, columns) = (matrix.ncols(), width as usize);
        match vector {
            Slopes::Columns(first) => {
                rows.fill(Interval::ZERO);
                for (at, row) in rows.chunks_exact_mut(columns).enumerate() {
                    let own = row[first as usize..][..depth].iter_mut().enumerate();
                    own.for_each(|(k, slope)| *slope = matrix[(at, k)].to_interval());
                }
            }
            Slopes::Rows(given) => {
                // nalgebra stores by columns, so it sees the rows transposed.
                let transposed = DMatrixView::from_slice(given, columns, depth);
                rows.copy_from_slice(product(&transposed, &matrix.transpose()).as_slice());
            }
            Slopes::Zero | Slopes::Each(_) => unreachable!("the factor is a vector with slopes"),
        }
    }
}
