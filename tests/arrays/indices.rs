//! Loops over `v(i)` and `A(i, j)`: their bounds, and a bad index or a fault in each lane.

use crate::cpus::on_each_cpu;
use crate::data::*;
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval};
use oracle::Generator;

const FIRST_LINE: u32 = line!() + 2;
interval! {
    VOID along_vector(INTERVAL_VECTOR &v, INT from, INT to) { for (INT i = from; i <= to; i++) v(i) *= 0.1; }
    VOID along_column(INTERVAL_MATRIX &A, INT j, INT from, INT to) { for (INT i = from; i <= to; i++) A(i, j) *= 0.1; }
    VOID along_row(INTERVAL_MATRIX &A, INT i, INT from, INT to) { for (INT j = from; j <= to; j++) A(i, j) *= 0.1; }
    VOID down_vector(INTERVAL_VECTOR &v, INT from, INT to) { for (INT i = from; i >= to; i--) v(i) *= 0.1; }
    VOID down_column(INTERVAL_MATRIX &A, INT j, INT from, INT to) { for (INT i = from; i >= to; i--) A(i, j) *= 0.1; }
    VOID down_row(INTERVAL_MATRIX &A, INT i, INT from, INT to) { for (INT j = from; j >= to; j--) A(i, j) *= 0.1; }

    INTERVAL_MATRIX multiplied(CONST INTERVAL_MATRIX &A, CONST MATRIX &B) {
        INTERVAL_MATRIX C(RowDimension(A), ColDimension(B));
        for (INT i = 1; i <= RowDimension(A); i++)
            for (INT j = 1; j <= ColDimension(B); j++)
                for (INT k = 1; k <= ColDimension(A); k++) C(i, j) += A(i, k) * B(k, j);
        return C;
    }

    VOID fold(INTERVAL_MATRIX &A, MATRIX &P, INT i, INT k) {
        for (INT j = 1; j <= ColDimension(A); j++) { A(i, j) -= 0.1 * A(j, k); P(i, j) = Sup(A(j, j) * 0.1); }
    }

    VOID running(INTERVAL_MATRIX &A) { for (INT j = 2; j <= ColDimension(A); j++) A(1, j) += 0.1 * A(1, j - 1); }

    INT first_pole(INTERVAL_MATRIX &A, INTERVAL_VECTOR &v, INT form) {
        INT i = 1;
        try {
            if (form == 0) for (; i <= Dimension(v); i++) v(i) = 1 / v(i);
            if (form == 1) for (; i <= RowDimension(A); i++) A(i, 1) = 1 / A(i, 1);
            if (form == 2) for (; i <= ColDimension(A); i++) A(1, i) = 1 / A(1, i);
        } catch (...) { return i; }
        return 0;
    }
}

const START: Interval = Interval::ONE;

fn scaled_if(is_scaled: bool) -> Exact {
    Exact::point(if is_scaled { 0.1 } else { 1.0 })
}

fn past(form: u32, message: String) -> Panic {
    Panic { message, line: FIRST_LINE + form }
}

#[test]
fn each_lane_runs_off_the_end() {
    on_each_cpu(|| {
        for n in 0..20 {
            let mut v = DVector::from_element(n, START);
            let message = format!("index {} is out of range for a vector of size {n}", n + 1);
            assert_eq!(panic_of(|| along_vector(&mut v, 1, 40)), past(0, message));
            assert_each(v.as_slice(), n, |_| scaled_if(true));

            // The next column lies right behind this one, and must stay as it is.
            let mut a = DMatrix::from_element(n, 3, START);
            let message = format!("row {} is out of range for a {n} x 3 matrix", n + 1);
            assert_eq!(panic_of(|| along_column(&mut a, 2, 1, 40)), past(1, message));
            assert_each(a.as_slice(), 3 * n, |at| scaled_if(at / n == 1));

            let mut a = DMatrix::from_element(3, n, START);
            let message = format!("column {} is out of range for a 3 x {n} matrix", n + 1);
            assert_eq!(panic_of(|| along_row(&mut a, 2, 1, 40)), past(2, message));
            assert_each(a.as_slice(), 3 * n, |at| scaled_if(at % 3 == 1));
        }
    });
}

#[test]
fn each_lane_runs_down_to_zero() {
    on_each_cpu(|| {
        let message =
            |what, size| format!("{what} 0 is out of range for {size}: indices start at 1");
        for from in 0..20 {
            let mut v = DVector::from_element(20, START);
            let found = panic_of(|| down_vector(&mut v, from as i64, -20));
            assert_eq!(found, past(3, message("index", "a vector of size 20")));
            assert_each(v.as_slice(), 20, |at| scaled_if(at < from));

            let mut a = DMatrix::from_element(20, 3, START);
            let found = panic_of(|| down_column(&mut a, 2, from as i64, -20));
            assert_eq!(found, past(4, message("row", "a 20 x 3 matrix")));
            assert_each(a.as_slice(), 60, |at| scaled_if((20..20 + from).contains(&at)));

            let mut a = DMatrix::from_element(3, 20, START);
            let found = panic_of(|| down_row(&mut a, 2, from as i64, -20));
            assert_eq!(found, past(5, message("column", "a 3 x 20 matrix")));
            assert_each(a.as_slice(), 60, |at| scaled_if(at % 3 == 1 && at / 3 < from));
        }
    });
}

#[test]
fn the_index_that_stays_is_checked_too() {
    on_each_cpu(|| {
        let mut a = DMatrix::from_element(9, 9, START);
        for bad in [0, 10, -3, i64::MAX] {
            let found = panic_of(|| along_row(&mut a, bad, 1, 8));
            assert!(found.message.starts_with(&format!("row {bad} is")), "{found:?}");
            let found = panic_of(|| along_column(&mut a, bad, 1, 8));
            assert!(found.message.starts_with(&format!("column {bad} is")), "{found:?}");
        }
        assert_each(a.as_slice(), 81, |_| scaled_if(false));
    });
}

#[test]
fn each_lane_faults_in_checked_code() {
    on_each_cpu(|| {
        let element = |at: usize, pole: usize| Interval::point(if at == pole { 0.0 } else { 2.0 });
        for pole in 0..19 {
            let expected =
                |at: usize| if at < pole { 0.5.into() } else { exact(element(at, pole)) };
            let mut v = DVector::from_fn(19, |at, _| element(at, pole));
            let mut column = DMatrix::from_column_slice(19, 1, v.as_slice());
            let mut row = column.transpose();
            let found = [
                first_pole(&mut row, &mut v, 0),
                first_pole(&mut column, &mut v, 1),
                first_pole(&mut row, &mut v, 2),
            ];
            assert_eq!(found, [pole as i64 + 1; 3]);
            for elements in [v.as_slice(), column.as_slice(), row.as_slice()] {
                assert_each(elements, 19, expected);
            }
        }
    });
}

#[test]
fn a_nest_has_the_exact_bounds() {
    on_each_cpu(|| {
        let random = &mut Generator::new(1);
        for n in SIZES {
            let (a, b) = (intervals(random, 2, 3), reals(random, 3, n));
            let term = |at: usize, k: usize| exact(a[(at % 2, k)]) * Exact::point(b[(k, at / 2)]);
            let expected = |at| (0..3).fold(Exact::point(0.0), |sum, k| sum + term(at, k));
            assert_each(multiplied(&a, &b).as_slice(), 2 * n, expected);
        }
    });
}

#[test]
fn a_row_that_crosses_a_column_keeps_the_order_of_the_loop() {
    on_each_cpu(|| {
        let (start, tenth) = (intervals(&mut Generator::new(2), 11, 11), Exact::point(0.1));
        for (i, k) in (0..11).flat_map(|i| (0..11).map(move |k| (i, k))) {
            let (mut a, mut p, mut expected) =
                (start.clone(), DMatrix::zeros(11, 11), start.map(exact));
            fold(&mut a, &mut p, i as i64 + 1, k as i64 + 1);
            for j in 0..11 {
                expected[(i, j)] = expected[(i, j)] - tenth * expected[(j, k)];
                assert_eq!(p[(i, j)], (expected[(j, j)] * tenth).sup());
            }
            assert_each(a.as_slice(), 121, |at| expected[at]);
        }
        let (mut a, mut expected) = (start.clone(), start.map(exact));
        running(&mut a);
        (1..11).for_each(|j| expected[(0, j)] = expected[(0, j)] + tenth * expected[(0, j - 1)]);
        assert_each(a.as_slice(), 121, |at| expected[at]);
    });
}
