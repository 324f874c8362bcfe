//! Gives any three equations a known root: each is set equal to its value at a random point.

use interval_dsl::Interval;
use oracle::{Generator, Interval as Exact};

#[derive(Debug)]
pub struct Root {
    point: [f64; 3],
    /// Encloses the function's values at the point.
    pub level: [Interval; 3],
    /// A box around the point, which may lie on a face.
    pub domain: [Interval; 3],
}

impl Root {
    pub fn some_of(function: fn(&[Exact]) -> Vec<Exact>) -> impl Iterator<Item = Self> {
        let mut random = Generator::new(3);
        (0..60).filter_map(move |_| Self::at_random(function, &mut random))
    }

    /// `None` if the function may be undefined at the point.
    fn at_random(function: fn(&[Exact]) -> Vec<Exact>, random: &mut Generator) -> Option<Self> {
        let point = [(); 3].map(|()| (random.below(49) as f64 - 24.0) / 8.0);
        let mut reach = || random.pick(&[0.0, 1e-9, 0.5, 7.0, f64::INFINITY]);
        let domain = point.map(|r| Interval::new(r - reach(), r + reach()));
        let values: [Exact; 3] = function(&point.map(Exact::point)).try_into().ok()?;
        let is_defined = values.iter().all(|y| !y.is_empty() && y.diam() < 1e-6);
        let level = || values.map(|y| Interval::new(y.inf(), y.sup()));
        is_defined.then(|| Self { point, level: level(), domain })
    }

    pub fn is_in(&self, sides: &[Interval]) -> bool {
        sides.iter().zip(self.point).all(|(side, r)| side.contains(r))
    }
}
