//! A function that is large enough for tables, against its equations one by one, which are code.

use interval_dsl::{Interval, Model, interval};

const N: usize = 24;

macro_rules! equations {
    ($($i:tt)*) => {
        interval! {
            INTERVAL equation(INTERVAL a, INTERVAL b, INTERVAL p, REAL r) {
                return r * Power(a, 3) / b - Sqrt(p + Sqr(b)) * Max(a, 0.5) + a.mul_add(b, p) - Root(a, 3)
                    + 500 * (b - a);
            }
            #[differentiable(x)]
            VOID one(const INTERVAL x[], INTERVAL y[], INTERVAL p, REAL r) {
                y[0] = equation(x[0], x[1], p, r);
            }
            #[differentiable(x)]
            VOID all(const INTERVAL x[], INTERVAL y[], INTERVAL p, REAL r) {
                $(y[$i] = equation(x[$i], x[$i + 1], p, r);)*
            }
        }
    };
}
equations!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);

const P: Interval = Interval::new(0.25, 0.5);

fn sides() -> Vec<Interval> {
    (0..=N).map(|i| Interval::new(0.3, 0.4) + 0.1 * i as f64).collect()
}

#[test]
fn a_table_gives_the_bounds_of_code() {
    let (x, mut y, mut jacobian) = (sides(), [Interval::EMPTY; N], [Interval::EMPTY; N * (N + 1)]);
    assert!(all::model(P, 0.1).derivatives(&x, &mut y, &mut jacobian));
    for (i, row) in jacobian.chunks(N + 1).enumerate() {
        let (mut value, mut slopes) = ([Interval::EMPTY], [Interval::ZERO; N + 1]);
        assert!(one::model(P, 0.1).derivatives(&x[i..i + 2], &mut value, &mut slopes[i..i + 2]));
        assert_eq!((y[i], row), (value[0], &slopes[..]));
    }
}

#[test]
fn a_table_narrows_as_code_does() {
    let mut before = [Interval::new(0.5, 4.0); N + 1];
    before[0] = Interval::new(1.0, 1.5);
    let (mut together, mut in_turn) = (before, before);
    let is_kept = (0..N).all(|i| one::model(P, 0.1).narrow(&mut in_turn[i..i + 2]));
    assert!(is_kept && all::model(P, 0.1).narrow(&mut together));
    assert_ne!(together[N], before[N]);
    assert_eq!(together, in_turn);
    assert!(!all::model(Interval::point(100.0), 0.1).narrow(&mut sides()));
}

#[test]
fn a_table_checks_every_domain() {
    let (mut y, mut jacobian) = ([Interval::EMPTY; N], [Interval::EMPTY; N * (N + 1)]);
    let mut answers = |x: &[Interval], p| {
        let model = all::model(p, 0.1);
        [model.checked_values(x, &mut y), model.derivatives(x, &mut y, &mut jacobian)]
    };
    assert_eq!(answers(&sides(), P), [true; 2]);
    assert_eq!(answers(&sides(), Interval::new(-1.0, 1.0)), [false; 2]);
    for at in 0..=N {
        let mut x = sides();
        // The first is no divisor, but its root has slopes without a bound.
        x[at] = Interval::new(0.0, 1.0);
        assert_eq!(answers(&x, P), [at == 0, false]);
        x[at] = Interval::EMPTY;
        assert_eq!(answers(&x, P), [false; 2]);
    }
}

#[test]
#[should_panic = "index out of bounds"]
fn a_table_checks_its_indices() {
    let (mut y, mut jacobian) = ([Interval::EMPTY; N], [Interval::EMPTY; N * N]);
    let _ = all::derivatives(&sides()[..N], &mut y, P, 0.1, &mut jacobian);
}
