//! Whole routines, as users of PROFIL write them.

use crate::cpus::on_each_cpu;
use crate::data::vector;
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval};

interval! {
    BOOL Eliminate(INTERVAL_MATRIX A, INTERVAL_VECTOR b, INTERVAL_VECTOR &x) {
        INT n = Dimension(b), i, j, k;
        for (k = 1; k <= n; k++) {
            INT pivot = k;
            for (i = k + 1; i <= n; i++) if (Mig(A(i, k)) > Mig(A(pivot, k))) pivot = i;
            if (0.0 <= A(pivot, k)) return FALSE;
            INTERVAL_VECTOR row = Row(A, k);
            SetRow(A, k, Row(A, pivot));
            SetRow(A, pivot, row);
            INTERVAL t = b(k);
            b(k) = b(pivot), b(pivot) = t;
            for (i = k + 1; i <= n; i++) {
                INTERVAL factor = A(i, k) / A(k, k);
                for (j = k + 1; j <= n; j++) A(i, j) -= factor * A(k, j);
                b(i) -= factor * b(k);
            }
        }
        Resize(x, n);
        for (i = n; i >= 1; i--) {
            INTERVAL sum = b(i);
            for (j = i + 1; j <= n; j++) sum -= A(i, j) * x(j);
            x(i) = sum / A(i, i);
        }
        return TRUE;
    }

    BOOL GaussSeidel(CONST INTERVAL_MATRIX &A, CONST INTERVAL_VECTOR &b, INTERVAL_VECTOR &x) {
        INTERVAL_VECTOR old;
        do {
            old = x;
            for (INT i = 1; i <= Dimension(x); i++) {
                INTERVAL sum = b(i);
                for (INT j = 1; j <= Dimension(x); j++) if (j != i) sum -= A(i, j) * x(j);
                if (!Intersection(x(i), x(i), sum / A(i, i))) return FALSE;
            }
        } while (x != old);
        return TRUE;
    }

    /// The unit circle, and the line `x = y`.
    INTERVAL_VECTOR F(CONST INTERVAL_VECTOR &x) {
        INTERVAL_VECTOR f(2);
        f(1) = Sqr(x) - 1, f(2) = x(1) - x(2);
        return f;
    }

    INTERVAL_MATRIX Jacobian(CONST INTERVAL_VECTOR &x) {
        INTERVAL_MATRIX J(2, 2);
        SetRow(J, 1, 2 * x);
        J(2, 1) = 1, J(2, 2) = -1;
        return J;
    }

    BOOL Krawczyk(INTERVAL_VECTOR &x) {
        try {
            VECTOR m = Mid(x);
            MATRIX R = Inverse(Mid(Jacobian(x)));
            INTERVAL_VECTOR k = m - R * F(m) + (Id(2) - R * Jacobian(x)) * (x - m);
            if (k < x) { x = k; return TRUE; }
        } catch (...) {}
        return FALSE;
    }

    /// Rotates the rows until the matrix is triangular.
    VOID Givens(INTERVAL_MATRIX &A) {
        for (INT k = 1; k < ColDimension(A); k++)
            for (INT i = k + 1; i <= RowDimension(A); i++) {
                INTERVAL r = Sqrt(Sqr(A(k, k)) + Sqr(A(i, k))), c = A(k, k) / r, s = A(i, k) / r;
                for (INT j = k; j <= ColDimension(A); j++) {
                    INTERVAL upper = A(k, j), lower = A(i, j);
                    A(k, j) = c * upper + s * lower;
                    A(i, j) = c * lower - s * upper;
                }
            }
    }

    INTERVAL_MATRIX Cholesky(CONST INTERVAL_MATRIX &A) {
        INT n = RowDimension(A);
        INTERVAL_MATRIX L(n, n);
        for (INT j = 1; j <= n; j++) {
            L(j, j) = Sqrt(A(j, j) - Sqr(Row(L, j)));
            for (INT i = j + 1; i <= n; i++) L(i, j) = (A(i, j) - Row(L, i) * Row(L, j)) / L(j, j);
        }
        return L;
    }

    /// The range of `x * x - x(1)`, by bisection of the widest side.
    INTERVAL Range(CONST INTERVAL_VECTOR &x, REAL width) {
        if (Max(Diam(x)) <= width) return x * x - x(1);
        INT k = Diam(x(1)) < Diam(x(2)) ? 2 : 1;
        return Hull(Range(Lower(x, k), width), Range(Upper(x, k), width));
    }
}

/// A symmetric matrix of integers with a heavy diagonal, and the right side for `x(i) = i`.
fn system(n: usize) -> (DMatrix<Interval>, DVector<Interval>) {
    let a = DMatrix::from_fn(n, n, |i, j| if i == j { 40.0 } else { ((i * j) % 5) as f64 - 2.0 });
    let b = &a * DVector::from_fn(n, |i, _| (i + 1) as f64);
    (a.map(Interval::point), b.map(Interval::point))
}

#[track_caller]
fn assert_counts_up(x: &DVector<Interval>, n: usize) {
    assert_eq!(x.len(), n);
    assert!(x.iter().zip(1..).all(|(x, i)| x.contains(f64::from(i)) && x.diam() < 1e-11), "{x}");
}

#[test]
fn elimination_with_pivoting() {
    on_each_cpu(|| {
        let ((mut a, mut b), mut x) = (system(13), DVector::zeros(0));
        a.swap_rows(0, 2);
        b.swap_rows(0, 2);
        assert!(Eliminate(a, b.clone(), &mut x));
        assert_counts_up(&x, 13);
        assert!(!Eliminate(DMatrix::from_element(13, 13, Interval::ONE), b, &mut x));
    });
}

#[test]
fn gauss_seidel() {
    on_each_cpu(|| {
        let ((a, b), mut x) = (system(13), vector(&[(-20.0, 20.0); 13]));
        assert!(GaussSeidel(&a, &b, &mut x));
        assert_counts_up(&x, 13);
        assert!(!GaussSeidel(&a, &b, &mut vector(&[(-1.0, 0.0); 13])));
    });
}

#[test]
fn krawczyk_steps() {
    let mut x = vector(&[(0.6, 0.8); 2]);
    assert!((0..3).all(|_| Krawczyk(&mut x)));
    assert!(x.iter().all(|x| x.contains(std::f64::consts::FRAC_1_SQRT_2) && x.diam() < 1e-6));
    assert!(!Krawczyk(&mut vector(&[(2.0, 3.0); 2])), "no root");
    assert!(!Krawczyk(&mut vector(&[(-1.0, 1.0); 2])), "two roots, and a singular midpoint");
}

#[test]
fn rotations_keep_the_lengths_of_the_columns() {
    on_each_cpu(|| {
        let (a, _) = system(9);
        let mut r = a.clone();
        Givens(&mut r);
        for j in 0..9 {
            let length = |m: &DMatrix<Interval>| {
                m.column(j).iter().fold(Interval::ZERO, |sum, x| sum + x.sqr())
            };
            assert!(length(&a).subset(length(&r)) && length(&r).diam() < 1e-6);
            assert!((j + 1..9).all(|i| r[(i, j)].contains(0.0)));
        }
    });
}

#[test]
fn cholesky_factors() {
    let (a, _) = system(9);
    interval! {
        INTERVAL_MATRIX A = a, L = Cholesky(&A), again = L * Transpose(L);
        BOOL holds = A <= again;
    }
    assert!(holds && again.iter().all(|x| x.diam() < 1e-12));
}

#[test]
fn bisection_narrows_a_range() {
    let range = Range(&vector(&[(0.0, 1.0), (-1.0, 1.0)]), 1.0 / 32.0);
    assert!(Interval::new(-0.25, 1.0).subset(range) && range.subset(Interval::new(-0.3, 1.05)));
}
