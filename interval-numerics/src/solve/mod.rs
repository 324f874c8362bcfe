//! Verified solutions of `A x = b`.
//!
//! 1. `scaling` evens out the rows and columns.
//! 2. `R` is an approximate inverse of the midpoint of `A`, and `C` encloses `R A`.
//! 3. `h_matrix` proves `C` an H-matrix. Then `R` and every matrix in `A` are regular.
//! 4. An approximate solution is refined with an accurate `residual`.
//! 5. Its error `e` solves `C e = R (b - A x)`, which `h_matrix` encloses.
//!
//! nalgebra's `f64` results are only guesses. Whatever they are, a success is right.

mod comparison;
mod error;
mod h_matrix;
mod residual;
mod scaling;
mod system;

pub use error::SolveError;

use crate::element::{Element, all_finite};
use crate::subnormals::keeping_subnormals;
use interval_runtime::Interval;
use nalgebra::allocator::Allocator;
use nalgebra::{DMatrix, DefaultAllocator, Dim, Matrix, OMatrix, RawStorage};

type Reals = DMatrix<f64>;
type Intervals = DMatrix<Interval>;

/// Encloses the solution of `a x = b`, for every real matrix in `a` and every right side in `b`.
///
/// Success also proves every matrix in `a` regular, and the result is bounded. `b` is a vector,
/// or a matrix whose columns are right sides.
///
/// # Errors
/// If the sizes do not fit, an element is empty or not finite, `a` cannot be proved regular, or
/// the solution overflows.
pub fn solve<A, B, RA, CA, RB, CB, SA, SB>(
    a: &Matrix<A, RA, CA, SA>,
    b: &Matrix<B, RB, CB, SB>,
) -> Result<OMatrix<Interval, RB, CB>, SolveError>
where
    A: Element,
    B: Element,
    RA: Dim,
    CA: Dim,
    RB: Dim,
    CB: Dim,
    SA: RawStorage<A, RA, CA>,
    SB: RawStorage<B, RB, CB>,
    DefaultAllocator: Allocator<RB, CB>,
{
    if a.nrows() != b.nrows() {
        return Err(SolveError::SizeMismatch {
            matrix_rows: a.nrows(),
            right_side_rows: b.nrows(),
        });
    }
    let x = solve_checked(checked_square(a)?, checked(b)?)?;
    let (rows, columns) = b.shape_generic();
    Ok(OMatrix::from_iterator_generic(rows, columns, x.iter().copied()))
}

/// Encloses the inverse of every real matrix in `a`, and so proves them all regular.
///
/// # Errors
/// As for [`solve`].
pub fn inverse<A, R, C, S>(a: &Matrix<A, R, C, S>) -> Result<OMatrix<Interval, R, C>, SolveError>
where
    A: Element,
    R: Dim,
    C: Dim,
    S: RawStorage<A, R, C>,
    DefaultAllocator: Allocator<R, C>,
{
    let x = solve_checked(checked_square(a)?, Intervals::identity(a.nrows(), a.nrows()))?;
    let (rows, columns) = a.shape_generic();
    Ok(OMatrix::from_iterator_generic(rows, columns, x.iter().copied()))
}

fn solve_checked(a: Intervals, b: Intervals) -> Result<Intervals, SolveError> {
    // The space of no dimensions has one point, which solves the system.
    if a.is_empty() {
        return Ok(b);
    }
    keeping_subnormals(|| {
        let scaled = scaling::Scaled::new(a, b);
        let x = system::solve(&scaled.a, &scaled.b)?;
        bounded(scaled.original_solution(x))
    })
}

fn checked_square<T: Element, R: Dim, C: Dim, S: RawStorage<T, R, C>>(
    matrix: &Matrix<T, R, C, S>,
) -> Result<Intervals, SolveError> {
    let (rows, columns) = matrix.shape();
    if rows == columns { checked(matrix) } else { Err(SolveError::NotSquare { rows, columns }) }
}

/// A copy in which every element is a bounded interval that is not empty.
fn checked<T: Element, R: Dim, C: Dim, S: RawStorage<T, R, C>>(
    matrix: &Matrix<T, R, C, S>,
) -> Result<Intervals, SolveError> {
    match matrix.iter().find(|element| !element.has_finite_bounds()) {
        Some(bad) if !T::IS_REAL && bad.to_interval().is_empty() => Err(SolveError::Empty),
        Some(_) => Err(SolveError::NotFinite),
        None => {
            let elements = matrix.iter().map(|element| element.to_interval());
            Ok(Intervals::from_iterator(matrix.nrows(), matrix.ncols(), elements))
        }
    }
}

/// Passes on a matrix unless it has overflowed.
fn bounded<T: Element>(matrix: DMatrix<T>) -> Result<DMatrix<T>, SolveError> {
    if all_finite(matrix.as_slice()) { Ok(matrix) } else { Err(SolveError::Overflow) }
}

/// A finite guess at the inverse of a square matrix.
pub(crate) fn approximate_inverse(matrix: Reals) -> Option<Reals> {
    // For the smallest sizes `try_inverse` takes determinants, which are not stable.
    let inverse = matrix.lu().try_inverse()?;
    bounded(inverse).ok()
}
