//! Integer powers, against exact rationals and, for large exponents, 512 bits.

use interval_dsl::{Interval, interval};
use oracle::{Generator, Interval as Reference, SPECIAL_MAGNITUDES, assert_bounds, to_product};
use std::hint::black_box;

const HUGE_EXPONENTS: [i64; 8] = [
    i64::MIN,
    i64::MIN + 1,
    i32::MIN as i64,
    -1_000_001,
    1_000_000,
    i32::MAX as i64,
    i64::MAX - 1,
    i64::MAX,
];

#[track_caller]
fn assert_within(allowed: u64, x: Reference, n: i64) {
    let (got, tightest) = (to_product!(x).powi(n), x.tightest_powi(n));
    let steps = tightest.steps_outside(got.inf(), got.sup());
    assert!(steps.is_some_and(|steps| steps <= allowed), "{x:?}^{n}: {got:?}, not {tightest:?}");
}

/// The step that other exponents may take is too rare to meet, unless they are near 2⁶³.
#[track_caller]
fn check(x: Reference, n: i64) {
    let allowed = match n {
        3 => 2,
        4 => 3,
        _ => u64::from(n.unsigned_abs() > 1 << 45),
    };
    assert_within(allowed, x, n);
}

fn with_either_sign(n: i64, random: &mut Generator) -> i64 {
    random.pick(&[n, -n])
}

#[test]
fn every_sign_case_with_special_bounds() {
    let bounds: Vec<f64> = SPECIAL_MAGNITUDES.iter().flat_map(|&r| [-r, r]).collect();
    for n in (-5..=6).chain([-65, -64, 64, 65]).chain(HUGE_EXPONENTS) {
        check(Reference::EMPTY, n);
        for (at, &lo) in bounds.iter().enumerate() {
            for &hi in &bounds[at..] {
                let Some(x) = Reference::try_new(lo, hi) else { continue };
                check(x, n);
                // The reference has no negative zero.
                assert_eq!(Interval::new(lo, hi).powi(n), to_product!(x).powi(n), "{x:?}^{n}");
            }
        }
    }
}

#[test]
fn small_exponents_at_random() {
    let mut random = Generator::new(1);
    for _ in 0..4000 {
        check(random.interval(), random.below(21) as i64 - 10);
        check(random.ordinary_interval(), random.below(161) as i64 - 80);
    }
}

#[test]
fn exponents_of_every_size_with_powers_in_range() {
    let mut random = Generator::new(2);
    for _ in 0..3000 {
        let n = ((random.bits() >> 1 >> random.below(60)) as i64).max(5);
        let n = with_either_sign(n, &mut random);
        let logarithm = random.below(2200) as f64 - 1100.0;
        let r = (logarithm / n as f64).exp2();
        check(Reference::point(random.pick(&[r, -r])), n);
    }
}

#[test]
fn the_edges_of_overflow_and_underflow() {
    for n in (2..=70).chain([1000, 1_000_001]).flat_map(|n| [n, -n]) {
        for logarithm in [-1075.0, -1074.0, -1050.0, -1022.0, 1024.0] {
            let root = (logarithm / n as f64).exp2();
            for r in [root.next_down(), root, root.next_up()] {
                check(Reference::point(r), n);
                check(Reference::point(-r), n);
            }
        }
    }
}

/// Their powers come closest to an `f64` without being one.
#[test]
fn neighbours_of_one() {
    for steps in (1..=8).chain([1 << 25, 1 << 26, 1 << 27]) {
        for bits in [1_f64.to_bits() - steps, 1_f64.to_bits() + steps] {
            for n in (-70..=70).chain(HUGE_EXPONENTS).chain([-1 << 60, 1 << 60]) {
                check(Reference::point(f64::from_bits(bits)), n);
            }
        }
    }
}

#[test]
fn a_power_that_is_an_f64_is_exact() {
    for base in 2..200_i64 {
        let powers = (1..).map(|n| (n, base.pow(n))).take_while(|&(_, power)| power < 1 << 53);
        for (n, power) in powers {
            assert_eq!(Interval::point(base as f64).powi(n.into()), power as f64);
        }
    }
    let mut power = 5e-324;
    for n in -1074..=1023 {
        assert_eq!(Interval::point(2.0).powi(n), power);
        assert_eq!(Interval::point(-0.5).powi(-n), if n % 2 == 0 { power } else { -power });
        power *= 2.0;
    }
}

#[test]
fn the_reciprocal_of_an_exact_square_is_tightest() {
    let mut random = Generator::new(3);
    for _ in 0..5000 {
        let r = (random.bits() >> 38 >> random.below(26)) as f64 / 1024.0;
        let x = Interval::point(r);
        assert_bounds!(interval!(Power(x, -2)), 1.0 / Reference::point(r * r), "{r}");
    }
}

#[test]
fn a_millionth_power_is_one_step_wide() {
    let x = black_box(Interval::point(1.0000001));
    let power = interval!(Power(x, 1000000));
    assert_bounds!(power, Reference::point(1.0000001).tightest_powi(1_000_000));
    assert_eq!(power.inf().next_up(), power.sup());
}

#[test]
fn a_literal_exponent_in_a_loop_gives_what_the_method_does() {
    let mut random = Generator::new(4);
    let x: Vec<Interval> = (0..203).map(|_| to_product!(random.interval())).collect();
    let (a, mut y) = (Interval::new(1.1, 1.2), x.clone());
    macro_rules! exponents {
        ($($n:literal)*) => {$(
            interval! {
                for (INT i = 0; i < x.len(); i++) y[i] = Power(x[i], $n) * Power(a, $n);
            }
            for (&x, &y) in x.iter().zip(&y) {
                assert_eq!(y, x.powi($n) * a.powi($n), "{x:?}^{}", $n);
            }
        )*};
    }
    exponents!(-3 -2 -1 0 3 4 5 6 1000);
}

#[test]
fn an_interval_exponent_that_is_a_small_whole_point_is_tightest() {
    let mut random = Generator::new(5);
    for _ in 0..2000 {
        let (x, n) = (random.interval(), random.below(64) as i64 + 1);
        let n = with_either_sign(n, &mut random);
        let in_domain = x.intersection(Reference::new(0.0, f64::INFINITY));
        let got = to_product!(x).pow(Interval::point(n as f64));
        assert_bounds!(got, in_domain.tightest_powi(n), "{x:?}^{n}");
    }
}

#[test]
fn no_bit_pattern_panics() {
    let mut random = Generator::new(6);
    let mut field = || match random.below(3) {
        0 => f64::from_bits(random.bits()),
        1 => random.pick(&[f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
        _ => random.special_real(),
    };
    for _ in 0..2000 {
        // SAFETY: an `Interval` is two `f64` in C's layout, and no memory access rests on them.
        let x = unsafe { std::mem::transmute::<[f64; 2], Interval>([field(), field()]) };
        for n in (-5..=6).chain([-64, 64]).chain(HUGE_EXPONENTS) {
            black_box(x.powi(n));
        }
    }
}
