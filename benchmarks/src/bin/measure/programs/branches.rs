//! Loops whose bodies branch on the data.

use super::data::{Column, Draw, bounds_of, zeros};
use super::{Definition, Instance, N, interval};
use crate::inputs::Bounds;
use benchmarks::Unit;
use interval_dsl::Interval;

interval! {
    INT count_positive(const INTERVAL x[], const INTERVAL y[]) {
        INT c = 0;
        for (INT i = 0; i < x.len(); i++) {
            INTERVAL v = x[i] * x[i] * y[i] - y[i] * y[i] * x[i] + 0.5 * x[i];
            if (Inf(v) > 0.0) c++;
        }
        return c;
    }
}

/// On how many boxes a polynomial is surely positive.
pub struct Count {
    x: Vec<Interval>,
    y: Vec<Interval>,
    count: i64,
}

impl Definition for Count {
    const INPUTS: &[Draw] = &[Draw::usual(N), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), y: columns[1].intervals(), count: 0 }
    }
}

impl Instance for Count {
    fn run(&mut self) {
        self.count = count_positive(&self.x, &self.y);
    }

    fn results(&self) -> Vec<Bounds> {
        vec![Bounds::point(self.count as f64)]
    }
}

interval! {
    VOID widen_over_disc(const INTERVAL x[], const INTERVAL y[], INTERVAL &range) {
        for (INT i = 0; i < x.len(); i++) {
            if (Inf(Sqr(x[i]) + Sqr(y[i])) <= 2.0) range = Hull(range, x[i] * y[i] - x[i]);
        }
    }
}

/// The range of a function over the boxes that may meet a disc.
pub struct FeasibleHull {
    x: Vec<Interval>,
    y: Vec<Interval>,
    range: Interval,
}

impl Definition for FeasibleHull {
    const INPUTS: &[Draw] = &[Draw::usual(N), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), y: columns[1].intervals(), range: Interval::ZERO }
    }
}

impl Instance for FeasibleHull {
    fn reset(&mut self) {
        self.range = Interval::ZERO;
    }

    fn run(&mut self) {
        widen_over_disc(&self.x, &self.y, &mut self.range);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of([&self.range])
    }
}

interval! {
    INTERVAL huber(INTERVAL r) {
        if (Inf(r) >= 1.0) return r - 0.5;
        if (Sup(r) <= -1.0) return -r - 0.5;
        if (Abs(r) <= 1.0) return 0.5 * Sqr(r);
        return Hull(0.5 * Sqr(r), IAbs(r) - 0.5);
    }

    VOID keep_small_losses(const INTERVAL x[], const INTERVAL y[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) {
            INTERVAL loss = huber(x[i] - y[i]);
            if (Sup(loss) < 1.0) z[i] = loss;
        }
    }
}

/// Huber's loss, with early returns, stored where it is small.
pub struct Piecewise {
    x: Vec<Interval>,
    y: Vec<Interval>,
    z: Vec<Interval>,
}

impl Definition for Piecewise {
    const INPUTS: &[Draw] = &[Draw::usual(N), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), y: columns[1].intervals(), z: zeros(N) }
    }
}

impl Instance for Piecewise {
    fn run(&mut self) {
        keep_small_losses(&self.x, &self.y, &mut self.z);
    }

    fn results(&self) -> Vec<Bounds> {
        bounds_of(&self.z)
    }
}

interval! {
    INT total_escape_time(const INTERVAL x[], const INTERVAL y[]) {
        INT total = 0;
        for (INT i = 0; i < x.len(); i++) {
            INTERVAL cx = 0.5 * x[i], cy = 0.5 * y[i], a = cx, b = cy;
            INT k = 0;
            while (k < 12 && Sup(a * a + b * b) < 4.0) {
                INTERVAL t = a * a - b * b + cx;
                b = 2.0 * a * b + cy;
                a = t;
                k++;
            }
            total += k;
        }
        return total;
    }
}

/// How long the orbits of boxes surely stay in the disc around Mandelbrot's set.
pub struct Escape {
    x: Vec<Interval>,
    y: Vec<Interval>,
    total: i64,
}

impl Definition for Escape {
    const INPUTS: &[Draw] = &[Draw::usual(N), Draw::usual(N)];
    const UNIT: Unit = Unit::Element;
    const UNITS_IN_A_RUN: usize = N;

    fn new(columns: &[Column]) -> Self {
        Self { x: columns[0].intervals(), y: columns[1].intervals(), total: 0 }
    }
}

impl Instance for Escape {
    fn run(&mut self) {
        self.total = total_escape_time(&self.x, &self.y);
    }

    fn results(&self) -> Vec<Bounds> {
        vec![Bounds::point(self.total as f64)]
    }
}
