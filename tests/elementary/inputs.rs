//! Arguments at which elementary functions go wrong.

use oracle::{Generator, Interval};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const INF: f64 = f64::INFINITY;

pub fn case_count() -> usize {
    std::env::var("ELEMENTARY_CASES")
        .map_or(150, |count| count.parse().expect("ELEMENTARY_CASES is a count"))
}

/// Edges of domains, of overflow and underflow, and of the product's special cases.
fn edges() -> [f64; 17] {
    let power_of_two = |exponent| 2f64.powi(exponent);
    [
        0.0,
        f64::MIN_POSITIVE / 4.0,
        f64::MIN_POSITIVE,
        power_of_two(-27),
        1.0,
        FRAC_PI_2,
        PI,
        TAU,
        19.061547465398498,
        708.3964185322641,
        709.782712893384,
        710.4758600739439,
        745.1332191019411,
        power_of_two(27),
        power_of_two(53),
        // The `f64` that is closest to a multiple of π/2.
        6381956970095103.0 * power_of_two(797),
        f64::MAX,
    ]
}

pub fn fraction(generator: &mut Generator) -> f64 {
    (generator.bits() >> 11) as f64 / (1u64 << 53) as f64
}

pub fn real(generator: &mut Generator) -> f64 {
    let sign = generator.pick(&[-1.0, 1.0]);
    let scale = 2f64.powi(generator.below(60) as i32);
    let share = fraction(generator);
    sign * match generator.below(9) {
        0 => share,
        1 => 1.0 + (share - 0.5) / scale,
        2 => share * scale,
        3 => share / scale,
        4 => (share * scale).round() * FRAC_PI_2,
        5 => 700.0 + 50.0 * share,
        6 => generator.special_real(),
        _ => generator.ordinary_real(),
    }
}

pub fn interval(generator: &mut Generator) -> Interval {
    let first = real(generator);
    match generator.below(8) {
        0 => generator.special_interval(),
        1 => Interval::new(first, real(generator)),
        2 => Interval::new(first, first.next_up()),
        3 | 4 => Interval::new(first, first + 8.0 * fraction(generator)),
        _ => Interval::point(first),
    }
}

/// Every interval between these bounds, and the empty one.
pub fn grid(bounds: &[f64]) -> Vec<Interval> {
    let from = |(i, &lo): (usize, &f64)| {
        bounds[i..].iter().filter_map(move |&hi| Interval::try_new(lo, hi))
    };
    bounds.iter().enumerate().flat_map(from).chain([Interval::EMPTY]).collect()
}

pub fn intervals(seed: u64) -> Vec<Interval> {
    let mut all = grid(&[-INF, -2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0, INF]);
    for edge in edges() {
        for r in [edge.next_down(), edge, edge.next_up()] {
            all.extend(Interval::try_new(r, r).into_iter().flat_map(|x| [x, -x]));
        }
    }
    let mut generator = Generator::new(seed);
    all.extend((0..case_count()).map(|_| interval(&mut generator)));
    all
}
