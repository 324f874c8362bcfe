//! A quick product of 0 and ∞ is NaN, and must be noticed in every lane in which it counts.

use crate::cpus::on_each_cpu;
use interval_dsl::{Interval, interval};

const COUNT: usize = 16;

fn from_zero() -> Interval {
    Interval::new(0.0, f64::INFINITY)
}

/// `usual` everywhere, but for `special` at one position.
fn with_one(usual: Interval, special: Interval, at: usize) -> Vec<Interval> {
    (0..COUNT).map(|each| if each == at { special } else { usual }).collect()
}

fn require_at_each_position([usual, special]: [Interval; 2], run: impl Fn(usize, &mut [Interval])) {
    for at in 0..COUNT {
        let results = on_each_cpu(|| {
            let mut z = vec![Interval::ZERO; COUNT];
            run(at, &mut z);
            z
        });
        for (cpu, z) in results {
            assert_eq!(z, with_one(usual, special, at), "{cpu:?}, at {at}");
        }
    }
}

#[test]
fn a_value_that_a_branch_leaves_alone_outlasts_an_inner_loop() {
    require_at_each_position([Interval::new(4.0, 5.0), from_zero() + 4.0], |at, z| {
        let x = with_one(Interval::new(0.0, 1.0), from_zero(), at);
        interval! {
            for (INT i = 0; i < x.len(); i++) {
                INTERVAL t = x[i] * x[i], s(1.0);
                if (Inf(x[i]) > 5) t = 1.0;
                for (INT k = 0; k < 2 && Inf(x[i]) < 5; k++) s = s * s + 1;
                z[i] = Abs(t) > 0 ? Hull(t, t) + s - 1 : t;
            }
        }
    });
}

#[test]
fn a_value_that_a_branch_leaves_alone_meets_a_recurrence() {
    require_at_each_position([Interval::new(0.0, 1.0), from_zero()], |at, z| {
        let (x, mut last) = (with_one(Interval::new(0.0, 1.0), from_zero(), at), Interval::ONE);
        interval! {
            for (INT i = 0; i < x.len(); i++) {
                INTERVAL t = x[i] * x[i];
                if (Inf(x[i]) > 5) t = last;
                z[i] = t;
                last = t;
            }
        }
    });
}

#[test]
fn a_value_that_all_lanes_share_is_wanted_by_one() {
    require_at_each_position([Interval::ZERO, from_zero()], |at, z| {
        let (x, shared) = (with_one(Interval::ZERO, Interval::ONE, at), [[from_zero(); 2]]);
        interval! {
            for (INT i = 0; i < x.len(); i++) {
                if (Inf(x[i]) > 0) z[i] = Hull(shared[0][0] * shared[0][1], x[i] * x[i]);
            }
        }
    });
}
