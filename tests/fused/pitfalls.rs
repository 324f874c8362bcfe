//! Faults that other interval libraries have had, through the macro.

use crate::limited::on_every_cpu_and_path;
use interval_dsl::{Interval, interval};

const INF: f64 = f64::INFINITY;
const MAX: f64 = f64::MAX;

/// Checks the expression on variables, and on constants that the macro folds.
macro_rules! pitfall {
    ($($name:ident = $text:literal),*: { $($body:tt)* } => $expected:expr) => {
        let expected = $expected;
        let folded = interval! { $(const INTERVAL $name = $text;)* $($body)* };
        assert_eq!(folded, expected, "folded");
        let results = on_every_cpu_and_path!(
            $(INTERVAL $name = interval!($text)),* => folded, $($body)*
        );
        results.for_each(|(cpu, got)| assert_eq!(got, expected, "{cpu:?}"));
    };
}

#[test]
fn zero_times_infinity_is_no_nan() {
    pitfall!(x = "[0, inf]", y = "[-1, inf]": { x * y } => Interval::ENTIRE);
    pitfall!(x = "[1, inf]", y = "[0, 1]": { x * y } => Interval::new(0.0, INF));
    pitfall!(x = "[1, inf]", y = "[0, 1]": { y * x } => Interval::new(0.0, INF));
    pitfall!(x = "0", y = "[entire]": { x * y } => Interval::point(0.0));
    pitfall!(x = "[entire]": { Power(x, 2) } => Interval::new(0.0, INF));
}

#[test]
fn underflow_keeps_the_result() {
    pitfall!(x = "1e-200": { x * x } => Interval::new(0.0, 5e-324));
}

#[test]
fn overflow_keeps_a_finite_bound() {
    pitfall!(x = "1e999": { x + x + x + x } => Interval::new(MAX, INF));
    pitfall!(x = "[-0x1.fffffffffffffp1023, 0x1.fffffffffffffp1023]": { Mid(x) } => 0.0);
}

#[test]
fn negation_commutes_with_a_product() {
    let product = Interval::new(4.1, 4.1_f64.next_up());
    pitfall!(x = "41", y = "0x1.999999999999ap-4": { x * y } => product);
    pitfall!(x = "-41", y = "0x1.999999999999ap-4": { -(x * y) } => product);
}

#[test]
fn an_interior_may_hold_no_interval() {
    pitfall!(x = "1": { Pred(x) } => Interval::EMPTY);
}

#[test]
fn huge_arguments_keep_their_quadrant() {
    let sine = interval!(Sin("0x1p1000"));
    assert_eq!(sine, Interval::new(-0.159_201_703_086_242_46, -0.159_201_703_086_242_43));
    pitfall!(x = "0x1p1000": { Sin(x) } => sine);
}

#[test]
fn a_huge_literal_is_its_two_neighbours() {
    assert_eq!(interval!("1e300"), Interval::new(1e300_f64.next_down(), 1e300));
}
