//! Faults that other interval libraries have had. The operands are constants, so that an
//! optimised build tests what the optimiser folds.

use crate::cpus::on_each_cpu;
use interval_dsl::Interval;

const INF: f64 = f64::INFINITY;
const MAX: f64 = f64::MAX;

fn bounds(x: Interval) -> (f64, f64) {
    (x.inf(), x.sup())
}

#[test]
fn zero_times_infinity_is_no_nan() {
    on_each_cpu(|| {
        assert_eq!(bounds(Interval::new(0.0, INF) * Interval::new(-1.0, INF)), (-INF, INF));
        assert_eq!(bounds(Interval::new(1.0, INF) * Interval::new(0.0, 1.0)), (0.0, INF));
        assert_eq!(bounds(Interval::point(0.0) * Interval::ENTIRE), (0.0, 0.0));
        assert_eq!(bounds(0.0 * Interval::ENTIRE), (0.0, 0.0));
        assert_eq!(bounds(Interval::ENTIRE.powi(2)), (0.0, INF));
    });
}

#[test]
fn underflow_keeps_the_result() {
    on_each_cpu(|| {
        assert_eq!(bounds(Interval::point(1e-200) * Interval::point(1e-200)), (0.0, 5e-324));
        assert_eq!(bounds(Interval::point(-1e-200) / 1e200), (-5e-324, 0.0));
    });
}

#[test]
fn overflow_keeps_a_finite_bound() {
    on_each_cpu(|| {
        assert_eq!(bounds(Interval::new(MAX, INF) + Interval::new(MAX, INF)), (MAX, INF));
        assert_eq!(bounds(Interval::point(MAX) * -2.0), (-INF, -MAX));
        assert_eq!(Interval::new(-MAX, MAX).mid(), 0.0);
        assert_eq!(Interval::point(MAX).mid(), MAX);
    });
}

#[test]
fn negation_commutes_with_a_product() {
    on_each_cpu(|| {
        let product = Interval::point(41.0) * Interval::point(0.1);
        assert_eq!(product, -(Interval::point(-41.0) * Interval::point(0.1)));
        assert_eq!(product.inf().next_up(), product.sup());
    });
}

#[test]
fn divisors_may_touch_zero() {
    on_each_cpu(|| {
        let x = Interval::new(1.0, 2.0);
        assert_eq!(bounds(x / Interval::new(0.0, 1.0)), (1.0, INF));
        assert_eq!(bounds(x / Interval::new(-1.0, 1.0)), (-INF, INF));
        assert!((x / 0.0).is_empty());
    });
}

#[test]
fn an_interior_may_hold_no_interval() {
    on_each_cpu(|| {
        assert!(Interval::point(1.0).pred().is_empty());
        assert!(Interval::new(MAX, INF).pred().is_empty());
    });
}
