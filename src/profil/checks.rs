//! The checks of sizes and indices with which PROFIL's functions start.
#![allow(non_snake_case)]

use crate::nalgebra::{DMatrix, DVector};
use operand::{Array, Index, Size};

#[track_caller]
fn check_index(what: &str, index: impl Index, count: usize) {
    let index = index.value();
    let is_in_range = usize::try_from(index).is_ok_and(|index| (1..=count).contains(&index));
    assert!(is_in_range, "the {what} {index} is not from 1 to {count}");
}

/// Panics unless `v(i)` exists.
#[track_caller]
pub fn CheckVectorIndex(v: impl Array, i: impl Index) {
    let Size { rows, columns } = v.size();
    check_index("index", i, rows * columns);
}

/// Panics unless `A(i, j)` exists.
#[track_caller]
pub fn CheckMatrixIndex(A: impl Array, i: impl Index, j: impl Index) {
    CheckRowIndex(&A, i);
    CheckColIndex(&A, j);
}

/// Panics unless `Row(A, i)` exists.
#[track_caller]
pub fn CheckRowIndex(A: impl Array, i: impl Index) {
    check_index("row", i, A.size().rows);
}

/// Panics unless `Col(A, j)` exists.
#[track_caller]
pub fn CheckColIndex(A: impl Array, j: impl Index) {
    check_index("column", j, A.size().columns);
}

/// Panics unless the two vectors, or the two matrices, have the same size.
#[track_caller]
pub fn CheckDimensions(x: impl Array, y: impl Array) {
    let (x, y) = (x.size(), y.size());
    assert!(x == y, "the sizes {x} and {y} differ");
}

/// Panics unless the matrix is square.
#[track_caller]
pub fn CheckSquare(A: impl Array) {
    let size = A.size();
    assert!(size.rows == size.columns, "a matrix of size {size} is not square");
}

mod operand {
    use super::{DMatrix, DVector};
    use core::fmt;

    #[derive(PartialEq, Eq)]
    pub struct Size {
        pub rows: usize,
        pub columns: usize,
    }

    impl fmt::Display for Size {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{} × {}", self.rows, self.columns)
        }
    }

    #[diagnostic::on_unimplemented(
        message = "this check takes a vector or a matrix, found `{Self}`",
        note = "for numbers write `if (m != n) FatalError(\"…\");`"
    )]
    pub trait Array {
        fn size(&self) -> Size;
    }

    /// An `INT`, or a reference parameter. With one integer type, rustc infers it for a literal.
    #[diagnostic::on_unimplemented(message = "an index is an `INT`, found `{Self}`")]
    pub trait Index {
        fn value(&self) -> i64;
    }

    impl Index for i64 {
        fn value(&self) -> i64 {
            *self
        }
    }

    macro_rules! arrays {
        ($($array:ty),*) => {$(
            impl<T> Array for $array {
                fn size(&self) -> Size {
                    Size { rows: self.nrows(), columns: self.ncols() }
                }
            }
        )*};
    }

    macro_rules! references {
        ($($reference:ty),*) => {$(
            impl<T: Array> Array for $reference {
                fn size(&self) -> Size {
                    (**self).size()
                }
            }

            impl<T: Index> Index for $reference {
                fn value(&self) -> i64 {
                    (**self).value()
                }
            }
        )*};
    }

    arrays!(DVector<T>, DMatrix<T>);
    references!(&T, &mut T);
}
