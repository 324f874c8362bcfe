//! What the expansion of `interval!` calls. None of it is public API.

mod array;
mod functions;
mod index;
mod transfer;

pub use array::{Array, Arrays, Entry};
pub use index::At;
pub use nalgebra::{DMatrix, DVector};
pub use transfer::{Owned, SizeOrSource, Source};

use crate::linalg::{Element, product, solve};
use crate::product::{Operands, multiply};
use interval_runtime::Interval;
use nalgebra::{DefaultAllocator, Dim, Dyn, OMatrix, allocator::Allocator};

/// `MulBounds` of a real matrix and a real matrix or vector.
#[track_caller]
#[must_use]
pub fn mul_bounds<C: Dim>(a: &DMatrix<f64>, b: &OMatrix<f64, Dyn, C>) -> OMatrix<Interval, Dyn, C>
where
    DefaultAllocator: Allocator<Dyn, C>,
{
    product(a, b)
}

/// The sum of `a[i] * b[i]` from the first index up. Of two real vectors, it is `MulBounds`.
///
/// # Panics
/// If the sizes differ, or a real is not finite.
#[track_caller]
#[must_use]
pub fn dot<A: Element, B: Element>(a: &DVector<A>, b: &DVector<B>) -> Interval {
    let (depth, other) = (a.len(), b.len());
    assert!(depth == other, "cannot multiply vectors of sizes {depth} and {other}");
    let mut sum = [Interval::ZERO];
    multiply(Operands { a: a.as_slice(), b: b.as_slice(), rows: 1, depth, columns: 1 }, &mut sum);
    sum[0]
}

/// `LSS` and `ILSS`. `info` becomes 1, or else 0 and the result is the entire space.
///
/// # Panics
/// If `b` has not one element for each row of `a`.
#[track_caller]
#[must_use]
pub fn lss<A: Element, B: Element, Info: From<bool>>(
    a: &DMatrix<A>,
    b: &DVector<B>,
    info: &mut Info,
) -> DVector<Interval> {
    let solution = solve(a, b);
    if let Err(error @ crate::linalg::SolveError::SizeMismatch { .. }) = solution {
        panic!("{error}");
    }
    *info = solution.is_ok().into();
    solution.unwrap_or_else(|_| DVector::from_element(a.ncols(), Interval::ENTIRE))
}
