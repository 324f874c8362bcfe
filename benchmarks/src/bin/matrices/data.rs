//! The matrices that every library gets.

use interval_dsl::Interval;
use interval_dsl::nalgebra::DMatrix;

pub type Reals = DMatrix<f64>;
pub type Intervals = DMatrix<Interval>;

pub const SIZES: [usize; 5] = [3, 10, 100, 500, 1000];

/// Elements from -1 to 1.
pub fn reals(seed: u64, rows: usize, columns: usize) -> Reals {
    let mut random = fastrand::Rng::with_seed(seed);
    Reals::from_fn(rows, columns, |_, _| 2.0 * random.f64() - 1.0)
}

/// Gives each element a relative tolerance of 10⁻⁹.
pub fn widened(matrix: &Reals) -> Intervals {
    matrix.map(|r| r * (1.0 + Interval::sym_hull(1e-9)))
}

pub fn mean_width(matrix: &Intervals) -> f64 {
    matrix.map(Interval::diam).mean()
}
