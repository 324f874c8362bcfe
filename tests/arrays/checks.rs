//! PROFIL's checks of sizes and indices.

use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::profil::*;
use interval_dsl::{Interval, interval};
use std::panic::{UnwindSafe, catch_unwind};

interval! {
    INTERVAL Take(INTERVAL_VECTOR &v, CONST VECTOR &weights, CONST INT &i) {
        INTERVAL_VECTOR old = v;
        CheckDimensions(v, weights);
        CheckVectorIndex(old, i);
        CheckVectorIndex(v, 1);
        v(i) = 0;
        return old(i) * weights(i);
    }

    REAL Element(MATRIX A, INT i, INT j) {
        CheckSquare(A);
        CheckMatrixIndex(A, i, j + 0);
        return A(i, j);
    }
}

fn message<T: std::fmt::Debug>(run: impl FnOnce() -> T + UnwindSafe) -> String {
    *catch_unwind(run).unwrap_err().downcast().unwrap()
}

#[test]
fn a_check_panics_with_the_numbers_and_leaves_its_operands() {
    let take = |weights, i| {
        let mut v = DVector::from_element(2, Interval::point(3.0));
        Take(&mut v, &DVector::from_element(weights, 2.0), &i)
    };
    assert_eq!(take(2, 2), Interval::point(6.0));
    assert_eq!(message(|| take(3, 2)), "the sizes 2 × 1 and 3 × 1 differ");
    assert_eq!(message(|| take(2, 3)), "the index 3 is not from 1 to 2");
    assert_eq!(message(|| take(2, 0)), "the index 0 is not from 1 to 2");
    let element = |columns, i, j| Element(DMatrix::identity(2, columns), i, j);
    assert_eq!(element(2, 2, 2), 1.0);
    assert_eq!(message(|| element(3, 1, 1)), "a matrix of size 2 × 3 is not square");
    assert_eq!(message(|| element(2, -1, 1)), "the row -1 is not from 1 to 2");
    assert_eq!(message(|| element(2, 1, 3)), "the column 3 is not from 1 to 2");
}

#[test]
fn a_function_of_the_user_keeps_its_name() {
    #[allow(non_snake_case)]
    fn CheckSquare(v: DVector<f64>, more: &mut DVector<f64>) -> usize {
        more.fill(1.0);
        v.len()
    }
    let mut more = DVector::zeros(1);
    let length = interval! { VECTOR v(3); VECTOR &w = more; CheckSquare(v, w) };
    assert_eq!((length, more[0]), (3, 1.0));
}
