//! Real vectors and matrices on their way into intervals: the warning, and `#![exact_reals]`.
#![allow(unused_variables)]
#![deny(unused_must_use, unfulfilled_lint_expectations)]

use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval};

/// The expression warns, and under the attribute equals the one on points.
macro_rules! encloses {
    ($reals:expr; $a:ident, $v:ident, $x:ident; $($type:ident: { $($body:tt)* })*) => {$({
        let (matrix, vector) = $reals;
        #[expect(unused_must_use)]
        let rounded = interval! {
            MATRIX $a = matrix; VECTOR $v = vector; INTERVAL_VECTOR $x = vector;
            $type result = $($body)*;
            result
        };
        let exact = interval! {
            #![exact_reals]
            MATRIX $a = matrix; VECTOR $v = vector; INTERVAL_VECTOR $x = vector;
            $type result = $($body)*;
            result
        };
        let on_points = interval! {
            #![exact_literals]
            INTERVAL_MATRIX $a = matrix; INTERVAL_VECTOR $v = vector, $x = vector;
            $type result = $($body)*;
            result
        };
        assert!(exact == on_points && exact != rounded, "{}", stringify!($($body)*));
    })*};
}

fn reals() -> (DMatrix<f64>, DVector<f64>) {
    (DMatrix::from_row_slice(2, 2, &[0.1, 0.2, 0.3, 0.7]), DVector::from_vec(vec![0.3, 0.9]))
}

#[test]
fn arithmetic_on_real_arrays_warns_or_is_enclosed() {
    encloses! {
        reals(); a, v, x;
        INTERVAL_VECTOR: { -(v - 3 * v) / 7 }
        INTERVAL_VECTOR: { a * v }
        INTERVAL_VECTOR: { a * a * x }
        INTERVAL_VECTOR: { v(1) * v(2) * x + a * v }
        INTERVAL: { v * v + Norm(v) }
    }
}

#[test]
fn a_real_copy_and_a_midpoint_are_meant_to_round() {
    let (matrix, vector) = reals();
    let (x, y) = (vector.map(Interval::point), &matrix * &vector);
    let copy = interval! {
        MATRIX A = matrix; VECTOR v = vector; INTERVAL_VECTOR X = x;
        INTERVAL_VECTOR solved = Inverse(A) * X + Mid(X), copy = VECTOR(A * v);
        0 * solved + copy
    };
    assert_eq!(copy, y.map(Interval::point));
}
