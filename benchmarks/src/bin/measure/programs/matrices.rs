//! Loops in loops, over square matrices.

use super::data::{Column, Draw, bounds_of, zeros};
use super::{Definition, Instance, ORDER, interval};
use crate::inputs::Bounds;
use benchmarks::Unit;
use interval_dsl::Interval;

interval! {
    VOID multiply(INT n, const INTERVAL a[], const INTERVAL b[], INTERVAL c[]) {
        for (INT i = 0; i < n; i++) for (INT j = 0; j < n; j++) {
            INTERVAL s = 0;
            for (INT k = 0; k < n; k++) s += a[i * n + k] * b[k * n + j];
            c[i * n + j] = s;
        }
    }
}

/// The product of flat matrices.
pub struct Matmul {
    n: i64,
    a: Vec<Interval>,
    b: Vec<Interval>,
    c: Vec<Interval>,
}

impl Definition for Matmul {
    const INPUTS: &[Draw] = &[Draw::usual(ORDER * ORDER), Draw::usual(ORDER * ORDER)];
    const UNIT: Unit = Unit::Term;
    const UNITS_IN_A_RUN: usize = ORDER.pow(3);

    fn new(columns: &[Column]) -> Self {
        let (a, b) = (columns[0].intervals(), columns[1].intervals());
        Self { n: ORDER as i64, a, b, c: zeros(ORDER * ORDER) }
    }
}

impl Instance for Matmul {
    fn run(&mut self) {
        multiply(self.n, &self.a, &self.b, &mut self.c);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.c)
    }
}

/// The product of matrices that are lists of rows.
pub struct Nested {
    a: Vec<Vec<Interval>>,
    b: Vec<Vec<Interval>>,
    c: Vec<Vec<Interval>>,
}

impl Definition for Nested {
    const INPUTS: &[Draw] = &[Draw::usual(ORDER * ORDER), Draw::usual(ORDER * ORDER)];
    const UNIT: Unit = Unit::Term;
    const UNITS_IN_A_RUN: usize = ORDER.pow(3);

    fn new(columns: &[Column]) -> Self {
        Self { a: columns[0].rows(ORDER), b: columns[1].rows(ORDER), c: vec![zeros(ORDER); ORDER] }
    }
}

impl Instance for Nested {
    fn run(&mut self) {
        let Self { a, b, c } = self;
        let n = a.len();
        interval! {
            for (INT i = 0; i < n; i++) for (INT j = 0; j < n; j++) {
                INTERVAL s = 0;
                for (INT k = 0; k < n; k++) s += a[i][k] * b[k][j];
                c[i][j] = s;
            }
        }
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(self.c.iter().flatten())
    }
}

interval! {
    VOID eliminate(INT n, INTERVAL a[]) {
        for (INT k = 0; k < n; k++) for (INT i = k + 1; i < n; i++) {
            INTERVAL l = a[i * n + k] / a[k * n + k];
            for (INT j = k + 1; j < n; j++) a[i * n + j] -= l * a[k * n + j];
        }
    }
}

/// Elimination in place, on a matrix whose diagonal dominates.
pub struct Gauss {
    n: i64,
    original: Vec<Interval>,
    a: Vec<Interval>,
}

impl Definition for Gauss {
    const INPUTS: &[Draw] = &[Draw::usual(ORDER * ORDER)];
    const UNIT: Unit = Unit::Update;
    const UNITS_IN_A_RUN: usize = (ORDER - 1) * ORDER * (2 * ORDER - 1) / 6;

    fn new(columns: &[Column]) -> Self {
        let mut original = columns[0].intervals();
        original.iter_mut().step_by(ORDER + 1).for_each(|diagonal| *diagonal += 200.0);
        Self { n: ORDER as i64, original, a: zeros(ORDER * ORDER) }
    }
}

impl Instance for Gauss {
    fn reset(&mut self) {
        self.a.copy_from_slice(&self.original);
    }

    fn run(&mut self) {
        eliminate(self.n, &mut self.a);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.a)
    }
}

interval! {
    VOID diffuse(INT n, const INTERVAL u[], INTERVAL v[]) {
        for (INT i = 1; i < n - 1; i++) for (INT j = 1; j < n - 1; j++) {
            INTERVAL around = u[(i - 1) * n + j] + u[(i + 1) * n + j] + u[i * n + j - 1] + u[i * n + j + 1];
            v[i * n + j] = u[i * n + j] + 0.1 * (around - 4.0 * u[i * n + j]);
        }
    }
}

/// One step of the heat equation on a grid.
pub struct Stencil {
    n: i64,
    u: Vec<Interval>,
    v: Vec<Interval>,
}

impl Definition for Stencil {
    const INPUTS: &[Draw] = &[Draw::usual(ORDER * ORDER)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = (ORDER - 2).pow(2);

    fn new(columns: &[Column]) -> Self {
        Self { n: ORDER as i64, u: columns[0].intervals(), v: zeros(ORDER * ORDER) }
    }
}

impl Instance for Stencil {
    fn run(&mut self) {
        diffuse(self.n, &self.u, &mut self.v);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.v)
    }
}
