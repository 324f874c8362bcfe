//! Data with no bounded solution get the error that says why.

use interval_numerics::expansion::Arrays;
use interval_numerics::linalg::{SolveError, inverse, solve};
use interval_numerics::nalgebra::{DMatrix, DVector, Matrix2, Vector2};
use interval_runtime::Interval;
use oracle::Generator;

#[test]
fn singular_matrices() {
    let mut random = Generator::new(1);
    for n in (1..=8).cycle().take(80) {
        let mut whole = |rows, columns| {
            DMatrix::from_fn(rows, columns, |_, _| random.below(2001) as f64 - 1000.0)
        };
        let a = whole(n, n - 1) * whole(n - 1, n);
        assert_eq!(solve(&a, &DVector::<f64>::zeros(n)), Err(SolveError::PossiblySingular));
        assert_eq!(inverse(&a), Err(SolveError::PossiblySingular));
    }
}

#[test]
fn a_singular_matrix_at_a_corner() {
    let (one, up_to_one) = (Interval::ONE, Interval::new(0.0, 1.0));
    let a = Matrix2::new(one, up_to_one, up_to_one, one);
    assert_eq!(inverse(&a), Err(SolveError::PossiblySingular));
}

#[test]
fn elements_that_are_not_bounded_intervals() {
    let (a, b) = (Matrix2::<f64>::identity(), Vector2::new(1.0, 2.0));
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(solve(&Matrix2::new(1.0, bad, 0.0, 1.0), &b), Err(SolveError::NotFinite));
        assert_eq!(solve(&a, &Vector2::new(1.0, bad)), Err(SolveError::NotFinite));
    }
    for (bad, error) in [
        (Interval::EMPTY, SolveError::Empty),
        (Interval::ENTIRE, SolveError::NotFinite),
        (Interval::new(1.0, f64::INFINITY), SolveError::NotFinite),
    ] {
        assert_eq!(inverse(&Matrix2::from_diagonal_element(bad)), Err(error));
        assert_eq!(solve(&a, &Vector2::new(Interval::ONE, bad)), Err(error));
    }
}

#[test]
fn sizes() {
    let zeros = DMatrix::<f64>::zeros;
    assert_eq!(inverse(&zeros(2, 3)), Err(SolveError::NotSquare { rows: 2, columns: 3 }));
    assert_eq!(inverse(&zeros(0, 3)), Err(SolveError::NotSquare { rows: 0, columns: 3 }));
    let mismatch = SolveError::SizeMismatch { matrix_rows: 2, right_side_rows: 3 };
    assert_eq!(solve(&zeros(2, 2), &zeros(3, 1)), Err(mismatch));
    assert_eq!(inverse(&zeros(0, 0)).unwrap().shape(), (0, 0));
    assert_eq!(solve(&zeros(0, 0), &zeros(0, 1)).unwrap().shape(), (0, 1));
    assert_eq!(solve(&DMatrix::<f64>::identity(2, 2), &zeros(2, 0)).unwrap().shape(), (2, 0));
    assert_eq!(solve(&zeros(2, 2), &zeros(2, 0)), Err(SolveError::PossiblySingular));
}

#[test]
fn a_solution_beyond_f64() {
    let a = Matrix2::from_diagonal_element(1e-200);
    assert_eq!(solve(&a, &Vector2::new(1.0, 1e200)), Err(SolveError::Overflow));
}

#[test]
fn lss_reports_through_info() {
    let (b, mut info) = (DVector::repeat(2, 1.0), -1_i64);
    let x = Arrays::solve(&DMatrix::from_diagonal_element(2, 2, 4.0), &b, &mut info);
    assert_eq!((info, x), (1, DVector::repeat(2, Interval::point(0.25))));
    let x = Arrays::solve(&DMatrix::repeat(2, 3, 4.0), &b, &mut info);
    assert_eq!((info, x), (0, DVector::repeat(3, Interval::ENTIRE)));
}

#[test]
#[should_panic = "the matrix has 2 rows, but the right side has 3"]
fn lss_panics_if_the_sizes_differ() {
    let _ = Arrays::solve(&DMatrix::<f64>::identity(2, 2), &DVector::repeat(3, 1.0), &mut 0_i64);
}
