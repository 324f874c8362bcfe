//! Compares a model with difference quotients of the oracle's values.

use interval_dsl::{Interval, Model};
use oracle::{Generator, Interval as Exact};

pub fn exact(r: f64) -> Exact {
    Exact::point(r)
}

fn meets(ours: Interval, exact: Exact) -> bool {
    ours.inf() <= exact.sup() && exact.inf() <= ours.sup()
}

fn within(random: &mut Generator, x: Interval) -> f64 {
    (x.inf() + x.diam() * random.below(9) as f64 / 8.0).min(x.sup())
}

/// On boxes near `[0.3, 0.8]ⁿ`. The smallest ones also show that the slopes are narrow.
#[track_caller]
pub fn check(model: impl Model, n: usize, reference: impl Fn(&[Exact]) -> Vec<Exact>) {
    let mut random = Generator::new(n as u64);
    for width in [0.1, 1e-3, 1e-6] {
        let corner = |_| 0.3 + random.below(1000) as f64 / 2000.0;
        let x: Vec<_> = (0..n).map(corner).map(|lo| Interval::new(lo, lo + width)).collect();
        let point: Vec<_> = x.iter().map(|&side| exact(within(&mut random, side))).collect();
        let values = reference(&point);
        let mut y = vec![Interval::EMPTY; values.len()];
        let (mut plain, mut jacobian) = (y.clone(), vec![Interval::EMPTY; n * y.len()]);
        assert!(
            model.derivatives(&x, &mut y, &mut jacobian) && model.checked_values(&x, &mut plain)
        );
        assert_eq!(y, plain);
        assert!(y.iter().zip(&values).all(|(&ours, &value)| meets(ours, value)));
        for column in (0..n).step_by(1 + n / 10) {
            let (mut moved, side) = (point.clone(), x[column]);
            let is_low = point[column].inf() < side.mid();
            moved[column] = exact(if is_low { side.sup() } else { side.inf() });
            for (row, (after, &before)) in reference(&moved).into_iter().zip(&values).enumerate() {
                let quotient = (after - before) / (moved[column] - point[column]);
                let slope = jacobian[row * n + column];
                assert!(
                    meets(slope, quotient),
                    "{row}, {column} of {n}: {slope} misses {quotient:?}"
                );
                assert!(width > 1e-6 || slope.diam() < 0.01 * (1.0 + slope.mig()), "{slope}");
            }
        }
    }
}
