//! `exp`, `log`, `sin` and `cos` are tightest, in every lane of every variant.

use crate::inputs::{self, case_count, fraction};
use interval_dsl::__private::each::{cos_each, exp_each, ln_each, sin_cos_each, sin_each};
use interval_dsl::__private::{Cpu, limit_cpu};
use interval_dsl::Interval;
use oracle::{Generator, Interval as Reference, to_product};
use std::f64::consts::FRAC_PI_2;

#[track_caller]
fn assert_tightest(x: Reference, got: Interval, tightest: Reference) {
    assert!(tightest.has_bounds(got.inf(), got.sup()), "{x:?}: got {got:?}, not {tightest:?}");
}

/// Each bound lies at most two steps from a multiple of π/2, or a little further, where the
/// value starts to round away from ±1.
fn beside_axes(generator: &mut Generator) -> Reference {
    let size = generator.pick(&[3, 8, 19, 20, 21, 40]);
    let first = generator.below(1 << size) as f64 * generator.pick(&[-1.0, 1.0]);
    let [lo, hi] = [first, first + generator.below(5) as f64].map(|quarters| {
        let offset = generator.pick(&[0.0, 0.0, 1e-10, 1e-9, 1e-8, 2e-8, -1e-9, -2e-8]);
        let r = quarters * FRAC_PI_2 + offset;
        generator.pick(&[r.next_down().next_down(), r.next_down(), r, r.next_up()])
    });
    Reference::new(lo, hi)
}

#[test]
fn waves_beside_multiples_of_half_pi() {
    let mut generator = Generator::new(31);
    for _ in 0..4 * case_count() {
        let x = beside_axes(&mut generator);
        assert_tightest(x, to_product!(x).sin(), x.sin());
        assert_tightest(x, to_product!(x).cos(), x.cos());
    }
}

/// Where a function is flat, or its series starts with short terms, the value comes within far less
/// than a step of an `f64`.
#[test]
fn values_next_to_an_f64() {
    for power in 1..=60 {
        for multiple in [-3.0, -1.0, 1.0, 3.0] {
            let small: f64 = multiple / (4_u64 << power) as f64;
            for r in [small, small.ln_1p(), 1.0 + small, (1.0 - small.abs()).acos(), small.asin()] {
                let x = Reference::point(r);
                assert_tightest(x, to_product!(x).exp(), x.exp());
                assert_tightest(x, to_product!(x).log(), x.log());
                assert_tightest(x, to_product!(x).sin(), x.sin());
                assert_tightest(x, to_product!(x).cos(), x.cos());
            }
        }
    }
}

fn bits(x: Interval) -> Option<[u64; 2]> {
    // SAFETY: an interval is two `f64`.
    (!x.is_empty()).then(|| unsafe { std::mem::transmute::<Interval, [u64; 2]>(x) })
}

/// The lanes that are `None` get arbitrary bits, as those that a loop has masked off do.
fn assert_lanes_agree<const N: usize>(arguments: &[Option<Interval>], generator: &mut Generator) {
    for chunk in arguments.chunks_exact(N) {
        let filled: [Interval; N] = std::array::from_fn(|lane| {
            let garbage = [(); 2].map(|()| {
                let choices = [f64::from_bits(generator.bits()), generator.real(), f64::NAN];
                generator.pick(&choices) * generator.pick(&[1.0, 1.0, -1.0, f64::INFINITY])
            });
            // SAFETY: an interval is two `f64`, and only functions that accept any get these.
            chunk[lane].unwrap_or(unsafe { std::mem::transmute::<[f64; 2], Interval>(garbage) })
        });
        let check = |name: &str, each: fn(&mut [Interval; N]), one: fn(Interval) -> Interval| {
            let mut images = filled;
            each(&mut images);
            for (x, image) in chunk.iter().zip(images) {
                if let Some(x) = *x {
                    assert_eq!(bits(image), bits(one(x)), "{name} of {x:?} among {N}");
                }
            }
        };
        check("exp", exp_each, Interval::exp);
        check("log", ln_each, Interval::log);
        check("sin", sin_each, Interval::sin);
        check("cos", cos_each, Interval::cos);
        check("shared sin", |x| sin_cos_each(x, &mut [Interval::EMPTY; N]), Interval::sin);
        check("shared cos", |x| sin_cos_each(&mut x.clone(), x), Interval::cos);
    }
}

#[test]
fn every_variant_and_lane_gives_the_same_bits() {
    let mut generator = Generator::new(32);
    let edges = inputs::intervals(33);
    let arguments: Vec<_> = (0..50 * case_count())
        .map(|_| {
            let x = match generator.below(8) {
                0 => return None,
                1 => generator.pick(&edges),
                2 => beside_axes(&mut generator),
                3 => inputs::interval(&mut generator),
                _ => {
                    let lo = 20.0 * fraction(&mut generator) - 10.0;
                    Reference::new(lo, lo + fraction(&mut generator))
                }
            };
            Some(to_product!(x))
        })
        .collect();
    for cpu in [Cpu::Baseline, Cpu::Avx2, Cpu::Any] {
        limit_cpu(cpu);
        assert_lanes_agree::<1>(&arguments, &mut generator);
        assert_lanes_agree::<4>(&arguments, &mut generator);
        assert_lanes_agree::<8>(&arguments, &mut generator);
    }
}
