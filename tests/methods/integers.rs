//! Integers as operands, and the type inference that they must leave alone.

use crate::inputs::for_intervals;
use interval_dsl::Interval;
use oracle::assert_bounds;

#[test]
fn a_small_integer_is_a_point() {
    for_intervals(|(x, a)| {
        for (n, r) in [(0, 0.0), (-3, -3.0), (1 << 53, 9007199254740992.0)] {
            let got = [x + n, x - n, x * n, x / n, n + x, n - x, n * x, n / x];
            let expected = [a + r, a - r, a * r, a / r, r + a, r - a, r * a, r / a];
            got.into_iter().zip(expected).for_each(|(y, b)| assert_bounds!(y, b, "{x:?} {n}"));
        }
    });
}

#[test]
fn a_large_integer_is_enclosed() {
    let odd = (1 << 53) + 1;
    assert_eq!(Interval::ONE * odd, Interval::new(9007199254740992.0, 9007199254740994.0));
}

#[test]
#[allow(clippy::op_ref)]
fn assigning_forms_and_references() {
    let mut x = Interval::new(1.0, 2.0);
    x += 3;
    x *= &4;
    x -= 2;
    x /= 2;
    assert_eq!([&x * 2, &2 * x, &x * &2], [Interval::new(14.0, 18.0); 3]);
}

#[test]
fn literals_and_conversions_are_inferred() {
    let x = Interval::point(2.0);
    assert_eq!([(x * 2).sqrt(), (2 * x).sqrt(), (x * 2.0).sqrt(), (2.0 * x).sqrt()], [x; 4]);
    let (real, integer) = (0.5, 2);
    assert_eq!((x * real).inf() * (x.powi(integer) * integer).sup(), 8.0);
    assert_eq!(x.max(3.into()).min("4".parse().unwrap()).max(Default::default()), 3.0);
    assert_eq!([x, -x].into_iter().reduce(Interval::max), Some(x));
}
