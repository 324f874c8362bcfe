//! Programs on data in structs.

use super::data::{Column, Draw, bounds_of, zeros};
use super::{Definition, Instance, N, interval};
use crate::inputs::Bounds;
use benchmarks::Unit;
use interval_dsl::Interval;

struct Point {
    x: f64,
    y: f64,
    z: f64,
}

#[inline(never)]
fn orientation(a: &Point, b: &Point, c: &Point, d: &Point) -> i64 {
    interval! {
        INTERVAL ax = INTERVAL(a.x) - d.x, ay = INTERVAL(a.y) - d.y, az = INTERVAL(a.z) - d.z;
        INTERVAL bx = INTERVAL(b.x) - d.x, by = INTERVAL(b.y) - d.y, bz = INTERVAL(b.z) - d.z;
        INTERVAL cx = INTERVAL(c.x) - d.x, cy = INTERVAL(c.y) - d.y, cz = INTERVAL(c.z) - d.z;
        INTERVAL det = ax * (by * cz - bz * cy) - ay * (bx * cz - bz * cx) + az * (bx * cy - by * cx);
        Inf(det) > 0.0 ? 1 : Sup(det) < 0.0 ? -1 : 0
    }
}

/// The orientation of each four neighbours in a list of points.
pub struct Predicate {
    points: Vec<Point>,
    signs: Vec<i64>,
}

impl Definition for Predicate {
    const INPUTS: &[Draw] = &[Draw::usual(3 * N)];
    const UNIT: Unit = Unit::Call;
    const UNITS_IN_A_RUN: usize = N - 3;

    fn new(columns: &[Column]) -> Self {
        let point = |p: &[f64]| Point { x: p[0], y: p[1], z: p[2] };
        Self { points: columns[0].reals().chunks(3).map(point).collect(), signs: vec![0; N - 3] }
    }
}

impl Instance for Predicate {
    fn run(&mut self) {
        for (sign, p) in self.signs.iter_mut().zip(self.points.windows(4)) {
            *sign = orientation(&p[0], &p[1], &p[2], &p[3]);
        }
    }

    fn results(&self) -> Vec<Bounds> {
        self.signs.iter().map(|&sign| Bounds::point(sign as f64)).collect()
    }
}

struct Pair {
    x: Interval,
    y: Interval,
}

/// An expression on the fields of each element.
pub struct Structs {
    q: Vec<Pair>,
    z: Vec<Interval>,
}

impl Definition for Structs {
    const INPUTS: &[Draw] = &[Draw::usual(N), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        let pairs = columns[0].intervals().into_iter().zip(columns[1].intervals());
        Self { q: pairs.map(|(x, y)| Pair { x, y }).collect(), z: zeros(N) }
    }
}

impl Instance for Structs {
    fn run(&mut self) {
        let Self { q, z } = self;
        interval! {
            for (INT i = 0; i < N; i++) z[i] = q[i].x * q[i].y + q[i].x * q[i].x - q[i].y;
        }
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.z)
    }
}

struct Particle {
    position: [f64; 3],
    squared_distance: Interval,
}

/// The squared distance of each particle from a centre, written to a field.
pub struct Particles {
    p: Vec<Particle>,
    centre: [f64; 3],
}

impl Definition for Particles {
    const INPUTS: &[Draw] = &[Draw::usual(3 * N), Draw::usual(3)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        let triple = |p: &[f64]| [p[0], p[1], p[2]];
        let particle = |position| Particle { position, squared_distance: Interval::point(0.0) };
        Self {
            p: columns[0].reals().chunks(3).map(triple).map(particle).collect(),
            centre: triple(&columns[1].reals()),
        }
    }
}

impl Instance for Particles {
    fn run(&mut self) {
        let Self { p, centre } = self;
        interval! {
            for (INT i = 0; i < p.len(); i++) {
                INTERVAL dx = INTERVAL(p[i].position[0]) - centre[0];
                INTERVAL dy = INTERVAL(p[i].position[1]) - centre[1];
                INTERVAL dz = INTERVAL(p[i].position[2]) - centre[2];
                p[i].squared_distance = Sqr(dx) + Sqr(dy) + Sqr(dz);
            }
        }
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(self.p.iter().map(|particle| &particle.squared_distance))
    }
}
