//! `b - A x` in about three times the precision of `f64`, with a bound on its error.
//!
//! As in Ogita, Rump and Oishi's `DotK`, the rounding error of each product and each sum is found
//! exactly. Those errors are added up apart, and so are the errors of that sum.

use super::{Intervals, Reals, SolveError};
use crate::element::all_finite;
use interval_runtime::Interval;

/// The rounding error of a product is an `f64` if the product is above 2⁻⁹⁶⁸. This is well above.
const SAFE_PRODUCT: f64 = 1e-280;

/// Encloses `b - a x`. All three are finite, and `a` is square and not empty.
pub(super) fn residual(a: &Reals, x: &Reals, b: &Reals) -> Result<Intervals, SolveError> {
    let n = a.nrows();
    let may_underflow = least_magnitude(a) * least_magnitude(x) < SAFE_PRODUCT;
    // Then each of the `n` errors of products may itself be rounded, by less than the least `f64`.
    let underflow = Interval::sym_hull(if may_underflow { f64::from_bits(n as u64) } else { 0.0 });
    let mut enclosures = Vec::with_capacity(b.len());
    for (x, b) in x.as_slice().chunks(n).zip(b.as_slice().chunks(n)) {
        let zeros = || vec![0.0; n];
        let mut sums =
            Sums { heads: b.to_vec(), middles: zeros(), tails: zeros(), masses: zeros() };
        sums.subtract_on_this_cpu(a.as_slice(), x);
        for i in 0..n {
            let parts = [sums.heads[i], sums.middles[i], sums.tails[i], sums.masses[i]];
            // An overflow anywhere leaves one of them infinite or NaN.
            if !all_finite(&parts) {
                return Err(SolveError::Overflow);
            }
            let [head, middle, tail, mass] = parts;
            // `EPSILON` is twice the relative error of a sum, which covers the rounding of `mass`.
            let error = Interval::sym_hull(mass) * f64::EPSILON + underflow;
            enclosures.push(Interval::add_bounds(head, middle) + (tail + error));
        }
    }
    Ok(Intervals::from_vec(n, b.ncols(), enclosures))
}

/// Of the elements that are not zero.
fn least_magnitude(matrix: &Reals) -> f64 {
    let magnitudes = matrix.as_slice().iter().map(|r| r.abs());
    magnitudes.filter(|&r| r != 0.0).fold(f64::INFINITY, f64::min)
}

/// For each row, a value that is `head + middle + tail` but for the roundings in `tail`.
struct Sums {
    heads: Vec<f64>,
    middles: Vec<f64>,
    tails: Vec<f64>,
    /// The sum of the magnitudes of all results that were rounded on the way to `tail`.
    masses: Vec<f64>,
}

impl Sums {
    /// Where the build has no FMA, `mul_add` is a call, and the loop cannot run wide.
    fn subtract_on_this_cpu(&mut self, a: &[f64], x: &[f64]) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
        if interval_runtime::expansion::has_avx2() && is_x86_feature_detected!("fma") {
            #[target_feature(enable = "avx2,fma")]
            fn with_fma(sums: &mut Sums, a: &[f64], x: &[f64]) {
                sums.subtract(a, x);
            }
            // SAFETY: the CPU has both features.
            return unsafe { with_fma(self, a, x) };
        }
        self.subtract(a, x);
    }

    #[inline(always)]
    fn subtract(&mut self, a: &[f64], x: &[f64]) {
        let n = x.len();
        let (heads, middles) = (&mut self.heads[..n], &mut self.middles[..n]);
        let (tails, masses) = (&mut self.tails[..n], &mut self.masses[..n]);
        for (column, &factor) in a.chunks_exact(n).zip(x) {
            for i in 0..n {
                let term = column[i] * -factor;
                let term_error = column[i].mul_add(-factor, -term);
                let sum_error = add_with_error(&mut heads[i], term);
                let rest = add_with_error(&mut middles[i], term_error)
                    + add_with_error(&mut middles[i], sum_error);
                tails[i] += rest;
                masses[i] += rest.abs() + tails[i].abs();
            }
        }
    }
}

/// Adds `term` to `sum`, and gives exactly what the rounding lost (Knuth's `TwoSum`).
#[inline(always)]
fn add_with_error(sum: &mut f64, term: f64) -> f64 {
    let before = *sum;
    *sum += term;
    let taken = *sum - before;
    (before - (*sum - taken)) + (term - taken)
}
