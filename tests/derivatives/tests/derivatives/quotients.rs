//! Compares a model with difference quotients of the oracle's values.

use interval_dsl::{Interval, Model};
use oracle::{Generator, Interval as Exact};

/// The function, on the oracle's intervals.
pub type Reference<'a> = &'a dyn Fn(&[Exact]) -> Vec<Exact>;

pub fn exact(r: f64) -> Exact {
    Exact::point(r)
}

pub fn meets(ours: Interval, exact: Exact) -> bool {
    ours.inf() <= exact.sup() && exact.inf() <= ours.sup()
}

fn within(random: &mut Generator, x: Interval) -> f64 {
    (x.inf() + x.diam() * random.below(9) as f64 / 8.0).min(x.sup())
}

/// What a model gave on one box.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Slopes {
    Refused,
    /// They hold the quotients, but so would almost anything.
    Wide,
    Narrow,
}

/// On a box near `[0.3, 0.8]ⁿ`. `Err` describes a value or a quotient that is not enclosed.
pub fn compare(
    model: &dyn Model,
    n: usize,
    width: f64,
    random: &mut Generator,
    reference: Reference<'_>,
) -> Result<Slopes, String> {
    let corner = |_| 0.3 + random.below(1000) as f64 / 2000.0;
    let x: Vec<_> = (0..n).map(corner).map(|lo| Interval::new(lo, lo + width)).collect();
    let point: Vec<_> = x.iter().map(|&side| exact(within(random, side))).collect();
    let values = reference(&point);
    let mut y = vec![Interval::EMPTY; values.len()];
    let (mut plain, mut jacobian) = (y.clone(), vec![Interval::EMPTY; n * y.len()]);
    if !model.derivatives(&x, &mut y, &mut jacobian) {
        return Ok(Slopes::Refused);
    }
    let encloses = y.iter().zip(&values).all(|(&ours, &value)| meets(ours, value));
    if !model.checked_values(&x, &mut plain) || y != plain || !encloses {
        return Err(format!("on {x:?}: {y:?}, and alone {plain:?}, for {values:?}"));
    }
    for column in (0..n).step_by(1 + n / 10) {
        let (mut moved, side) = (point.clone(), x[column]);
        let is_low = point[column].inf() < side.mid();
        moved[column] = exact(if is_low { side.sup() } else { side.inf() });
        for (row, (after, &before)) in reference(&moved).into_iter().zip(&values).enumerate() {
            let quotient = (after - before) / (moved[column] - point[column]);
            let slope = jacobian[row * n + column];
            if !meets(slope, quotient) {
                return Err(format!(
                    "row {row}, column {column} of {n}: {slope} misses {quotient:?}"
                ));
            }
        }
    }
    let is_narrow = jacobian.iter().all(|slope| slope.diam() < 0.01 * (1.0 + slope.mig()));
    Ok(if is_narrow { Slopes::Narrow } else { Slopes::Wide })
}

/// For a smooth function: every box has slopes, and the smallest has narrow ones.
#[track_caller]
pub fn check(model: impl Model, n: usize, reference: impl Fn(&[Exact]) -> Vec<Exact>) {
    let mut random = Generator::new(n as u64);
    let slopes =
        [0.1, 1e-3, 1e-6].map(|width| compare(&model, n, width, &mut random, &reference).unwrap());
    assert!(!slopes.contains(&Slopes::Refused) && slopes[2] == Slopes::Narrow, "{slopes:?}");
}
