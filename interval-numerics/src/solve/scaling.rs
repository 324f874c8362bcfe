//! Scaling a system by powers of two, so that pivots are well chosen and nothing overflows early.

use super::Intervals;

/// A system in which the largest element of each row and each column is near 1. The scaling is
/// exact, but for an underflow, which rounds outward.
pub(super) struct Scaled {
    pub a: Intervals,
    pub b: Intervals,
    column_factors: Vec<f64>,
}

impl Scaled {
    pub fn new(mut a: Intervals, mut b: Intervals) -> Self {
        let n = a.nrows();
        let mut largest = vec![0.0_f64; n];
        for column in a.as_slice().chunks(n) {
            largest.iter_mut().zip(column).for_each(|(most, x)| *most = most.max(x.mag()));
        }
        let row_factors: Vec<f64> = largest.into_iter().map(factor_for).collect();
        scale_rows(&mut a, &row_factors);
        scale_rows(&mut b, &row_factors);

        let mut column_factors = Vec::with_capacity(n);
        for column in a.as_mut_slice().chunks_mut(n) {
            let factor = factor_for(column.iter().map(|x| x.mag()).fold(0.0, f64::max));
            column.iter_mut().for_each(|x| *x *= factor);
            column_factors.push(factor);
        }
        Self { a, b, column_factors }
    }

    pub fn original_solution(&self, mut x: Intervals) -> Intervals {
        scale_rows(&mut x, &self.column_factors);
        x
    }
}

fn scale_rows(matrix: &mut Intervals, factors: &[f64]) {
    for column in matrix.as_mut_slice().chunks_mut(factors.len()) {
        column.iter_mut().zip(factors).for_each(|(x, factor)| *x *= factor);
    }
}

/// A power of two that brings `magnitude` to between 1/2 and 1, or as near as a finite one can.
fn factor_for(magnitude: f64) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    0.5 / f64::from_bits(magnitude.max(f64::MIN_POSITIVE).to_bits() & EXPONENT)
}
