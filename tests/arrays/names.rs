//! No name of vectors and matrices is taken from a program that has its own.
#![allow(non_snake_case)]

use interval_dsl::{Interval, interval};

const VECTOR: f64 = 2.0;

fn MATRIX(n: i64) -> i64 {
    n + 1
}

fn Id(n: i64) -> i64 {
    10 * n
}

fn Norm(x: Interval) -> f64 {
    x.mag()
}

fn Dimension(x: &[f64]) -> usize {
    x.len()
}

#[test]
fn rust_names_keep_their_meaning_beside_arrays() {
    let (list, Row) = ([1.0; 3], |n: i64| -n);
    interval! {
        VECTOR v(2);
        INTERVAL a(VECTOR), INTERVAL_MATRIX = VECTOR * a;
        REAL sum = MATRIX(1) + Id(2) + Norm(INTERVAL_MATRIX) + Dimension(&list) + Row(1) + Dimension(v);
        v(1) = Id(3);
        v *= VECTOR * Row(1);
    }
    assert_eq!((sum, v[0]), (2.0 + 20.0 + 4.0 + 3.0 - 1.0 + 2.0, -60.0));
}

mod own {
    interval_dsl::interval! {
        REAL Norm(CONST VECTOR &v) { return v(1) + v(2); }
        REAL Id(INT n) { return n; }
        pub REAL both(REAL Lower) { VECTOR v(2); Initialize(v, Lower); return Norm(Id(3) * v); }
    }
}

#[test]
fn a_function_of_the_invocation_wins() {
    assert_eq!(own::both(1.0), 6.0);
}
