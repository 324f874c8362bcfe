//! Why a system has no verified solution.

use std::fmt;

/// Why [`solve`](super::solve) or [`inverse`](super::inverse) gave no enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveError {
    /// The matrix is not square.
    NotSquare {
        /// Its number of rows.
        rows: usize,
        /// Its number of columns.
        columns: usize,
    },
    /// The right side has not one row for each row of the matrix.
    SizeMismatch {
        /// The number of rows of the matrix.
        matrix_rows: usize,
        /// The number of rows of the right side.
        right_side_rows: usize,
    },
    /// An element is the empty interval.
    Empty,
    /// An element is an unbounded interval, or an `f64` that is infinite or NaN.
    NotFinite,
    /// The matrix was not proved regular. It holds a singular matrix, or is too wide or too
    /// ill-conditioned for the method. This is no proof that it is singular.
    PossiblySingular,
    /// The solution, or a step towards it, is too large for `f64`.
    Overflow,
}

impl fmt::Display for SolveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotSquare { rows, columns } => {
                write!(f, "the matrix is {rows} x {columns}, not square")
            }
            Self::SizeMismatch { matrix_rows, right_side_rows } => write!(
                f,
                "the matrix has {matrix_rows} rows, but the right side has {right_side_rows}"
            ),
            Self::Empty => f.write_str("an element is the empty interval"),
            Self::NotFinite => f.write_str("an element is unbounded, infinite or NaN"),
            Self::PossiblySingular => f.write_str(
                "the matrix is singular, or too wide or too ill-conditioned to be proved regular",
            ),
            Self::Overflow => f.write_str("the solution is too large to enclose in `f64`"),
        }
    }
}

impl std::error::Error for SolveError {}
