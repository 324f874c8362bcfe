//! Each operation that fuses gives the oracle's result.

use crate::cpus::on_each_cpu;
use crate::inputs::{floats, for_all, for_intervals, for_pairs, grid, operands, reals};
use crate::limited::on_every_cpu_and_path;
use interval_dsl::{Interval, interval};
use oracle::{assert_bounds, real};

/// Asserts that the expression in braces gives the expected interval, number or truth.
macro_rules! check {
    ($($type:ident $name:ident),*: { $($body:tt)* } is $expected:expr) => {
        let expected = $expected;
        for (cpu, got) in on_every_cpu_and_path!($($type $name = $name),* => Interval::EMPTY, $($body)*) {
            assert_bounds!(got, expected, "{cpu:?}: {} on {:?}", stringify!($($body)*), ($($name,)*));
        }
    };
    ($($type:ident $name:ident),*: { $($body:tt)* } equals $expected:expr) => {
        let expected = $expected;
        for (cpu, got) in on_every_cpu_and_path!($($type $name = $name),* => 0.0, $($body)*) {
            let (text, inputs) = (stringify!($($body)*), ($($name,)*));
            let is_right = real::same(got, expected);
            assert!(is_right, "{cpu:?}: {text} on {inputs:?} is {got:?}, not {expected:?}");
        }
    };
    ($($type:ident $name:ident),*: { $($body:tt)* } holds if $expected:expr) => {
        check!($($type $name),*: { ($($body)*) ? 1.0 : 0.0 } equals f64::from($expected));
    };
}

#[test]
fn arithmetic() {
    for_pairs(|(x, a), (y, b)| {
        check!(INTERVAL x, INTERVAL y: { x + y } is a + b);
        check!(INTERVAL x, INTERVAL y: { x - y } is a - b);
        check!(INTERVAL x, INTERVAL y: { x * y } is a * b);
        check!(INTERVAL x, INTERVAL y: { x / y } is a / b);
    });
}

#[test]
fn arithmetic_with_reals() {
    for_all((operands(), reals(), reals()), |((x, a), r, s)| {
        check!(INTERVAL x, REAL r: { x * r } is a * r);
        check!(INTERVAL x, REAL r: { x / r } is a / r);
        check!(INTERVAL x, REAL r: { r / x } is r / a);
        check!(INTERVAL x, REAL r: { r - x } is r - a);
        check!(REAL r, REAL s: { AddBounds(r, s) } is oracle::Interval::add_bounds(r, s));
        check!(REAL r, REAL s: { SubBounds(r, s) } is oracle::Interval::sub_bounds(r, s));
        check!(REAL r, REAL s: { MulBounds(r, s) } is oracle::Interval::mul_bounds(r, s));
        check!(REAL r, REAL s: { DivBounds(r, s) } is oracle::Interval::div_bounds(r, s));
        check!(REAL r, REAL s: { INTERVAL(r, s) } is oracle::Interval::new(r, s));
        check!(REAL r: { SymHull(r) } is oracle::Interval::sym_hull(r));
    });
}

#[test]
fn functions_of_one_interval() {
    for_intervals(|(x, a)| {
        check!(INTERVAL x: { x * -0.1 } is a * -0.1);
        check!(INTERVAL x: { x / -3 } is a / -3.0);
        check!(INTERVAL x: { 0 * x } is 0.0 * a);
        check!(INTERVAL x: { Sqr(x) } is a.sqr());
        check!(INTERVAL x: { Sqrt(x) } is a.sqrt());
        check!(INTERVAL x: { IAbs(x) } is a.iabs());
        check!(INTERVAL x: { Pred(x) } is a.pred());
        check!(INTERVAL x: { Succ(x) } is a.succ());
        check!(INTERVAL x: { Inf(x) } equals a.inf());
        check!(INTERVAL x: { Sup(x) } equals a.sup());
        check!(INTERVAL x: { Mid(x) } equals a.mid());
        check!(INTERVAL x: { Diam(x) } equals a.diam());
        check!(INTERVAL x: { Abs(x) } equals a.abs());
        check!(INTERVAL x: { Mig(x) } equals a.mig());
    });
}

#[test]
fn a_literal_exponent_gives_what_a_variable_one_does() {
    macro_rules! powers {
        ($x:ident, $a:ident: $($n:literal)*) => {$(
            let n = std::hint::black_box($n);
            let power = $a.powi(n);
            for (cpu, got) in on_each_cpu(|| interval!(Power($x, n))) {
                assert_bounds!(got, power, "{cpu:?}: {:?} to the {n}", $x);
            }
            check!(INTERVAL $x: { Power($x, $n) } is power);
        )*};
    }
    for_intervals(|(x, a)| {
        powers!(x, a: -7 -2 -1 0 1 2 3 4 13);
    });
}

#[test]
fn functions_of_two_intervals() {
    for_pairs(|(x, a), (y, b)| {
        let mut z = Interval::ENTIRE;
        check!(INTERVAL x, INTERVAL y: { Hull(x, y) } is a.hull(b));
        check!(INTERVAL x, INTERVAL y: { Min(x, y) } is a.min(b));
        check!(INTERVAL x, INTERVAL y: { Max(x, y) } is a.max(b));
        check!(INTERVAL x, INTERVAL y: { Distance(x, y) } equals a.distance(b));
        check!(INTERVAL x, INTERVAL y: { x == y } holds if a == b);
        check!(INTERVAL x, INTERVAL y: { x != y } holds if a != b);
        check!(INTERVAL x, INTERVAL y: { x <= y } holds if a.subset(b));
        check!(INTERVAL x, INTERVAL y: { x < y } holds if a.interior(b));
        let common = a.intersection(b);
        check!(INTERVAL x, INTERVAL y: { Intersection(z, x, y) } holds if !common.is_empty());
        check!(INTERVAL x, INTERVAL y: { Intersection(z, x, y) ? z : -z } is common);
        assert_bounds!(z, common);
    });
}

#[test]
fn reals_round_to_nearest() {
    for_all((floats(), floats(), operands()), |(r, s, (x, a))| {
        check!(REAL r, REAL s: { (r + s) * r - s / r } equals (r + s) * r - s / r);
        check!(REAL r: { Sqrt(r) + Sqr(r) } equals r.sqrt() + r * r);
        check!(REAL r: { Pred(r) } equals real::pred(r));
        check!(REAL r: { Succ(r) } equals real::succ(r));
        check!(REAL r, REAL s: { Min(r, s) } equals real::min(r, s));
        check!(REAL r, REAL s: { Max(r, s) } equals real::max(r, s));
        check!(REAL r, REAL s: { Distance(r, s) } equals real::distance(r, s));
        check!(REAL r, INTERVAL x: { Distance(r, x) } equals a.distance_to(r));
        check!(REAL r, REAL s: { r < s } holds if r < s);
        check!(REAL r, REAL s: { r >= s } holds if r >= s);
        check!(REAL r, REAL s: { r != s } holds if r != s);
    });
}

/// The quick recipes are tested only at the end, so no later one may hide an earlier one's NaN.
/// The operators stand in for the oracle here, which is too slow for so many triples.
#[test]
#[allow(unused_variables)]
fn special_values_survive_a_chain_of_operations() {
    macro_rules! chains {
        ($x:ident $y:ident $z:ident $r:ident: $($chain:expr;)*) => {$(
            let expected = $chain;
            let results = on_every_cpu_and_path!(
                INTERVAL $x = $x, INTERVAL $y = $y, INTERVAL $z = $z, REAL $r = $r => $x, $chain
            );
            for (cpu, got) in results {
                assert_eq!(got, expected, "{cpu:?}: {} on {:?}", stringify!($chain), ($x, $y, $z));
            }
        )*};
    }
    let edges: Vec<_> = grid(&[0.0, 3.0, f64::INFINITY]).into_iter().map(|edge| edge.0).collect();
    let edges = [&edges[..], &[Interval::new(-1.0, f64::MAX), Interval::point(5e-324)]].concat();
    let pairs = || edges.iter().flat_map(|&x| edges.iter().map(move |&y| (x, y)));
    for ((x, y), &z) in pairs().flat_map(|pair| edges.iter().map(move |z| (pair, z))) {
        let r = z.mid().clamp(-1.0, 1.0).max(-1.0);
        chains! {
            x y z r:
            x * y * z;
            x / y * z;
            x * y / z;
            z / (x * y);
            (x * y) * (x / z);
            (x * y - z) * r;
            (x / y) * r * -2.0;
            (((z * x + y) * x + y) * x + z) * x;
            (y / z) * x * x * x * x;
        }
    }
}
