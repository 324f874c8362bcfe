//! The functions of the language that do not go element by element.

use super::array::{Array, Arrays, Entry};
use super::index::{Axis, checked};
use crate::linalg::{SolveError, product, solve};
use interval_runtime::Interval;
use interval_runtime::expansion::Int;
use nalgebra::{DMatrix, DVector, DefaultAllocator, Dim, Dyn, OMatrix, allocator::Allocator};

#[track_caller]
fn position(written: i64, axis: Axis, array: &impl Array) -> usize {
    checked(Int::from(written) - 1, axis, array.size())
}

#[track_caller]
fn require_multipliable(a: &impl Array, b: &impl Array) {
    let (a, b) = (a.size(), b.size());
    assert!(a.columns == b.rows, "cannot multiply {a} by {b}");
}

impl Arrays {
    /// Encloses the product of a matrix and a matrix or a vector.
    #[track_caller]
    #[must_use]
    pub fn product<A: Entry, B: Entry, C: Dim>(
        a: &DMatrix<A>,
        b: &OMatrix<B, Dyn, C>,
    ) -> OMatrix<Interval, Dyn, C>
    where
        DefaultAllocator: Allocator<Dyn, C>,
        OMatrix<B, Dyn, C>: Array,
    {
        require_multipliable(a, b);
        product(a, b)
    }

    /// The approximate product of a real matrix and a real matrix or vector.
    #[track_caller]
    #[must_use]
    pub fn real_product<C: Dim>(a: &DMatrix<f64>, b: &OMatrix<f64, Dyn, C>) -> OMatrix<f64, Dyn, C>
    where
        DefaultAllocator: Allocator<Dyn, C>,
        OMatrix<f64, Dyn, C>: Array,
    {
        require_multipliable(a, b);
        let mut c = OMatrix::zeros_generic(Dyn(a.nrows()), b.shape_generic().1);
        c.gemm(1.0, a, b, 0.0);
        c
    }

    /// `Row`.
    #[track_caller]
    #[must_use]
    pub fn row<T: Entry>(a: &DMatrix<T>, i: i64) -> DVector<T> {
        let i = position(i, Axis::Rows, a);
        DVector::from_fn(a.ncols(), |j, _| a[(i, j)])
    }

    /// `Col`.
    #[track_caller]
    #[must_use]
    pub fn column<T: Entry>(a: &DMatrix<T>, j: i64) -> DVector<T> {
        let start = position(j, Axis::Columns, a) * a.nrows();
        DVector::from_column_slice(&a.as_slice()[start..][..a.nrows()])
    }

    /// `SetRow`.
    #[track_caller]
    pub fn set_row<T: Entry>(a: &mut DMatrix<T>, i: i64, v: &DVector<T>) {
        let i = position(i, Axis::Rows, a);
        assert!(v.len() == a.ncols(), "{} cannot be a row of {}", v.size(), a.size());
        for (j, &element) in v.iter().enumerate() {
            a[(i, j)] = element;
        }
    }

    /// `SetCol`.
    #[track_caller]
    pub fn set_column<T: Entry>(a: &mut DMatrix<T>, j: i64, v: &DVector<T>) {
        let start = position(j, Axis::Columns, a) * a.nrows();
        assert!(v.len() == a.nrows(), "{} cannot be a column of {}", v.size(), a.size());
        a.as_mut_slice()[start..][..v.len()].copy_from_slice(v.as_slice());
    }

    /// `Transpose`.
    #[must_use]
    pub fn transpose<T: Entry>(a: &DMatrix<T>) -> DMatrix<T> {
        a.transpose()
    }

    /// `Id`.
    #[track_caller]
    #[must_use]
    pub fn identity(n: i64) -> DMatrix<f64> {
        let mut identity: DMatrix<f64> = Self::empty();
        Self::resize(&mut identity, n, n);
        identity.fill_diagonal(1.0);
        identity
    }

    /// `Lower`.
    #[track_caller]
    #[must_use]
    pub fn lower(v: &DVector<Interval>, i: i64) -> DVector<Interval> {
        cut(v, i, Interval::inf)
    }

    /// `Upper`.
    #[track_caller]
    #[must_use]
    pub fn upper(v: &DVector<Interval>, i: i64) -> DVector<Interval> {
        cut(v, i, Interval::sup)
    }

    /// `Inverse` inside `try`: `None` if the matrix is singular or its inverse is not finite.
    #[track_caller]
    #[must_use]
    pub fn try_inverse(a: &DMatrix<f64>) -> Option<DMatrix<f64>> {
        assert!(a.is_square(), "`Inverse` takes a square matrix, not {}", a.size());
        if a.is_empty() {
            return Some(a.clone());
        }
        let is_finite = crate::element::all_finite(a.as_slice());
        is_finite.then(|| crate::solve::approximate_inverse(a.clone()))?
    }

    /// `Inverse` elsewhere.
    #[track_caller]
    #[must_use]
    pub fn inverse(a: &DMatrix<f64>) -> DMatrix<f64> {
        match Self::try_inverse(a) {
            Some(inverse) => inverse,
            None => panic!("`Inverse` was given {} that is singular or not finite", a.size()),
        }
    }

    /// `LSS` and `ILSS`. `info` becomes 1, or else 0 and the result is the entire space.
    #[track_caller]
    #[must_use]
    pub fn solve<A: Entry, B: Entry>(
        a: &DMatrix<A>,
        b: &DVector<B>,
        info: &mut i64,
    ) -> DVector<Interval> {
        let solution = solve(a, b);
        if let Err(error @ SolveError::SizeMismatch { .. }) = solution {
            panic!("{error}");
        }
        *info = solution.is_ok().into();
        solution.unwrap_or_else(|_| DVector::from_element(a.ncols(), Interval::ENTIRE))
    }
}

/// The box with element `i` cut to the half between its midpoint and `end`.
#[track_caller]
fn cut(v: &DVector<Interval>, i: i64, end: fn(Interval) -> f64) -> DVector<Interval> {
    let (i, mut half) = (position(i, Axis::Elements, v), v.clone());
    if !v[i].is_empty() {
        half[i] = crate::subnormals::keeping_subnormals(|| Interval::new(end(v[i]), v[i].mid()));
    }
    half
}
