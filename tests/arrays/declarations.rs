//! Declarations, parameters, results and references.

use crate::data::{assert_panics, vector};
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval};

#[test]
fn new_elements_are_zero() {
    let (n, count) = (2, 4_usize);
    interval! {
        VECTOR none, p(3), q(n), r(count + 1);
        INTERVAL_VECTOR v(2);
        MATRIX nothing, P(2, 3);
        INTERVAL_MATRIX A(count, n);
    }
    assert_eq!([none, p, q, r], [0, 3, 2, 5].map(DVector::zeros));
    assert_eq!((nothing, P), (DMatrix::zeros(0, 0), DMatrix::zeros(2, 3)));
    assert_eq!((v, A), (DVector::zeros(2), DMatrix::zeros(4, 2)));
    assert_panics!("a vector or a matrix cannot have the size -1", interval!(VECTOR v(-1); v));
}

#[test]
fn copies_are_deep_and_take_the_size() {
    let (outside, square) = (DVector::from_vec(vec![1.0, 2.0]), DMatrix::from_element(2, 2, 3.0));
    interval! {
        VECTOR p(outside), q = p, r(7);
        INTERVAL_VECTOR v(p), w = outside;
        INTERVAL_MATRIX A(square), B = A, C(5, 1);
        p(1) = 9, A(1, 2) = 9;
        r = q = p;
        C = B;
        C = C;
        { VECTOR p = -p; q = p; }
    }
    assert_eq!((q, r), (-&p, p));
    assert_eq!((&v, &w), (&vector(&[(1.0, 1.0), (2.0, 2.0)]), &v));
    assert_eq!((&B, &C), (&square.map(Interval::point), &B));
    assert_eq!(A[(0, 1)], Interval::point(9.0));
}

#[test]
fn a_reference_adopts_a_rust_variable() {
    struct Model {
        state: DVector<Interval>,
    }
    fn step(a: &DMatrix<f64>, model: &mut Model, sum: &mut DVector<Interval>) {
        interval! {
            CONST MATRIX &a = a;
            INTERVAL_VECTOR &x = model.state, &sum = sum;
            x = a * x;
            sum += x;
        }
    }
    let (mut model, mut sum) = (Model { state: vector(&[(1.0, 2.0)]) }, vector(&[(1.0, 1.0)]));
    step(&DMatrix::from_element(1, 1, 3.0), &mut model, &mut sum);
    assert_eq!((model.state, sum), (vector(&[(3.0, 6.0)]), vector(&[(4.0, 7.0)])));
}

#[test]
fn arrays_go_to_rust() {
    let (mut out, size) = (DVector::zeros(0), |v: DVector<f64>, n: usize| v.len() + n);
    let double = |r: &mut f64| *r *= 2.0;
    let sum = interval! {
        VECTOR p(2);
        p(1) = size(p + p, Dimension(p));
        double(&mut p(1));
        p(2) = p(1).cbrt() + p.len();
        out = -p * (out.len() + 1);
        p + p
    };
    assert_eq!((out.as_slice(), sum.as_slice()), (&[-8.0, -4.0][..], &[16.0, 8.0][..]));
}

interval! {
    INTERVAL_VECTOR doubled(INTERVAL_VECTOR);

    INTERVAL_VECTOR doubled(INTERVAL_VECTOR v) { v *= 2; return v; }
    INTERVAL first(CONST INTERVAL_VECTOR &v) { return v(1); }
    MATRIX ones(INT n) { MATRIX A(n, n); Initialize(A, 1); return A; }
    VOID grow(VECTOR &p) { Resize(p, Dimension(p) + 1); }
    VOID square(INTERVAL &a) { a = Sqr(a); }
    VOID scale(INTERVAL_VECTOR &v, CONST INTERVAL &a) { for (INT i = 1; i <= Dimension(v); i++) v(i) *= a; }
    VOID add(INTERVAL_VECTOR &v, CONST INTERVAL_VECTOR &w) { v += w; }

    INTERVAL_VECTOR calls(VECTOR &p, INTERVAL_MATRIX &A) {
        INTERVAL_VECTOR v = doubled(p) + VECTOR(ones(2) * p);
        v(2) += first(p) + first(doubled(v));
        for (INT i = 1; i <= 2; i++) square(A(i, 2));
        add(v, INTERVAL_VECTOR(v));
        grow(p);
        return doubled(v) - v;
    }

    VOID scale_by_first(INTERVAL_VECTOR &v) { scale(v, v(1)); }

    INT grows_in_its_loop(INTERVAL a) {
        VECTOR p(1);
        INT rounds = 0;
        for (INT i = 1; i <= Dimension(p); i++) { a *= a; rounds += Dimension(p); if (i < 3) grow(p); }
        return rounds;
    }
}

#[test]
fn functions_take_and_give_arrays() {
    let mut p = DVector::from_vec(vec![1.0, 2.0]);
    let mut a = DMatrix::from_element(2, 2, Interval::point(3.0));
    assert_eq!(calls(&mut p, &mut a), vector(&[(10.0, 10.0), (36.0, 36.0)]));
    assert_eq!(a.as_slice(), [3.0, 3.0, 9.0, 9.0].map(Interval::point));
    assert_eq!(p, DVector::zeros(3));
    assert_eq!(grows_in_its_loop(Interval::ONE), 1 + 2 + 3);
}

#[test]
fn a_const_reference_to_an_element_sees_it_change() {
    let mut v = vector(&[(2.0, 2.0), (3.0, 3.0)]);
    scale_by_first(&mut v);
    assert_eq!(v, vector(&[(4.0, 4.0), (12.0, 12.0)]));
}
