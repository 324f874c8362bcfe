//! The methods that must give the oracle's bounds exactly.

use crate::inputs::{for_all, for_intervals, for_pairs, grid, operands, reals};
use crate::near_edges;
use interval_dsl::Interval;
use oracle::{Step, assert_bounds};

const INF: f64 = f64::INFINITY;

#[test]
fn step_functions() {
    let check = |(x, a): (Interval, _)| {
        assert_bounds!(x.floor(), Step::Floor.image(a), "floor {x:?}");
        assert_bounds!(x.ceil(), Step::Ceil.image(a), "ceil {x:?}");
        assert_bounds!(x.trunc(), Step::Trunc.image(a), "trunc {x:?}");
        assert_bounds!(x.round(), Step::Round.image(a), "round {x:?}");
        assert_bounds!(x.round_ties_even(), Step::RoundTiesEven.image(a), "even {x:?}");
        assert_bounds!(x.sign(), Step::Sign.image(a), "sign {x:?}");
    };
    near_edges().into_iter().for_each(check);
    for_intervals(check);
}

#[test]
fn mul_add_of_intervals() {
    let check = |((x, a), (y, b), (z, c)): ((Interval, oracle::Interval), _, _)| {
        assert_bounds!(x.mul_add(y, z), a.mul_add(b, c), "{x:?} {y:?} {z:?}");
    };
    let edges = grid(&[0.0, 0.1, INF]);
    for &x in &edges {
        for &y in &edges {
            edges.iter().for_each(|&z| check((x, y, z)));
        }
    }
    for_all((operands(), operands(), operands()), check);
}

#[test]
fn mul_add_where_the_addend_cancels_or_barely_counts() {
    for_all((reals(), reals(), -130..130), |(r, s, shift)| {
        let product = r * s;
        let shifted = product * 2.0_f64.powi(shift);
        for t in [-product, -product.next_up(), -product.next_down(), shifted, -shifted] {
            if t.is_finite() {
                let [x, y, z] = [r, s, t].map(Interval::point);
                let [a, b, c] = [r, s, t].map(oracle::Interval::point);
                assert_bounds!(x.mul_add(y, z), a.mul_add(b, c), "{r:e} {s:e} {t:e}");
            }
        }
    });
}

#[test]
fn cancellation() {
    let check = |x: Interval, y: Interval| {
        let [a, b] = [x, y].map(|v| oracle::Interval::between(v.inf(), v.sup()));
        assert_bounds!(x.cancel_minus(y), a.cancel_minus(b), "{x:?} {y:?}");
        assert_bounds!(x.cancel_plus(y), a.cancel_minus(-b), "{x:?} {y:?}");
    };
    for_pairs(|(x, _), (y, _)| check(x, y));
    // Widths that differ only by rounding.
    for_all((operands(), reals()), |((x, _), r)| {
        for y in [x + r, -x, x.succ(), x.pred()] {
            check(x, y);
            check(y, x);
        }
    });
}

#[test]
fn radius() {
    for_intervals(|(x, a)| {
        assert_eq!(format!("{:?}", x.mid_rad()), format!("{:?}", (a.mid(), a.rad())), "{x:?}");
        assert_eq!(format!("{:?}", x.rad()), format!("{:?}", a.rad()), "{x:?}");
    });
    assert_eq!(Interval::new(1.0, 1.0 + f64::EPSILON).rad(), f64::EPSILON);
}

#[test]
fn division_in_two_pieces() {
    for_pairs(|(x, a), (y, b)| {
        let by_half = |end| a / b.intersection(oracle::Interval::new(0.0, end));
        let mut pieces = if a.contains(0.0) && b.contains(0.0) {
            [oracle::Interval::ENTIRE, oracle::Interval::EMPTY]
        } else {
            [by_half(-INF), by_half(INF)]
        };
        pieces.sort_by(|p, q| p.inf().total_cmp(&q.inf()));
        let (first, second) = x.div_to_pair(y);
        assert_bounds!(first, pieces[0], "{x:?} {y:?}");
        assert_bounds!(second, pieces[1], "{x:?} {y:?}");
    });
    assert_eq!(
        Interval::new(2.0, 10.0).div_to_pair(Interval::new(-1.0, 1.0)),
        (Interval::new(-INF, -2.0), Interval::new(2.0, INF))
    );
}
