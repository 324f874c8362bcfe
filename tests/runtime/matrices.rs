//! The `num-traits` feature.

use interval_dsl::Interval;
use nalgebra::{DMatrix, Matrix2};
use num_traits::{Inv, One, Zero};
use oracle::{Generator, assert_bounds, to_product};

#[test]
fn identities_and_inverse() {
    assert!(Interval::zero().is_zero() && Interval::zero() == 0.0);
    assert!(Interval::one().is_one() && Interval::one() == 1.0);
    assert!(!Interval::sym_hull(1.0).is_zero() && !Interval::EMPTY.is_zero());
    assert_eq!(Interval::new(2.0, 4.0).inv(), Interval::new(0.25, 0.5));
    let m = Matrix2::new(1, 2, 3, 4).map(Interval::from);
    assert_eq!(m * Matrix2::identity(), m);
    assert_eq!(m * m, Matrix2::new(7, 10, 15, 22).map(Interval::from));
}

#[test]
fn matrices_add_and_multiply() {
    let mut generator = Generator::new(6);
    // nalgebra takes another route for matrices of more than five rows.
    for n in [1, 3, 8] {
        let mut random = || DMatrix::from_fn(n, n, |_, _| generator.ordinary_interval());
        let (a, b) = (random(), random());
        let (x, y) = (a.map(|e| to_product!(e)), b.map(|e| to_product!(e)));
        let (sum, product) = (&x + &y, &x * &y);
        for (i, j) in (0..n * n).map(|k| (k / n, k % n)) {
            assert_bounds!(sum[(i, j)], a[(i, j)] + b[(i, j)]);
            let terms = (0..n).map(|k| a[(i, k)] * b[(k, j)]);
            assert_bounds!(product[(i, j)], terms.reduce(|s, t| s + t).unwrap());
        }
    }
}
