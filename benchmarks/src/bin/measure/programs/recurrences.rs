//! Programs whose every step needs the results of those before.

use super::data::{Column, Draw, bounds_of, zeros};
use super::{Definition, Instance, ORDER, interval};
use crate::inputs::Bounds;
use benchmarks::Unit;
use interval_dsl::Interval;

const ORBITS: usize = 128;
const TAYLOR_ORDER: usize = 20;

interval! {
    VOID taylor_coefficients(INT p, INTERVAL x[], INTERVAL y[], INTERVAL z[]) {
        for (INT k = 0; k < p; k++) {
            INTERVAL xy = 0, xz = 0;
            for (INT j = 0; j <= k; j++) { xy += x[j] * y[k - j]; xz += x[j] * z[k - j]; }
            x[k + 1] = 10.0 * (y[k] - x[k]) / (k + 1);
            y[k + 1] = (28.0 * x[k] - xz - y[k]) / (k + 1);
            z[k + 1] = (xy - 2.5 * z[k]) / (k + 1);
        }
    }
}

type Series = [Interval; TAYLOR_ORDER + 1];

/// The Taylor coefficients of orbits of the Lorenz system.
pub struct Lorenz {
    p: i64,
    orbits: Vec<[Series; 3]>,
}

impl Definition for Lorenz {
    const INPUTS: &[Draw] = &[Draw::usual(3 * ORBITS)];
    const UNIT: Unit = Unit::Series;
    const UNITS_IN_A_RUN: usize = ORBITS;

    fn new(columns: &[Column]) -> Self {
        let orbit =
            |start: &[Interval]| std::array::from_fn(|axis| [start[axis]; TAYLOR_ORDER + 1]);
        Self {
            p: TAYLOR_ORDER as i64,
            orbits: columns[0].intervals().chunks(3).map(orbit).collect(),
        }
    }
}

impl Instance for Lorenz {
    fn run(&mut self) {
        for [x, y, z] in &mut self.orbits {
            taylor_coefficients(self.p, x, y, z);
        }
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(self.orbits.iter().flatten().flatten())
    }
}

/// Back substitution, on ragged rows that each start at the diagonal.
pub struct Backsolve {
    u: Vec<Vec<Interval>>,
    b: Vec<Interval>,
    x: Vec<Interval>,
}

impl Definition for Backsolve {
    const INPUTS: &[Draw] = &[Draw::usual(ORDER * ORDER), Draw::usual(ORDER)];
    const UNIT: Unit = Unit::Term;
    const UNITS_IN_A_RUN: usize = ORDER * (ORDER + 1) / 2;

    fn new(columns: &[Column]) -> Self {
        let mut u = columns[0].rows(ORDER);
        for (i, row) in u.iter_mut().enumerate() {
            *row = row.split_off(i);
            row[0] += 200.0;
        }
        Self { u, b: columns[1].intervals(), x: zeros(ORDER) }
    }
}

impl Instance for Backsolve {
    fn run(&mut self) {
        let Self { u, b, x } = self;
        interval! {
            for (INT i = u.len() - 1; i >= 0; i--) {
                INTERVAL s = b[i];
                for (INT j = 1; j < u[i].len(); j++) s -= u[i][j] * x[i + j];
                x[i] = s / u[i][0];
            }
        }
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.x)
    }
}
