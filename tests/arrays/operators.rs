//! The operators, against exact arithmetic and on each CPU.

use crate::cpus::on_each_cpu;
use crate::data::*;
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, interval};
use oracle::{Generator, assert_bounds};

interval! {
    VOID update(INTERVAL_VECTOR &x, INTERVAL a, CONST INTERVAL_VECTOR &y, CONST VECTOR &z) {
        x = x + a * (y - z) - x / x(1);
    }

    VOID assigning(INTERVAL_MATRIX &A, CONST INTERVAL_MATRIX &B, CONST MATRIX &P, INTERVAL a, REAL r) {
        A += -B; A -= +P; A *= r; A /= a; A += P * a;
        if (RowDimension(A) != 0) A(1, 2) *= A(1, 1);
    }
}

#[test]
fn by_element_with_the_target_as_an_operand() {
    on_each_cpu(|| {
        let random = &mut Generator::new(1);
        for n in SIZES.into_iter().skip(1) {
            let (mut x, y, z) =
                (interval_vector(random, n), interval_vector(random, n), real_vector(random, n));
            let a = Interval::new(-0.3, 1.7);
            x[0] = Interval::new(3.0, 3.1);
            let old = x.map(exact);
            update(&mut x, a, &y, &z);
            let expected =
                |i: usize| old[i] + exact(a) * (exact(y[i]) - Exact::point(z[i])) - old[i] / old[0];
            assert_each(x.as_slice(), n, expected);
        }
    });
}

#[test]
fn assigning_forms_on_matrices() {
    on_each_cpu(|| {
        let random = &mut Generator::new(2);
        for n in SIZES {
            let (mut a, b, p) =
                (intervals(random, n, 2), intervals(random, n, 2), reals(random, n, 2));
            let (old, factor) = (a.map(exact), Interval::new(0.7, 1.1));
            assigning(&mut a, &b, &p, factor, 0.1);
            let each = |i: usize| {
                (old[i] + -exact(b[i]) - Exact::point(p[i])) * Exact::point(0.1) / exact(factor)
                    + Exact::from(p[i]) * exact(factor)
            };
            assert_each(a.as_slice(), 2 * n, |i| if i == n { each(n) * each(0) } else { each(i) });
        }
    });
}

#[test]
fn reals_round_to_nearest_and_a_rust_number_keeps_its_type() {
    let random = &mut Generator::new(3);
    let (p, q, r, a) =
        (real_vector(random, 13), real_vector(random, 13), 0.1, Interval::new(0.1, 0.2));
    interval! {
        CONST VECTOR &p = p, &q = q;
        VECTOR real = r * p - q / 3;
        INTERVAL_VECTOR mixed = a * VECTOR(p + q), points = VECTOR(r * p);
        VECTOR chosen = r < 1 ? p + q : q;
        INTERVAL_VECTOR widened = r > 1 ? mixed : q;
    }
    assert_eq!((real, chosen), (r * p - q / 3.0, p + q));
    assert_eq!((points, widened), ((r * p).map(Interval::point), q.map(Interval::point)));
    assert_each(mixed.as_slice(), 13, |i| exact(a) * Exact::point(p[i] + q[i]));
}

fn exact_product(a: &DMatrix<Exact>, b: &[Exact]) -> impl Fn(usize) -> Exact {
    move |at| {
        let (i, column) = (at % a.nrows(), &b[at / a.nrows() * a.ncols()..]);
        (0..a.ncols()).fold(Exact::point(0.0), |sum, k| sum + a[(i, k)] * column[k])
    }
}

#[test]
fn products_have_the_bounds_of_the_plain_loop() {
    on_each_cpu(|| {
        let random = &mut Generator::new(4);
        for n in SIZES {
            let (a, b, x) =
                (intervals(random, 3, n), intervals(random, n, 2), interval_vector(random, n));
            let (p, q, z) = (reals(random, 3, n), reals(random, n, 2), real_vector(random, n));
            interval! {
                CONST INTERVAL_MATRIX &A = a, &B = b;
                CONST MATRIX &P = p, &Q = q;
                CONST INTERVAL_VECTOR &x = x;
                CONST VECTOR &z = z;
                INTERVAL_MATRIX AB = A, AQ = A * Q, PB = P * B, PQ = MulBounds(P, Q);
                AB *= B;
                INTERVAL_VECTOR Ax = A * x, Az = A * z, Px = x, Pz = MulBounds(P, z);
                Px = P * Px;
                INTERVAL xx = x * x, zx = z * x, zz = MulBounds(z, z);
            }
            let (a, b, x) = (a.map(exact), b.map(exact), x.map(exact));
            let (p, q, z) = (p.map(Exact::point), q.map(Exact::point), z.map(Exact::point));
            for (found, left, right) in [(AB, &a, &b), (AQ, &a, &q), (PB, &p, &b), (PQ, &p, &q)] {
                assert_each(found.as_slice(), 6, exact_product(left, right.as_slice()));
            }
            for (found, left, right) in [(Ax, &a, &x), (Az, &a, &z), (Px, &p, &x), (Pz, &p, &z)] {
                assert_each(found.as_slice(), 3, exact_product(left, right.as_slice()));
            }
            for (found, left, right) in [(xx, &x, &x), (zx, &z, &x), (zz, &z, &z)] {
                assert_bounds!(
                    found,
                    (0..n).fold(Exact::point(0.0), |sum, i| sum + left[i] * right[i])
                );
            }
        }
    });
}

#[test]
fn real_products() {
    let a = DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 3.0, 4.0]);
    interval! {
        MATRIX A = a, square = A * A, thin(2, 0), none = thin * Transpose(thin);
        VECTOR p = A * Col(A, 1);
        REAL dot = p * p;
    }
    assert_eq!(
        (square, none),
        (DMatrix::from_row_slice(2, 2, &[7.0, 10.0, 15.0, 22.0]), DMatrix::zeros(2, 2))
    );
    assert_eq!((p.as_slice(), dot), (&[7.0, 15.0][..], 274.0));
}

#[test]
fn comparisons_hold_for_all_elements() {
    let sets = |x: &[(f64, f64)], y: &[(f64, f64)]| {
        interval! {
            INTERVAL_VECTOR x = vector(x), y = vector(y);
            BOOL equal = x == y, unequal = x != y, within = x <= y, inside = x < y, holds = Sup(x) <= y;
        }
        [equal, unequal, within, inside, holds].map(u8::from)
    };
    let wide = [(0.0, 3.0), (0.0, 3.0)];
    assert_eq!(sets(&wide, &wide), [1, 0, 1, 0, 1]);
    assert_eq!(sets(&[(1.0, 2.0), (1.0, 2.0)], &wide), [0, 1, 1, 1, 1]);
    assert_eq!(sets(&[(1.0, 2.0), (0.0, 3.0)], &wide), [0, 1, 1, 0, 1]);
    assert_eq!(sets(&[(1.0, 4.0), (1.0, 2.0)], &wide), [0, 1, 0, 0, 0]);

    let order = |p: [f64; 2]| {
        let p = DMatrix::from_row_slice(1, 2, &p);
        interval! {
            MATRIX P = p, Q(1, 2);
            BOOL less = P < Q, at_most = P <= Q, greater = P > Q, at_least = P >= Q, equal = P == Q;
        }
        [less, at_most, greater, at_least, equal].map(u8::from)
    };
    assert_eq!(order([-1.0, -1.0]), [1, 1, 0, 0, 0]);
    assert_eq!(order([0.0, 0.0]), [0, 1, 0, 1, 1]);
    assert_eq!(order([1.0, 2.0]), [0, 0, 1, 1, 0]);
    assert_eq!(order([-1.0, 1.0]), [0; 5]);
}

#[test]
fn sizes_that_differ_panic_before_any_change() {
    let mut kept = DVector::from_element(1, 5.0);
    interval! { VECTOR p(2), q(3), &kept = kept; INTERVAL_MATRIX A(2, 3), B(3, 2); }
    let vectors = "the sizes differ: a vector of size 2 and a vector of size 3";
    let run = |which: i64, kept: &mut DVector<f64>| {
        interval! {
            CONST VECTOR &p = p, &q = q;
            CONST INTERVAL_MATRIX &A = A, &B = B;
            VECTOR &kept = kept;
            if (which == 0) kept = p + q;
            if (which == 1) p * q;
            if (which == 2) p == q;
            if (which == 3) A - B;
            if (which == 4) A * p;
        }
        line!()
    };
    let end = run(-1, kept);
    let messages = [
        vectors,
        vectors,
        vectors,
        "the sizes differ: a 2 x 3 matrix and a 3 x 2 matrix",
        "cannot multiply a 2 x 3 matrix by a vector of size 2",
    ];
    for (which, message) in (0..).zip(messages) {
        let expected = Panic { message: message.to_owned(), line: end - 6 + which };
        assert_eq!(panic_of(|| run(which.into(), kept)), expected);
    }
    assert_eq!(kept.as_slice(), [5.0]);
}
