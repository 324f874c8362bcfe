//! Programs that feed midpoints back into intervals.

use super::data::{Column, Draw, bounds_of, zeros};
use super::{Definition, Instance, N, interval};
use crate::inputs::Bounds;
use benchmarks::Unit;
use interval_dsl::Interval;

interval! {
    INTERVAL f(INTERVAL x, REAL c) { return x * x * x - c; }
    INTERVAL df(INTERVAL x) { return 3.0 * x * x; }

    INTERVAL cube_root(REAL c) {
        INTERVAL x(1.0, 2.0);
        for (INT k = 0; k < 6; k++) { INTERVAL m = Mid(x); if (!Intersection(x, x, m - f(m, c) / df(x))) break; }
        return x;
    }

    VOID cube_roots(const INTERVAL x[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) z[i] = cube_root(Inf(4.0 + x[i]));
    }
}

/// As [`Newton`], with the loop over the starts inside the macro.
pub struct Newtons {
    x: Vec<Interval>,
    z: Vec<Interval>,
}

impl Definition for Newtons {
    const INPUTS: &[Draw] = &[Draw::usual(N)];
    const UNIT: Unit = Unit::Root;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), z: zeros(N) }
    }
}

impl Instance for Newtons {
    fn run(&mut self) {
        cube_roots(&self.x, &mut self.z);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.z)
    }
}

/// Cube roots by six steps of the interval Newton method.
pub struct Newton {
    c: Vec<f64>,
    roots: Vec<Interval>,
}

impl Definition for Newton {
    const INPUTS: &[Draw] = &[Draw { length: N, range: 2.0..6.0 }];
    const UNIT: Unit = Unit::Root;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { c: columns[0].reals(), roots: zeros(N) }
    }
}

impl Instance for Newton {
    fn run(&mut self) {
        for (root, &c) in self.roots.iter_mut().zip(&self.c) {
            *root = cube_root(c);
        }
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.roots)
    }
}

interval! {
    VOID mean_value_forms(const INTERVAL x[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) {
            REAL m = Mid(x[i]);
            INTERVAL at_middle = ((INTERVAL(m) - 2.0) * m + 0.5) * m - 1.0;
            INTERVAL slope = (3.0 * x[i] - 4.0) * x[i] + 0.5;
            z[i] = at_middle + slope * (x[i] - m);
        }
    }
}

/// The range of a cubic, by its mean value form.
pub struct MeanValue {
    x: Vec<Interval>,
    z: Vec<Interval>,
}

impl Definition for MeanValue {
    const INPUTS: &[Draw] = &[Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), z: zeros(N) }
    }
}

impl Instance for MeanValue {
    fn run(&mut self) {
        mean_value_forms(&self.x, &mut self.z);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.z)
    }
}
