//! Loops that call a function of their own invocation.

use super::data::{Column, Draw, bounds_of, zeros};
use super::{Definition, Instance, N, interval};
use crate::inputs::Bounds;
use benchmarks::Unit;
use interval_dsl::Interval;

interval! {
    INTERVAL camel(INTERVAL x, INTERVAL y) { return (4.0 - 2.1*x*x + x*x*x*x/3.0)*x*x + x*y + (4.0*y*y - 4.0)*y*y; }

    VOID camels(const INTERVAL x[], const INTERVAL y[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) z[i] = camel(x[i], y[i]);
    }
}

/// The six-hump camel function on many boxes.
pub struct Call {
    x: Vec<Interval>,
    y: Vec<Interval>,
    z: Vec<Interval>,
}

impl Definition for Call {
    const INPUTS: &[Draw] = &[Draw::usual(N), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), y: columns[1].intervals(), z: zeros(N) }
    }
}

impl Instance for Call {
    fn run(&mut self) {
        camels(&self.x, &self.y, &mut self.z);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.z)
    }
}

interval! {
    INTERVAL horner(const REAL c[], INTERVAL x) {
        INTERVAL sum = 0;
        for (INT k = 0; k < c.len(); k++) sum = sum * x + c[k];
        return sum;
    }

    VOID tabulate(const REAL c[], const INTERVAL x[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) z[i] = horner(c, x[i]);
    }
}

/// A polynomial of degree 10 at many points.
pub struct Horner {
    c: Vec<f64>,
    x: Vec<Interval>,
    z: Vec<Interval>,
}

impl Definition for Horner {
    const INPUTS: &[Draw] = &[Draw::usual(11), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { c: columns[0].reals(), x: columns[1].intervals(), z: zeros(N) }
    }
}

impl Instance for Horner {
    fn run(&mut self) {
        tabulate(&self.c, &self.x, &mut self.z);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.z)
    }
}
