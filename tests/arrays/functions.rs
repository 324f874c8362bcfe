//! The functions on vectors and matrices.

use crate::cpus::on_each_cpu;
use crate::data::*;
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval, profil};
use oracle::{Generator, assert_bounds};

#[test]
fn measures_go_by_element() {
    on_each_cpu(|| {
        let a = intervals(&mut Generator::new(1), 7, 9);
        interval! {
            INTERVAL_MATRIX A = a;
            MATRIX inf = Inf(A), sup = Sup(A), mid = Mid(A), diam = Diam(A), abs = Abs(A);
            MATRIX relative = RelDiam(A), of_product = RelDiam(A * 3);
        }
        let assert_same = |found: DMatrix<f64>, measure: fn(Interval) -> f64| {
            let is_same = |(&x, &y): (&f64, &f64)| x == y || (x.is_nan() && y.is_nan());
            assert!(
                found.shape() == (7, 9) && found.iter().zip(&a.map(measure)).all(is_same),
                "{found}"
            );
        };
        assert_same(inf, Interval::inf);
        assert_same(sup, Interval::sup);
        assert_same(mid, Interval::mid);
        assert_same(diam, Interval::diam);
        assert_same(abs, Interval::mag);
        assert_same(relative, profil::RelDiam);
        assert_same(of_product, |x| profil::RelDiam(x * 3.0));
    });
}

#[test]
fn enclosures_of_reals_and_sums_of_squares() {
    on_each_cpu(|| {
        let random = &mut Generator::new(2);
        for n in SIZES {
            let (p, q, x) =
                (real_vector(random, n), real_vector(random, n), interval_vector(random, n));
            interval! {
                CONST VECTOR &p = p, &q = q;
                CONST INTERVAL_VECTOR &x = x;
                INTERVAL_VECTOR sum = AddBounds(p, q), difference = SubBounds(p, q);
                INTERVAL_VECTOR third = DivBounds(p, 3), quotient = DivBounds(p, q), tenth = MulBounds(0.1, p);
                INTERVAL_VECTOR points = Hull(p), hull = Hull(p, q), around = Hull(x, p), ball = SymHull(p);
                INTERVAL squares = Sqr(x), norm = Norm(x - p);
            }
            assert_each(sum.as_slice(), n, |i| Exact::add_bounds(p[i], q[i]));
            assert_each(difference.as_slice(), n, |i| Exact::sub_bounds(p[i], q[i]));
            assert_each(third.as_slice(), n, |i| Exact::div_bounds(p[i], 3.0));
            assert_each(quotient.as_slice(), n, |i| Exact::div_bounds(p[i], q[i]));
            assert_each(tenth.as_slice(), n, |i| Exact::mul_bounds(0.1, p[i]));
            assert_each(points.as_slice(), n, |i| Exact::point(p[i]));
            assert_each(hull.as_slice(), n, |i| Exact::new(p[i].min(q[i]), p[i].max(q[i])));
            assert_each(around.as_slice(), n, |i| {
                Exact::new(x[i].inf().min(p[i]), x[i].sup().max(p[i]))
            });
            assert_each(ball.as_slice(), n, |i| Exact::new(-p[i].abs(), p[i].abs()));
            let zero = Exact::point(0.0);
            assert_bounds!(squares, (0..n).fold(zero, |sum, i| sum + exact(x[i]).sqr()));
            assert_bounds!(
                norm,
                (0..n).fold(zero, |sum, i| sum + (exact(x[i]) - Exact::point(p[i])).sqr()).sqrt()
            );
        }
    });
}

#[test]
fn reductions_of_reals() {
    interval! {
        VECTOR p(2), none;
        p(1) = 3, p(2) = -4;
        REAL squares = Sqr(p), norm = Norm(p), least = Min(p), most = Max(p), of_none = Min(none);
    }
    assert_eq!([squares, norm, least, most, of_none], [25.0, 5.0, -4.0, 3.0, f64::INFINITY]);
}

#[test]
fn boxes_meet_and_split() {
    interval! {
        INTERVAL_VECTOR x = vector(&[(0.0, 2.0), (0.0, 4.0)]), y = vector(&[(1.0, 3.0), (3.0, 5.0)]);
        INTERVAL_VECTOR lower = Lower(x, 2), upper = Upper(x, 2), common;
        BOOL misses = !Intersection(common, lower, y), meets = Intersection(x, x, y);
    }
    assert_eq!(
        (lower, upper),
        (vector(&[(0.0, 2.0), (0.0, 2.0)]), vector(&[(0.0, 2.0), (2.0, 4.0)]))
    );
    assert!(misses && meets && common[1].is_empty());
    assert_eq!(x, vector(&[(1.0, 2.0), (3.0, 4.0)]));
}

#[test]
fn sizes_and_filling() {
    interval! {
        VECTOR kept(2), lost(2);
        INTERVAL_MATRIX A(2, 3), cleared(1, 2);
        Initialize(kept, 7); Initialize(lost, 7); Initialize(A, "[1, 2]"); Initialize(cleared, 1);
        Resize(kept, 2); Resize(lost, 3); Resize(A, 2, 3); Clear(cleared);
        MakeTemporary(kept); MakePermanent(A);
        INTERVAL_MATRIX turned = A;
        Resize(turned, 3, 2);
        INT digits = 100 * Dimension(lost + lost) + 10 * RowDimension(A) + ColDimension(A);
    }
    assert_eq!((kept, lost), (DVector::from_element(2, 7.0), DVector::zeros(3)));
    assert_eq!(A, DMatrix::from_element(2, 3, Interval::new(1.0, 2.0)));
    assert_eq!((cleared, turned, digits), (DMatrix::zeros(1, 2), DMatrix::zeros(3, 2), 323));
}

#[test]
fn rows_and_columns() {
    let a = DMatrix::from_row_slice(2, 3, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    interval! {
        MATRIX P = a, T = Transpose(P), I = 2 * Id(2);
        VECTOR row = Row(P, 2), column = Col(P, 3);
        INTERVAL_MATRIX A = P;
        SetRow(A, 1, -row);
        SetCol(A, 2, Col(A, 1) + column);
    }
    assert_eq!((T, I), (a.transpose(), DMatrix::from_diagonal_element(2, 2, 2.0)));
    assert_eq!((row.as_slice(), column.as_slice()), (&[4.0, 5.0, 6.0][..], &[3.0, 6.0][..]));
    assert_eq!(
        A,
        DMatrix::from_row_slice(2, 3, &[-4.0, -1.0, -6.0, 4.0, 10.0, 6.0]).map(Interval::point)
    );

    let message = "row 0 is out of range for a 2 x 3 matrix: indices start at 1";
    assert_panics!(message, interval!(MATRIX A = a; Row(A, 0)));
    let message = "a vector of size 2 cannot be a row of a 2 x 3 matrix";
    assert_panics!(message, interval!(MATRIX A = a; SetRow(A, 1, Col(A, 1)); A));
    let message = "a vector of size 3 cannot be a column of a 2 x 3 matrix";
    assert_panics!(message, interval!(MATRIX A = a; SetCol(A, 1, Row(A, 1)); A));
}

#[test]
fn inverses_and_systems() {
    let (a, mut proved) = (DMatrix::from_row_slice(2, 2, &[2.0, 1.0, 0.0, 4.0]), 7_u8);
    interval! {
        MATRIX A = a, R = Inverse(A), singular(2, 2);
        VECTOR b(2);
        b(1) = 1, b(2) = 4;
        INT info, failed;
        INTERVAL_VECTOR x = LSS(A, b, info), entire = LSS(singular, b, failed);
        INTERVAL_VECTOR wide = ILSS(Hull(A), Hull(b, VECTOR(2 * b)), proved);
    }
    assert_eq!(R, DMatrix::from_row_slice(2, 2, &[0.5, -0.125, 0.0, 0.25]));
    assert_eq!((info, failed, proved), (1, 0, 1));
    assert!(x[0].contains(0.0) && x[1].contains(1.0) && x.iter().all(|x| x.diam() < 1e-15));
    assert!(Interval::new(-0.5, 0.5).subset(wide[0]) && wide[0].diam() < 1.01);
    assert_eq!(entire, DVector::from_element(2, Interval::ENTIRE));
    let message = "`Inverse` was given a 2 x 2 matrix that is singular or not finite";
    assert_panics!(message, interval!(MATRIX A(2, 2); Inverse(A)));
}
