//! Matrix products.
//!
//! `plain` is the meaning. `blocked` gives the same bounds sooner for large operands, on a `kernel`
//! for the CPU. Small ones go straight to that kernel, or with AVX-512 to `direct`.

mod blocked;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(miri, feature = "portable"))))]
mod direct;
mod kernel;
mod plain;
mod special;
#[cfg(feature = "rayon")]
mod threads;

use crate::element::{Element, all_finite};
use crate::subnormals::keeping_subnormals;
use interval_runtime::Interval;
use kernel::Kernel;
use nalgebra::allocator::Allocator;
use nalgebra::constraint::{AreMultipliable, ShapeConstraint};
use nalgebra::{DefaultAllocator, Dim, Matrix, OMatrix, RawStorage};
use std::borrow::Cow;

/// Encloses the product of `a` and `b`, even if both hold `f64`.
///
/// Element `(i, j)` has the bounds of a loop that starts from 0 and adds the interval
/// `a[(i, k)] * b[(k, j)]` for `k` from 0 up, on every CPU and with any number of threads.
///
/// # Panics
/// If `b` has not one row for each column of `a`, or an `f64` is NaN or infinite.
#[track_caller]
#[must_use]
pub fn product<A, B, RA, CA, RB, CB, SA, SB>(
    a: &Matrix<A, RA, CA, SA>,
    b: &Matrix<B, RB, CB, SB>,
) -> OMatrix<Interval, RA, CB>
where
    A: Element,
    B: Element,
    RA: Dim,
    CA: Dim,
    RB: Dim,
    CB: Dim,
    SA: RawStorage<A, RA, CA>,
    SB: RawStorage<B, RB, CB>,
    DefaultAllocator: Allocator<RA, CB>,
    ShapeConstraint: AreMultipliable<RA, CA, RB, CB>,
{
    let ((rows, depth), (b_rows, columns)) = (a.shape(), b.shape());
    assert!(
        depth == b_rows,
        "cannot multiply a {rows} x {depth} matrix by a {b_rows} x {columns} one"
    );
    let mut c =
        OMatrix::from_element_generic(a.shape_generic().0, b.shape_generic().1, Interval::ZERO);
    let (a, b) = (by_columns(a), by_columns(b));
    multiply(Operands { a: &a, b: &b, rows, depth, columns }, c.as_mut_slice());
    c
}

/// The elements, column after column. Only a view with gaps is copied.
#[inline]
fn by_columns<T: Element, R: Dim, C: Dim, S: RawStorage<T, R, C>>(
    matrix: &Matrix<T, R, C, S>,
) -> Cow<'_, [T]> {
    if matrix.is_empty() {
        Cow::Borrowed(&[])
    } else if matrix.strides() == (1, matrix.nrows()) {
        // SAFETY: with these strides the elements are adjacent, and `matrix` stays borrowed.
        Cow::Borrowed(unsafe { std::slice::from_raw_parts(matrix.as_ptr(), matrix.len()) })
    } else {
        Cow::Owned(matrix.iter().copied().collect())
    }
}

/// `a` is `rows` by `depth`, and `b` is `depth` by `columns`. Both are stored by columns.
#[derive(Clone, Copy)]
pub(crate) struct Operands<'a, A, B> {
    pub a: &'a [A],
    pub b: &'a [B],
    pub rows: usize,
    pub depth: usize,
    pub columns: usize,
}

impl<A: Element, B: Element> Operands<'_, A, B> {
    #[inline]
    fn left(&self, i: usize, k: usize) -> A {
        self.a[i + k * self.rows]
    }

    #[inline]
    fn right(&self, k: usize, j: usize) -> B {
        self.b[k + j * self.depth]
    }

    #[inline]
    fn terms(&self) -> usize {
        self.a.len().saturating_mul(self.columns)
    }
}

/// Whether every bound of both operands is finite. Only then can no term be `0 * ∞` or empty.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bounds {
    Finite,
    Any,
}

/// Puts the product into `c`, which holds zeros.
#[inline]
#[track_caller]
pub(crate) fn multiply<A: Element, B: Element>(operands: Operands<A, B>, c: &mut [Interval]) {
    let is_finite = all_finite(operands.a) & all_finite(operands.b);
    let bounds = if is_finite { Bounds::Finite } else { Bounds::Any };
    if bounds == Bounds::Any {
        refuse_bad_reals(operands.a);
        refuse_bad_reals(operands.b);
    }
    if operands.terms() == 0 {
        return;
    }
    #[cfg(feature = "rayon")]
    if threads::are_worthwhile(operands) {
        return threads::multiply(operands, bounds, c);
    }
    on_this_thread(operands, bounds, c);
}

/// Panics as the operators would, but at the caller's line and before anything is computed.
#[cold]
#[track_caller]
fn refuse_bad_reals<T: Element>(elements: &[T]) {
    for element in elements {
        element.to_interval();
    }
}

#[inline]
fn on_this_thread<A: Element, B: Element>(
    operands: Operands<A, B>,
    bounds: Bounds,
    c: &mut [Interval],
) {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(any(miri, feature = "portable"))
    ))]
    if bounds == Bounds::Finite && direct::suits(operands) && direct::try_multiply(operands, c) {
        return;
    }
    match Kernel::best() {
        Some(kernel) if blocked::suits(operands) => {
            keeping_subnormals(|| blocked::multiply(kernel, operands, bounds, c));
        }
        Some(kernel) if bounds == Bounds::Finite => kernel.multiply_unpacked(operands, c),
        _ => keeping_subnormals(|| plain::multiply(operands, c)),
    }
}
