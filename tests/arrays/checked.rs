//! `try` and `#![strict]`.

use crate::cpus::on_each_cpu;
use crate::data::{assert_panics, vector};
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval};

interval! {
    INTERVAL_VECTOR negated(CONST INTERVAL_VECTOR &v) { return -v; }

    BOOL faults(INT which, INTERVAL_VECTOR &x, CONST INTERVAL_VECTOR &y, INTERVAL a) {
        INTERVAL_MATRIX A = Id(Dimension(y));
        INT _info;
        try {
            if (which == 0) x = x + y / a;
            if (which == 1) x = A * y;
            if (which == 2) x *= Norm(y);
            if (which == 3) x = negated(y);
            if (which == 4) x = ILSS(A, y, _info);
            if (which == 5) x = Upper(y, 1);
            if (which == 6) x = Hull(Mid(y));
            if (which == 7 && !(y <= x)) Clear(x);
            if (which == 8) { SetCol(A, 1, y); x = Col(A * A, 1); }
        } catch (...) { return TRUE; }
        return FALSE;
    }
}

#[test]
fn an_empty_element_faults_and_the_statement_has_no_effect() {
    on_each_cpu(|| {
        let (start, sound) = (vector(&[(1.0, 2.0); 11]), vector(&[(3.0, 4.0); 11]));
        for which in 0..9 {
            let mut x = start.clone();
            assert!(!faults(which, &mut x, &sound, Interval::ONE) && x != start, "{which}");
            for empty in 0..11 {
                let (mut x, mut y) = (start.clone(), sound.clone());
                y[empty] = Interval::EMPTY;
                assert!(faults(which, &mut x, &y, Interval::ONE) && x == start, "{which}, {empty}");
            }
        }
        let mut x = start.clone();
        assert!(faults(0, &mut x, &sound, Interval::new(-1.0, 1.0)) && x == start);
    });
}

#[test]
fn an_unbounded_box_is_inside_nothing() {
    interval! {
        INTERVAL_VECTOR x = vector(&[(1.0, f64::INFINITY)]), y = vector(&[(0.0, f64::INFINITY)]);
        BOOL as_sets = x < y, checked = TRUE;
        try { checked = x < y; } catch (...) {}
    }
    assert!(as_sets && !checked);
}

#[test]
fn a_singular_matrix_faults() {
    interval! {
        MATRIX R = Id(1), zero(2, 2);
        BOOL caught = FALSE;
        try { R = Inverse(2 * R); R = Inverse(zero); } catch (...) { caught = TRUE; }
    }
    assert!(caught && R == DMatrix::from_element(1, 1, 0.5));
}

#[test]
fn strict_code_panics() {
    let empty = DVector::from_element(1, Interval::EMPTY);
    let message = "`*` was given the empty interval, which `#![strict]` does not allow";
    assert_panics!(message, interval!(#![strict] INTERVAL_VECTOR v = empty; Id(1) * v));
    let message = "`/` is not defined and continuous on all of [0, 0] and [0, 0]";
    assert_panics!(message, interval!(#![strict] INTERVAL_VECTOR v(1); v / v(1)));
}
