//! Linear algebra without rounding.

use interval_numerics::nalgebra::DMatrix;
use interval_runtime::Interval;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

pub fn exact(r: f64) -> BigRational {
    BigRational::from_float(r).expect("a finite number")
}

pub fn holds(x: Interval, r: &BigRational) -> bool {
    // Cross-multiplying is much quicker than the comparison of two ratios.
    let is_at_most =
        |p: &BigRational, q: &BigRational| p.numer() * q.denom() <= q.numer() * p.denom();
    is_at_most(&exact(x.inf()), r) && is_at_most(r, &exact(x.sup()))
}

/// The solution of `a x = b`, or `None` if `a` is singular, by Bareiss's elimination in integers.
pub fn solve(a: &DMatrix<f64>, b: &DMatrix<f64>) -> Option<DMatrix<BigRational>> {
    let n = a.nrows();
    let whole_row = |i| {
        let row: Vec<_> = a.row(i).iter().chain(&b.row(i)).map(|&r| exact(r)).collect();
        // The denominators are powers of two.
        let scale = row.iter().map(BigRational::denom).max().expect("a column");
        row.iter().map(|r| r.numer() * (scale / r.denom())).collect()
    };
    let mut rows: Vec<Vec<BigInt>> = (0..n).map(whole_row).collect();
    let mut last_pivot = BigInt::one();
    for k in 0..n {
        let chosen = (k..n).find(|&i| !rows[i][k].is_zero())?;
        rows.swap(k, chosen);
        let pivots = rows[k].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|&(i, _)| i != k) {
            for j in k + 1..row.len() {
                row[j] = (&row[j] * &pivots[k] - &row[k] * &pivots[j]) / &last_pivot;
            }
        }
        last_pivot = pivots[k].clone();
    }
    let sign = if last_pivot < BigInt::zero() { -1 } else { 1 };
    Some(DMatrix::from_fn(n, b.ncols(), |i, j| {
        BigRational::new_raw(&rows[i][n + j] * sign, &last_pivot * sign)
    }))
}
