//! Polynomials and systems that are built from their roots, in numbers that `f64` holds exactly.

use crate::{assert_decided, assert_true, on_line};
use interval_dsl::{Interval, interval};
use interval_numerics::search::{Search, roots};

interval! {
    #[differentiable]
    INTERVAL factored(INTERVAL x, const REAL zeros[]) {
        INTERVAL product = 1;
        for (INT i = 0; i < zeros.len(); i++) product *= x - zeros[i];
        return product;
    }

    #[differentiable]
    INTERVAL expanded(INTERVAL x, const REAL c[]) {
        INTERVAL sum = 0;
        for (INT i = 0; i < c.len(); i++) sum = sum * x + c[i];
        return sum;
    }

    /// It is 0 where each of `u`, `v` and `w` is one of its two numbers in `z`.
    #[differentiable]
    VOID sheared(const INTERVAL x[], INTERVAL y[], const REAL z[], REAL a, REAL b) {
        INTERVAL u = x[0] + a * x[1], v = x[1] + b * x[2], w = x[2];
        INTERVAL p = (u - z[0]) * (u - z[1]), q = (v - z[2]) * (v - z[3]), r = (w - z[4]) * (w - z[5]);
        y[0] = p + q;
        y[1] = q - r;
        y[2] = p + 2 * r;
    }
}

/// A seeded linear congruential generator.
struct Random(u64);

impl Random {
    /// A whole number from `-reach` to `reach`.
    fn whole(&mut self, reach: u64) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((self.0 >> 33) % (2 * reach + 1)) as f64 - reach as f64
    }

    fn quarters(&mut self, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.whole(16) / 4.0).collect()
    }
}

fn distinct(numbers: &[f64]) -> Vec<f64> {
    let mut numbers = numbers.to_vec();
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
}

/// From the highest power down.
fn coefficients(zeros: &[f64]) -> Vec<f64> {
    zeros.iter().fold(vec![1.0], |c, zero| {
        let (raised, lowered) = (c.iter().chain(&[0.0]), [0.0].iter().chain(&c));
        raised.zip(lowered).map(|(high, low)| high - zero * low).collect()
    })
}

#[test]
fn simple_roots_are_proved_once_on_any_domain() {
    let mut random = Random(1);
    let reaches = [4.0, 2.5, 1e12, f64::MAX, f64::INFINITY];
    for (round, reach) in reaches.into_iter().cycle().take(60).enumerate() {
        let (zeros, domain) =
            (distinct(&random.quarters(1 + round % 6)), [Interval::sym_hull(reach)]);
        let found = roots(expanded::model(&coefficients(&zeros)), &domain);
        assert_decided(&found, &domain, &on_line(&zeros));
        assert!(found.proved.iter().all(|x| x[0].diam() < 1e-9), "{found}");
    }
}

#[test]
fn clustered_roots_are_told_apart_down_to_the_tolerance() {
    let mut random = Random(2);
    let domain = [Interval::new(-5.0, 5.0)];
    for power in 5..50 {
        let (first, gap) = (random.whole(16) / 4.0, 0.5_f64.powi(power));
        let zeros = [first, first + gap, first + 3.0 * gap, 4.5];
        let check = if gap > 1e-8 { assert_decided } else { assert_true };
        check(&roots(factored::model(&zeros), &domain), &domain, &on_line(&zeros));
        let finest = Search::new().tolerance(0.0).roots(factored::model(&zeros), &domain);
        assert_true(&finest, &domain, &on_line(&zeros));
    }
}

#[test]
fn a_multiple_root_is_one_undecided_box() {
    let mut random = Random(3);
    let domain = [Interval::new(-5.0, 5.0)];
    for round in 0..12 {
        let multiple = random.whole(16) / 4.0;
        let zeros = [vec![multiple; 2 + round % 2], vec![4.75]].concat();
        let in_factors = roots(factored::model(&zeros), &domain);
        for found in [in_factors, roots(expanded::model(&coefficients(&zeros)), &domain)] {
            assert_true(&found, &domain, &on_line(&[multiple, 4.75]));
            assert_eq!((found.proved.len(), found.undecided.len()), (1, 1), "{found}");
            assert!(found.undecided[0][0].diam() < 1e-3, "{found}");
        }
    }
}

#[test]
fn a_root_on_a_cut_is_proved_once() {
    // The line is first cut at 0, and its halves at ±16.
    let (zeros, domain) = ([-16.0, 0.0, 16.0], [Interval::ENTIRE]);
    let mut proofs = 0;
    let found = Search::new()
        .on_progress(|progress| {
            proofs = progress.proofs();
            std::ops::ControlFlow::Continue(())
        })
        .roots(factored::model(&zeros), &domain);
    assert_decided(&found, &domain, &on_line(&zeros));
    assert!(proofs > zeros.len(), "no root was met from both sides");
}

#[test]
fn systems_lose_invent_and_repeat_no_root() {
    let mut random = Random(4);
    for round in 0..12 {
        let (a, b) = (random.whole(2) / 2.0, random.whole(2) / 2.0);
        let mut z: Vec<_> =
            (0..3).flat_map(|_| [random.whole(1) - 1.0, random.whole(1) + 1.5]).collect();
        let is_double = round % 6 == 5;
        if round % 3 == 2 {
            z[5] = z[4] + if is_double { 0.0 } else { 0.5_f64.powi(8) };
        }
        let mut exact = Vec::new();
        for w in distinct(&z[4..]) {
            for y in [z[2] - b * w, z[3] - b * w] {
                exact.extend([z[0], z[1]].map(|u| vec![u - a * y, y, w]));
            }
        }
        let domain = [Interval::new(-3.0, 3.0); 3];
        let found = Search::new().tolerance(1e-7).roots(sheared::model(&z, a, b), &domain);
        let check = if is_double { assert_true } else { assert_decided };
        check(&found, &domain, &exact);
        assert!(found.undecided.len() <= exact.len(), "{found}");
    }
}
