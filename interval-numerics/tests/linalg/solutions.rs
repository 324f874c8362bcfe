//! Each enclosure holds the exact solutions, and is as narrow as promised.

use crate::{on_each_cpu, rational};
use interval_numerics::linalg::{SolveError, inverse, product, solve};
use interval_numerics::nalgebra::DMatrix;
use interval_runtime::Interval;
use oracle::Generator;

type Reals = DMatrix<f64>;
type Intervals = DMatrix<Interval>;

/// Elements from -1 to 1.
fn uniform(random: &mut Generator, rows: usize, columns: usize) -> Reals {
    Reals::from_fn(rows, columns, |_, _| (random.bits() >> 11) as f64 / (1_u64 << 52) as f64 - 1.0)
}

/// Its singular values fall evenly in logarithm.
fn with_condition(random: &mut Generator, n: usize, condition: f64) -> Reals {
    let mut left = uniform(random, n, n).qr().q();
    for (j, mut column) in left.column_iter_mut().enumerate() {
        column *= condition.powf(-(j as f64) / (n - 1) as f64);
    }
    left * uniform(random, n, n).qr().q()
}

fn binomial(n: usize, k: usize) -> u128 {
    (1..=k).fold(1, |value, i| value * (n + 1 - i) as u128 / i as u128)
}

#[track_caller]
fn assert_encloses(x: &Intervals, a: &Reals, b: &Reals) {
    let exact = rational::solve(a, b).expect("a singular matrix was proved regular");
    assert!(x.iter().zip(&exact).all(|(&x, r)| rational::holds(x, r)), "{a:?} {b:?} {x:?}");
}

#[track_caller]
fn assert_few_steps_wide(x: &Intervals) {
    for x in x {
        assert!(x.sup() <= (0..4).fold(x.inf(), |r, _| r.next_up()), "{x:?}");
    }
}

#[track_caller]
fn check_sharp(a: &Reals, b: &Reals) {
    let x = solve(a, b).unwrap();
    assert_encloses(&x, a, b);
    assert_few_steps_wide(&x);
}

/// A failure is allowed, and a wrong success is not. Tells which it was.
#[track_caller]
fn check_if_solved(a: &Reals, b: &Reals) -> bool {
    solve(a, b).inspect(|x| assert_encloses(x, a, b)).is_ok()
}

#[test]
fn random_systems() {
    on_each_cpu(|_| {
        let mut random = Generator::new(1);
        for n in (1..=9).chain([24]) {
            check_sharp(&uniform(&mut random, n, n), &uniform(&mut random, n, 2));
        }
    });
}

#[test]
fn conditions_up_to_1e13_give_a_few_steps() {
    let mut random = Generator::new(2);
    for n in [2, 3, 4, 10, 25] {
        for condition in [1e6, 1e10, 1e13] {
            check_sharp(&with_condition(&mut random, n, condition), &uniform(&mut random, n, 1));
        }
    }
}

#[test]
fn a_small_element_of_the_solution_is_as_sharp_as_the_rest() {
    let mut random = Generator::new(8);
    let a = with_condition(&mut random, 12, 1e13);
    let mut x = uniform(&mut random, 12, 1);
    x[5] = 0.0;
    // Rounding the right side moves the solution, by about a thousandth.
    check_sharp(&a, &(&a * x));

    let large = with_condition(&mut random, 100, 1e13);
    assert_few_steps_wide(&solve(&large, &uniform(&mut random, 100, 4)).unwrap());
}

#[test]
fn hilbert_matrices() {
    for n in 1..=16 {
        let a = Reals::from_fn(n, n, |i, j| 1.0 / (i + j + 1) as f64);
        let b = Reals::repeat(n, 1, 1.0);
        if n <= 10 {
            check_sharp(&a, &b);
            let x = inverse(&a).unwrap();
            assert_encloses(&x, &a, &Reals::identity(n, n));
            assert_few_steps_wide(&x);
        } else {
            assert!(check_if_solved(&a, &b) || n > 11);
        }
    }
}

#[test]
fn boothroyd_matrices() {
    for n in 1..=15 {
        let a = Reals::from_fn(n, n, |i, j| {
            (binomial(n + i, i) * binomial(n - 1, j) * n as u128 / (i + j + 1) as u128) as f64
        });
        assert!(check_if_solved(&a, &Reals::from_fn(n, 1, |i, _| (i + 1) as f64)) || n > 10);
        // The inverse is the same matrix, with the signs of a chessboard.
        if n <= 10 {
            let x = inverse(&a).unwrap();
            let signed = a.map_with_location(|i, j, r| if (i + j) % 2 == 0 { r } else { -r });
            assert!(x.iter().zip(&signed).all(|(x, &r)| x.contains(r)));
            assert_few_steps_wide(&x);
        }
    }
}

#[test]
fn badly_scaled_systems() {
    let mut random = Generator::new(3);
    for round in 0..60 {
        let n = 2 + round % 5;
        let mut scales = |most: f64| uniform(&mut random, n, 1).map(|r| 10_f64.powf(most * r));
        let (rows, columns) = (scales(140.0), scales(140.0));
        let a = uniform(&mut random, n, n).map_with_location(|i, j, r| r * rows[i] * columns[j]);
        check_sharp(&a, &uniform(&mut random, n, 1).component_mul(&rows));
    }
    for scale in [1e308, 1e-308, 1e-320] {
        check_sharp(&(uniform(&mut random, 4, 4) * scale), &(uniform(&mut random, 4, 1) * scale));
    }
}

#[test]
fn nearly_singular_systems() {
    let mut random = Generator::new(4);
    let mut solved = 0;
    for round in 0..150 {
        let n = 2 + round % 5;
        let a = with_condition(&mut random, n, 10_f64.powf(14.0 + round as f64 / 30.0));
        solved += usize::from(check_if_solved(&a, &uniform(&mut random, n, 1)));
    }
    assert!((50..150).contains(&solved), "{solved}");
}

#[test]
fn systems_of_extreme_numbers() {
    let mut random = Generator::new(5);
    let mut solved = 0;
    for round in 0..600 {
        let n = 1 + round % 3;
        let mut draw = |columns| Reals::from_fn(n, columns, |_, _| random.real());
        solved += usize::from(check_if_solved(&draw(n), &draw(1)));
    }
    assert!(solved > 300, "{solved}");
}

fn widen(matrix: &Reals, radius: f64) -> Intervals {
    matrix.map(|r| r + Interval::sym_hull(radius))
}

/// The extremes of the solutions are at the systems with `aᵢⱼ` at the end that `yᵢ zⱼ` picks, and
/// `bᵢ` at the other end from `yᵢ`'s, for vectors of signs `y` and `z` (Rohn).
#[test]
fn every_extreme_vertex_system_is_enclosed() {
    let mut random = Generator::new(6);
    let mut solved = 0;
    for round in 0..90 {
        let n = 1 + round % 3;
        let a =
            widen(&uniform(&mut random, n, n), random.pick(&[0.0, 1e-15, 1e-3, 0.03, 0.1, 0.2]));
        let b = widen(&uniform(&mut random, n, 1), random.pick(&[0.0, 1e-9, 0.5]));
        let (Ok(x), Ok(a_inverse)) = (solve(&a, &b), inverse(&a)) else { continue };
        solved += 1;
        let end = |x: Interval, bit: usize| if bit & 1 == 0 { x.inf() } else { x.sup() };
        for (y, z) in (0..1 << n).flat_map(|y| (0..1 << n).map(move |z| (y, z))) {
            let vertex = a.map_with_location(|i, j, x| end(x, y >> i ^ z >> j));
            assert_encloses(&x, &vertex, &b.map_with_location(|i, _, x| end(x, !y >> i)));
            assert_encloses(&a_inverse, &vertex, &Reals::identity(n, n));
        }
    }
    assert!(solved > 60, "{solved}");
}

/// The widths of the Hansen-Bliek-Rohn enclosure for `c x = b`, by Ning and Kearfott's formula.
fn reference_widths(c: &Intervals, b: &Intervals) -> Vec<f64> {
    let m = c.map_with_location(|i, j, x| if i == j { x.mig() } else { -x.mag() });
    let m_inverse = m.clone().lu().try_inverse().unwrap();
    let u = &m_inverse * b.map(Interval::mag);
    let width = |i: usize| {
        let d = m_inverse[(i, i)];
        let (alpha, beta) = (m[(i, i)] - 1.0 / d, u[i] / d - b[i].mag());
        ((b[i] + Interval::sym_hull(beta)) / (c[(i, i)] + Interval::sym_hull(alpha))).diam()
    };
    (0..c.nrows()).map(width).collect()
}

#[test]
fn h_matrices_are_solved_as_tightly_as_by_hansen_bliek_rohn() {
    let mut random = Generator::new(7);
    for n in [2, 3, 5, 12] {
        for spectral_radius in [1e-6, 0.01, 0.1, 0.24, 0.3, 0.7, 0.99, 0.999_999] {
            let mid = uniform(&mut random, n, n);
            let r = mid.clone().lu().try_inverse().unwrap();
            // With one radius for all elements, `|R| rad(A)` has rank 1, and this spectral radius.
            let a = widen(&mid, spectral_radius / r.abs().sum());
            let b = widen(&uniform(&mut random, n, 1), 0.1 * spectral_radius);
            let x = solve(&a, &b).unwrap();
            for (x, width) in x.iter().zip(reference_widths(&product(&r, &a), &product(&r, &b))) {
                assert!(x.diam() <= 1.01 * width, "{n} {spectral_radius}: {x:?}, not {width}");
            }
            let too_wide = widen(&mid, 1.000_001 / r.abs().sum());
            assert_eq!(solve(&too_wide, &b), Err(SolveError::PossiblySingular));
        }
    }
}

#[test]
fn an_h_matrix_need_not_be_diagonally_dominant() {
    let a = Intervals::from_fn(12, 12, |i, j| match j as isize - i as isize {
        0 => Interval::new(0.9, 1.1),
        1.. => Interval::sym_hull(50.0),
        _ => Interval::ZERO,
    });
    let b = Reals::repeat(12, 1, 1.0);
    assert_encloses(&solve(&a, &b).unwrap(), &a.map(Interval::inf), &b);
}
