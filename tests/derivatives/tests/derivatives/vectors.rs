//! Vectors as variables, results and locals, and a matrix as a constant.

use crate::quotients::{check, exact};
use interval_dsl::nalgebra::{DMatrix, DVector};
use interval_dsl::{Interval, Model, interval, solve};
use oracle::Interval as Exact;

#[test]
fn elements_count_from_one() {
    interval! {
        #[differentiable]
        VOID f(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y, CONST MATRIX &A) {
            for (INT i = 1; i <= Dimension(x); i++) {
                y(i) = Sqr(x(i));
                for (INT j = 1; j <= Dimension(x); j++) y(i) += A(i, j) * x(j);
            }
        }
    }
    let matrix = DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 3.0, 4.0]);
    check(f::model(&matrix), 2, |x| {
        let row =
            |i: usize| x[i].sqr() + exact(matrix[(i, 0)]) * x[0] + exact(matrix[(i, 1)]) * x[1];
        vec![row(0), row(1)]
    });
}

const ROWS: [[f64; 3]; 3] = [[4.0, -2.0, 0.5], [0.25, 3.0, -1.0], [0.0, 1.5, 2.0]];

type Vector = [Exact; 3];

pub fn matrix() -> DMatrix<f64> {
    DMatrix::from_fn(3, 3, |i, j| ROWS[i][j])
}

pub fn dot(x: Vector, y: Vector) -> Exact {
    x.into_iter().zip(y).fold(exact(0.0), |sum, (a, b)| sum + a * b)
}

pub fn times_matrix(x: Vector) -> Vector {
    ROWS.map(|row| dot(row.map(exact), x))
}

pub fn each(x: Vector, y: Vector, combine: impl Fn(Exact, Exact) -> Exact) -> Vector {
    std::array::from_fn(|i| combine(x[i], y[i]))
}

#[test]
fn whole_vectors_are_added_scaled_and_multiplied() {
    interval! {
        #![strict]
        #[differentiable]
        VOID f(INTERVAL t, CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y, CONST MATRIX &A) {
            y = A * x - (x * x) * x;
            y = A * y;
            y /= 1 + Norm(x - t * y);
        }
    }
    check(f::model(&matrix()), 4, |all| {
        let (t, x) = (all[0], [all[1], all[2], all[3]]);
        let y = times_matrix(each(times_matrix(x), x, |a, b| a - dot(x, x) * b));
        let gap = each(x, y, |a, b| a - t * b);
        y.iter().map(|&a| a / (exact(1.0) + dot(gap, gap).sqrt())).collect()
    });
}

#[test]
fn local_vectors_keep_their_slopes_through_copies_loops_and_scopes() {
    interval! {
        #[differentiable]
        INTERVAL f(CONST INTERVAL_VECTOR &x, CONST MATRIX &A) {
            INTERVAL_VECTOR u = x, fixed(3), same(3);
            INTERVAL first = u(1), inner = 0;
            Initialize(fixed, 2);
            Initialize(same, x(2) * x(3));
            for (INT step = 0; step < 3; step++) {
                INTERVAL_VECTOR slope = A * u;
                if (Inf(fixed(1)) > step) u += 0.25 * slope; else u = u * u(2) + fixed;
                inner = slope(3);
            }
            INTERVAL last;
            { INTERVAL_VECTOR kept(u); Resize(kept, 3); last = kept(1); }
            INTERVAL_VECTOR lost = u, cleared = x;
            Resize(lost, 2);
            Clear(cleared);
            cleared(2) = x(1);
            return first * last + inner + u * same + Sqr(lost) + cleared * x;
        }
    }
    check(f::model(&matrix()), 3, |x| {
        let step = |u| each(u, times_matrix(u), |a, b| a + exact(0.25) * b);
        let before = step(step([x[0], x[1], x[2]]));
        let u = before.map(|a| a * before[1] + exact(2.0));
        let inner = times_matrix(before)[2];
        vec![x[0] * u[0] + inner + dot(u, [x[1] * x[2]; 3]) + x[0] * x[1]]
    });
}

#[test]
fn calls_take_vectors_and_are_checked() {
    interval! {
        INTERVAL energy(CONST INTERVAL_VECTOR &v, CONST MATRIX &A) { return Sqrt(v * (A * v)); }
        VOID fill(INTERVAL_VECTOR &v, INTERVAL a, INTERVAL &count) { v(1) = a; v(3) = Sqr(a); count += a; }
        VOID shift(INTERVAL_VECTOR &v, CONST INTERVAL_VECTOR &by) { v += by; }

        #[differentiable]
        INTERVAL f(CONST INTERVAL_VECTOR &x, CONST MATRIX &A) {
            INTERVAL_VECTOR v(3);
            INTERVAL count = 1;
            fill(v, x(2), count);
            shift(v, x);
            return energy(x, A) * energy(v, A) + count;
        }
    }
    check(f::model(&matrix()), 3, |x| {
        let energy = |v| dot(v, times_matrix(v)).sqrt();
        let v = [x[1] + x[0], x[1], x[1].sqr() + x[2]];
        vec![energy([x[0], x[1], x[2]]) * energy(v) + exact(1.0) + x[1]]
    });
    let (x, mut y) = ([Interval::new(0.0, 1.0); 3], [Interval::ZERO]);
    assert!(!f::model(&matrix()).checked_values(&x, &mut y));
}

#[test]
#[should_panic = "cannot change its size from 1 to 2"]
fn a_result_keeps_its_size() {
    interval! {
        #[differentiable]
        VOID f(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y) { y = x + x; }
    }
    let [x, mut y] = [2, 1].map(|size| DVector::from_element(size, Interval::ONE));
    let _ = f::derivatives(&x, &mut y, &mut [Interval::ZERO; 2]);
}

#[test]
fn a_helper_that_returns_a_vector_is_checked() {
    interval! {
        #![strict]
        INTERVAL_VECTOR h(INTERVAL p) { INTERVAL_VECTOR v(1); v(1) = Sqrt(p); return v; }
        #[differentiable(x)]
        INTERVAL f(INTERVAL x, INTERVAL p) { INTERVAL_VECTOR v = h(p); return x - v(1); }
    }
    let (cut, domain, mut y) =
        (Interval::new(-1.0, 1.0), [Interval::new(-2.0, 2.0)], [Interval::EMPTY]);
    assert_eq!(f::derivatives(domain[0], cut), None);
    f::model(cut).values(&domain, &mut y);
    assert_eq!(y, [Interval::new(-3.0, 2.0)]);
    let search = |p| solve::Search::new().max_steps(50).roots(f::model(p), &domain).proved;
    assert!(search(cut).is_empty());
    assert_eq!(search(Interval::ONE), [[Interval::ONE]]);
}

#[test]
fn a_system_of_constants_is_solved() {
    interval! {
        #[differentiable]
        INTERVAL f(INTERVAL x, CONST MATRIX &A, CONST VECTOR &b) {
            INT info;
            INTERVAL_VECTOR v = LSS(A, b, info);
            return info * x * v(3);
        }
    }
    let b = DVector::from_vec(ROWS.map(|row| 3.0 * row[2]).into());
    let (_, [slope]) = f::derivatives(Interval::ONE, &matrix(), &b).unwrap();
    assert!(slope.contains(3.0) && slope.diam() < 1e-12);
}

#[test]
fn a_vector_may_come_by_value_and_be_asked_its_length() {
    interval! {
        #[differentiable] INTERVAL square(INTERVAL_VECTOR x) { return x * x; }
        #[differentiable]
        VOID sums(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y) {
            INTERVAL_VECTOR u = 2 * x;
            for (INT i = 1; i <= x.len(); i++) y(i) = x(i) * u(u.len()) / y.len();
        }
    }
    interval! {
        #![strict]
        #[differentiable]
        INTERVAL total(CONST INTERVAL_VECTOR &x) {
            INTERVAL sum = 0;
            for (INT i = 1; i <= x.len(); i++) sum += x(i);
            return sum;
        }
    }
    check(square::model(), 2, |x| vec![x[0].sqr() + x[1].sqr()]);
    check(sums::model(), 2, |x| vec![x[0] * x[1], x[1].sqr()]);
    check(total::model(), 2, |x| vec![x[0] + x[1]]);
}

#[test]
fn a_helper_gives_a_local_vector_its_size() {
    interval! {
        VOID twice(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y) { y = 2 * x; }
        VOID grow(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y) {
            twice(x, y);
            INTERVAL last = y(2);
            Resize(y, 3);
            y(3) = last * x(1);
        }
        #[differentiable]
        INTERVAL f(CONST INTERVAL_VECTOR &x) {
            INTERVAL_VECTOR v, w;
            twice(x, v);
            grow(v, w);
            return v * x + w(1) + w(3);
        }
    }
    check(f::model(), 2, |x| {
        vec![exact(2.0) * (x[0].sqr() + x[1].sqr()) + exact(8.0) * x[0] * x[1]]
    });
}

#[test]
#[should_panic = "the model has 3 results in its vector, but was given 2"]
fn a_vector_of_too_many_results_is_refused() {
    interval! {
        #[differentiable]
        VOID f(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y) { Resize(y, 3); Initialize(y, x(1)); }
    }
    let _ = solve::roots(f::model(), &[Interval::ONE; 2]);
}
