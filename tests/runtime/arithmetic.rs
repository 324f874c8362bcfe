//! The operators are tightest.

use crate::checks::assert_bounds_on_each_cpu;
use crate::inputs::{for_all, for_pairs, operands, reals};
use interval_dsl::Interval;

macro_rules! operator_tests {
    ($($name:ident $op:tt $assign:tt $bounds:ident,)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn is_tightest() {
                for_pairs(|(x, a), (y, b)| {
                    assert_bounds_on_each_cpu!(x $op y, a $op b, "{x:?}, {y:?}");
                });
            }

            #[test]
            fn is_tightest_with_reals() {
                for_all((operands(), reals(), reals()), |((x, a), r, s)| {
                    assert_bounds_on_each_cpu!(x $op r, a $op r);
                    assert_bounds_on_each_cpu!(r $op x, r $op a);
                    let expected = oracle::Interval::$bounds(r, s);
                    assert_bounds_on_each_cpu!(Interval::$bounds(r, s), expected);
                });
            }

            #[test]
            #[allow(clippy::op_ref)]
            fn has_borrowing_and_assigning_forms() {
                let (x, y, r) = (Interval::new(0.1, 0.7), Interval::new(-5.0, -3.0), 1.3);
                assert_eq!([&x $op y, x $op &y, &x $op &y], [x $op y; 3]);
                assert_eq!([&x $op r, x $op &r, &x $op &r], [x $op r; 3]);
                assert_eq!([&r $op x, r $op &x, &r $op &x], [r $op x; 3]);
                let mut z = [x; 4];
                z[0] $assign y;
                z[1] $assign &y;
                z[2] $assign r;
                z[3] $assign &r;
                assert_eq!(z, [x $op y, x $op y, x $op r, x $op r]);
            }
        }
    )*};
}

operator_tests! {
    add + += add_bounds,
    sub - -= sub_bounds,
    mul * *= mul_bounds,
    div / /= div_bounds,
}

/// Random operands almost never give a result that is within a hair of an `f64`. These do.
#[test]
fn nearly_exact_results_round_outward() {
    for_all((reals(), reals()), |(r, s)| {
        let (x, a) = (Interval::point(r), oracle::Interval::point(r));
        for near in [s / r, s - r, r * s, r * r].into_iter().filter(|t| t.is_finite()) {
            assert_bounds_on_each_cpu!(x + near, a + near);
            assert_bounds_on_each_cpu!(x * near, a * near);
            assert_bounds_on_each_cpu!(near / x, near / a);
            assert_bounds_on_each_cpu!(
                Interval::point(near).sqrt(),
                oracle::Interval::point(near).sqrt()
            );
        }
    });
}

#[test]
fn sums_and_products_go_from_left_to_right() {
    for_all([operands(), operands(), operands()], |[(x, a), (y, b), (z, c)]| {
        assert_bounds_on_each_cpu!([x, y, z].into_iter().sum::<Interval>(), a + b + c);
        assert_bounds_on_each_cpu!([x, y, z].iter().product::<Interval>(), a * b * c);
    });
    let none: [Interval; 0] = [];
    assert_eq!(none.iter().sum::<Interval>(), 0.0);
    assert_eq!(none.into_iter().product::<Interval>(), 1.0);
}
