//! Standard problems, against their published minima.

use crate::holds;
use interval_dsl::{Interval, interval};
use interval_numerics::search::{Ending, Minimum, minimise};

interval! {
    #![exact_literals]

    #[differentiable]
    pub INTERVAL camel(INTERVAL x, INTERVAL y) {
        return (4 - 2.1 * Sqr(x) + Power(x, 4) / 3) * Sqr(x) + x * y + 4 * (Sqr(y) - 1) * Sqr(y);
    }

    #[differentiable]
    INTERVAL rastrigin(const INTERVAL x[]) {
        INTERVAL sum = 0;
        for (INT i = 0; i < x.len(); i++) sum += 10 + Sqr(x[i]) - 10 * Cos(Constant::TwoPi * x[i]);
        return sum;
    }

    #[differentiable]
    INTERVAL griewank(const INTERVAL x[]) {
        INTERVAL sum = 0, product = 1;
        for (INT i = 0; i < x.len(); i++) {
            sum += Sqr(x[i]) / 4000;
            product *= Cos(x[i] / Sqrt(INTERVAL(i + 1)));
        }
        return 1 + sum - product;
    }

    #[differentiable]
    INTERVAL shekel(const INTERVAL x[], const REAL wells[], const REAL tenths[]) {
        INTERVAL sum = 0;
        for (INT i = 0; i < tenths.len(); i++) {
            INTERVAL depth = INTERVAL(tenths[i]) / 10;
            for (INT j = 0; j < 4; j++) depth += Sqr(x[j] - wells[4 * i + j]);
            sum -= 1 / depth;
        }
        return sum;
    }

    #[differentiable]
    INTERVAL rosenbrock(const INTERVAL x[]) {
        INTERVAL sum = 0;
        for (INT i = 0; i + 1 < x.len(); i++) sum += 100 * Sqr(x[i + 1] - Sqr(x[i])) + Sqr(1 - x[i]);
        return sum;
    }

    #[differentiable]
    INTERVAL saddle(INTERVAL x, INTERVAL y) { return Sqr(x - 0.5) - y * y; }
}

/// `value` and `places` are as published, to their last digit.
#[track_caller]
fn assert_minimum(least: &Minimum, value: &str, places: &[&[f64]]) {
    let value: Interval = value.parse().unwrap();
    assert!(!least.value.disjoint(value) && least.value.diam() < 2e-9, "{least}");
    assert_eq!((least.ending, least.boxes.len()), (Ending::Complete, places.len()), "{least}");
    for (x, &place) in least.boxes.iter().zip(places) {
        let is_near = |(side, &at): (&Interval, &f64)| side.distance(Interval::point(at)) < 1e-3;
        assert!(x.iter().zip(place).all(is_near), "{least}");
        assert!(!value.is_singleton() || holds(x, place), "{least}");
    }
}

#[test]
fn six_hump_camel() {
    let least = minimise(camel::model(), &[Interval::sym_hull(3.0), Interval::sym_hull(2.0)]);
    assert_minimum(&least, "-1.031628453489877?1", &[&[-0.0898, 0.7126], &[0.0898, -0.7126]]);
}

#[test]
fn rastrigin_in_five_variables() {
    let least = minimise(rastrigin::model(), &[Interval::sym_hull(5.12); 5]);
    assert_minimum(&least, "0", &[&[0.0; 5]]);
}

#[test]
fn griewank_in_four_variables() {
    let least = minimise(griewank::model(), &[Interval::new(-500.0, 600.0); 4]);
    assert_minimum(&least, "0", &[&[0.0; 4]]);
}

#[test]
fn shekel_with_five_wells() {
    let wells = [[4.0; 4], [1.0; 4], [8.0; 4], [6.0; 4], [3.0, 7.0, 3.0, 7.0]].concat();
    let model = shekel::model(&wells, &[1.0, 2.0, 2.0, 4.0, 4.0]);
    let least = minimise(model, &[Interval::new(0.0, 10.0); 4]);
    assert_minimum(&least, "-10.1531997?1", &[&[4.0; 4]]);
}

#[test]
fn rosenbrock_in_four_variables() {
    let least = minimise(rosenbrock::model(), &[Interval::new(-5.0, 10.0); 4]);
    assert_minimum(&least, "0", &[&[1.0; 4]]);
}

#[test]
fn minima_on_the_boundary_count() {
    let on_two_edges = minimise(saddle::model(), &[Interval::sym_hull(1.0); 2]);
    assert_minimum(&on_two_edges, "-1", &[&[0.5, -1.0], &[0.5, 1.0]]);
    let in_a_corner = minimise(saddle::model(), &[Interval::new(1.0, 2.0); 2]);
    assert_minimum(&in_a_corner, "-3.75", &[&[1.0, 2.0]]);
}
