//! Encloses the global minimum of the six-hump camel function by branch and bound.

use interval_dsl::{Interval, interval};
use std::collections::VecDeque;

interval! {
    #![exact_literals]

    INTERVAL camel(INTERVAL x, INTERVAL y) {
        return (4 - 2.1 * Sqr(x) + Power(x, 4) / 3) * Sqr(x) + x * y + 4 * (Sqr(y) - 1) * Sqr(y);
    }

    /// By the mean value theorem, which is much tighter on a small box.
    INTERVAL centred(INTERVAL x, INTERVAL y) {
        REAL u = Mid(x), v = Mid(y);
        INTERVAL by_x = (8 - 8.4 * Sqr(x) + 2 * Power(x, 4)) * x + y;
        INTERVAL by_y = x + (16 * Sqr(y) - 8) * y;
        return camel(u, v) + by_x * (x - u) + by_y * (y - v);
    }
}

#[derive(Clone, Copy)]
struct Patch {
    x: Interval,
    y: Interval,
}

impl Patch {
    fn lower_bound(self) -> f64 {
        camel(self.x, self.y).intersection(centred(self.x, self.y)).inf()
    }

    fn halves(self) -> [Self; 2] {
        if self.x.diam() > self.y.diam() {
            <[_; 2]>::from(self.x.bisect()).map(|x| Self { x, ..self })
        } else {
            <[_; 2]>::from(self.y.bisect()).map(|y| Self { y, ..self })
        }
    }
}

struct Minimum {
    value: Interval,
    /// Every point with that value is in one of these.
    places: Vec<Patch>,
}

/// Ends a search whose patches never get narrow enough. The answer is then wider, and still true.
const MAX_SPLITS: usize = 20_000;

fn minimise(domain: Patch, width: f64) -> Minimum {
    if domain.x.is_empty() || domain.y.is_empty() {
        return Minimum { value: Interval::EMPTY, places: Vec::new() };
    }
    let mut splits = 0;
    let (mut open, mut places, mut best) = (VecDeque::from([domain]), Vec::new(), f64::INFINITY);
    while let Some(patch) = open.pop_front() {
        if patch.lower_bound() > best {
            continue;
        }
        let [x, y] = [patch.x, patch.y].map(|side| Interval::point(side.mid()));
        best = best.min(camel(x, y).sup());
        if patch.x.diam().max(patch.y.diam()) > width && splits < MAX_SPLITS {
            splits += 1;
            open.extend(patch.halves());
        } else {
            places.push(patch);
        }
    }
    places.retain(|patch| patch.lower_bound() <= best);
    let least = places.iter().map(|patch| patch.lower_bound()).fold(best, f64::min);
    Minimum { value: Interval::new(least, best), places }
}

const DOMAIN: Patch = Patch { x: Interval::new(-3.0, 3.0), y: Interval::new(-2.0, 2.0) };

fn main() {
    let Minimum { value, places } = minimise(DOMAIN, 1e-7);
    println!("On {} × {} the minimum is in {value:.13},", DOMAIN.x, DOMAIN.y);
    println!("and is taken only in");
    for is_left in [true, false] {
        let side = || places.iter().filter(|patch| (patch.x.mid() < 0.0) == is_left);
        let x = side().map(|patch| patch.x).fold(Interval::EMPTY, Interval::hull);
        let y = side().map(|patch| patch.y).fold(Interval::EMPTY, Interval::hull);
        println!("  {x:.7} × {y:.7}");
    }
}

#[test]
fn both_global_minima_are_found() {
    let Minimum { value, places } = minimise(DOMAIN, 1e-7);
    assert!(interval!("-1.031628453489877?1").subset(value) && value.diam() < 1e-12, "{value:?}");
    let is_near = |sign: f64, patch: &Patch| {
        patch.x.distance_to(sign * 0.089_842).max(patch.y.distance_to(sign * -0.712_656)) < 2e-6
    };
    let [right, left] =
        [1.0, -1.0].map(|sign| places.iter().filter(|at| is_near(sign, at)).count());
    assert!(right > 0 && left > 0 && right + left == places.len());
}

#[test]
fn a_search_that_cannot_reach_its_width_ends_with_a_true_answer() {
    let plane = Patch { x: Interval::ENTIRE, y: Interval::ENTIRE };
    for (domain, width) in [(plane, 1e-7), (DOMAIN, 0.0)] {
        let Minimum { value, places } = minimise(domain, width);
        assert!(!value.intersection(interval!("-1.031628453489877?1")).is_empty(), "{value:?}");
        let is_near =
            |at: &Patch| at.x.distance_to(0.089_842).max(at.y.distance_to(-0.712_656)) < 2e-6;
        assert!(places.iter().any(is_near));
    }
}

#[test]
fn an_empty_domain_has_no_minimum() {
    let Minimum { value, places } = minimise(Patch { x: Interval::EMPTY, ..DOMAIN }, 1e-7);
    assert!(value.is_empty() && places.is_empty());
}
