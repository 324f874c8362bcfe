//! Very long and very deep programs compile, and are right.

use interval_dsl::{Interval, interval};
use std::hint::black_box;

/// Repeats the tokens ten times for each `x`.
macro_rules! repeated {
    (x $($more:ident)* { $($t:tt)* }) => {
        repeated!($($more)* { $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* })
    };
    ({ $($t:tt)* }) => { interval!($($t)*) };
}

/// Wraps `$body` in 16 levels of parentheses for each `x`.
macro_rules! nested {
    ($a:ident x $($more:ident)* { $($body:tt)* }) => {
        nested!($a $($more)* { $a * ($a + (((((((((((((((-$($body)*)))))))))))))))) })
    };
    ($a:ident { $($body:tt)* }) => { interval!($($body)*) };
}

#[test]
fn a_flat_sum_of_ten_thousand_terms() {
    let a = black_box(Interval::new(0.1, 0.3));
    assert_eq!(repeated!(x x x x { + a }), (0..10_000).map(|_| a).sum::<Interval>());
}

#[test]
fn brackets_256_deep() {
    let a = black_box(Interval::new(0.1, 0.3));
    let expected = (0..16).fold(a, |inner, _| a * (a + -inner));
    assert_eq!(nested!(a x x x x x x x x x x x x x x x x { a }), expected);
}
