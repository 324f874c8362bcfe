//! Classic test systems, with the times of two other solvers.
//!
//! The times are stated baselines, from one run on one thread of an AMD Zen 5: `allsol` of
//! Masahide Kashiwagi's kv, and Ibex 2.9 with HC4, ACID and Newton but no linear programming. Both
//! prove the number of roots given here.

use interval_dsl::solve::{self, Roots};
use interval_dsl::{Interval, interval};

pub struct System {
    pub name: &'static str,
    pub solve: fn() -> Roots,
    pub roots: usize,
    pub kv_ms: f64,
    pub ibex_ms: f64,
}

pub const SYSTEMS: [System; 6] = [
    System {
        name: "caprasse",
        solve: || solve::roots(caprasse::model(), &[Interval::new(-10.0, 10.0); 4]),
        roots: 18,
        kv_ms: 283.0,
        ibex_ms: 426.0,
    },
    System {
        name: "brown5",
        solve: || solve::roots(brown5::model(), &[Interval::new(-10.0, 10.0); 5]),
        roots: 3,
        kv_ms: 50.0,
        ibex_ms: 39.0,
    },
    System {
        name: "broyden8",
        solve: || solve::roots(broyden8::model(), &[Interval::new(-100.0, 100.0); 8]),
        roots: 2,
        kv_ms: 24.0,
        ibex_ms: 6.0,
    },
    System {
        name: "trig5",
        solve: || solve::roots(trig5::model(), &[Interval::new(0.001, 6.25); 5]),
        roots: 3,
        kv_ms: 70.0,
        ibex_ms: 53.0,
    },
    System {
        name: "bratu8",
        solve: || solve::roots(bratu8::model(), &[Interval::new(-1.0, 8.0); 8]),
        roots: 2,
        kv_ms: 16.0,
        ibex_ms: 9.0,
    },
    System {
        name: "eco6",
        solve: || solve::roots(eco6::model(), &[Interval::new(-100.0, 100.0); 6]),
        roots: 4,
        kv_ms: 19957.0,
        ibex_ms: 23.0,
    },
];

// Spelt as the other solvers got them: `x * x` is not `Sqr(x)`.
interval! {
    #[differentiable]
    VOID caprasse(const INTERVAL x[], INTERVAL y[]) {
        y[0] = -2 * x[0] + 2 * x[3] * x[0] * x[1] - x[2] + x[1] * x[1] * x[2];
        y[1] = 2 + 4 * x[0] * x[0] - 10 * x[3] * x[1] + 4 * x[3] * x[0] * x[0] * x[1]
            - 10 * x[1] * x[1] + 2 * x[3] * x[1] * x[1] * x[1] + 4 * x[0] * x[2] - x[0] * x[0] * x[0] * x[2] + 4 * x[0] * x[1] * x[1] * x[2];
        y[2] = -x[0] + x[3] * x[3] * x[0] - 2 * x[2] + 2 * x[3] * x[1] * x[2];
        y[3] = 2 - 10 * x[3] * x[3] - 10 * x[3] * x[1] + 2 * x[3] * x[3] * x[3] * x[1]
            + 4 * x[0] * x[2] + 4 * x[3] * x[3] * x[0] * x[2] + 4 * x[2] * x[2] + 4 * x[3] * x[1] * x[2] * x[2] - x[0] * x[2] * x[2] * x[2];
    }

    #[differentiable]
    VOID brown5(const INTERVAL x[], INTERVAL y[]) {
        y[0] = x[0] + x[0] + x[1] + x[2] + x[3] + x[4] - 6;
        y[1] = x[1] + x[0] + x[1] + x[2] + x[3] + x[4] - 6;
        y[2] = x[2] + x[0] + x[1] + x[2] + x[3] + x[4] - 6;
        y[3] = x[3] + x[0] + x[1] + x[2] + x[3] + x[4] - 6;
        y[4] = x[0] * x[1] * x[2] * x[3] * x[4] - 1;
    }

    #[differentiable]
    VOID broyden8(const INTERVAL x[], INTERVAL y[]) {
        y[0] = (3 - 2 * x[0]) * x[0] - 2 * x[1] + 1;
        y[1] = (3 - 2 * x[1]) * x[1] - x[0] - 2 * x[2] + 1;
        y[2] = (3 - 2 * x[2]) * x[2] - x[1] - 2 * x[3] + 1;
        y[3] = (3 - 2 * x[3]) * x[3] - x[2] - 2 * x[4] + 1;
        y[4] = (3 - 2 * x[4]) * x[4] - x[3] - 2 * x[5] + 1;
        y[5] = (3 - 2 * x[5]) * x[5] - x[4] - 2 * x[6] + 1;
        y[6] = (3 - 2 * x[6]) * x[6] - x[5] - 2 * x[7] + 1;
        y[7] = (3 - 2 * x[7]) * x[7] - x[6] + 1;
    }

    #[differentiable]
    VOID trig5(const INTERVAL x[], INTERVAL y[]) {
        y[0] = 5 - Cos(x[0]) - Cos(x[1]) - Cos(x[2]) - Cos(x[3]) - Cos(x[4]) + 1 * (1
            - Cos(x[0])) - Sin(x[0]);
        y[1] = 5 - Cos(x[0]) - Cos(x[1]) - Cos(x[2]) - Cos(x[3]) - Cos(x[4]) + 2 * (1
            - Cos(x[1])) - Sin(x[1]);
        y[2] = 5 - Cos(x[0]) - Cos(x[1]) - Cos(x[2]) - Cos(x[3]) - Cos(x[4]) + 3 * (1
            - Cos(x[2])) - Sin(x[2]);
        y[3] = 5 - Cos(x[0]) - Cos(x[1]) - Cos(x[2]) - Cos(x[3]) - Cos(x[4]) + 4 * (1
            - Cos(x[3])) - Sin(x[3]);
        y[4] = 5 - Cos(x[0]) - Cos(x[1]) - Cos(x[2]) - Cos(x[3]) - Cos(x[4]) + 5 * (1
            - Cos(x[4])) - Sin(x[4]);
    }

    #[differentiable]
    VOID bratu8(const INTERVAL x[], INTERVAL y[]) {
        y[0] = 0 - 2 * x[0] + x[1] + Exp(x[0]) / 81;
        y[1] = x[0] - 2 * x[1] + x[2] + Exp(x[1]) / 81;
        y[2] = x[1] - 2 * x[2] + x[3] + Exp(x[2]) / 81;
        y[3] = x[2] - 2 * x[3] + x[4] + Exp(x[3]) / 81;
        y[4] = x[3] - 2 * x[4] + x[5] + Exp(x[4]) / 81;
        y[5] = x[4] - 2 * x[5] + x[6] + Exp(x[5]) / 81;
        y[6] = x[5] - 2 * x[6] + x[7] + Exp(x[6]) / 81;
        y[7] = x[6] - 2 * x[7] + Exp(x[7]) / 81;
    }

    #[differentiable]
    VOID eco6(const INTERVAL x[], INTERVAL y[]) {
        y[0] = (x[0] + x[0] * x[1] + x[1] * x[2] + x[2] * x[3] + x[3] * x[4]) * x[5] - 1;
        y[1] = (x[1] + x[0] * x[2] + x[1] * x[3] + x[2] * x[4]) * x[5] - 2;
        y[2] = (x[2] + x[0] * x[3] + x[1] * x[4]) * x[5] - 3;
        y[3] = (x[3] + x[0] * x[4]) * x[5] - 4;
        y[4] = (x[4]) * x[5] - 5;
        y[5] = x[0] + x[1] + x[2] + x[3] + x[4] + 1;
    }
}
