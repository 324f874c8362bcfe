//! Branches and loops.

use crate::iv;
use interval_dsl::{Interval, interval};

#[test]
fn else_binds_to_the_nearest_if() {
    let sign = |x: Interval| {
        interval! {
            INT sign = 0;
            if (!(0 <= x * 2)) if (Inf(x) > 0) sign = 1; else sign = -1;
            sign
        }
    };
    assert_eq!([iv(1, 2), iv(-1, 1), iv(-2, -1)].map(sign), [1, 0, -1]);
}

#[test]
fn while_tests_first_and_do_tests_last() {
    interval! {
        INTERVAL a(0, 1), b(0, 1);
        INT steps = 0;
        while (Diam(a) > 0.1) { a /= 2; ++steps; }
        while (Diam(b) > 1) b /= 2;
        do b /= 2; while (Diam(b) > 1);
    }
    assert_eq!((a, b, steps), (iv(0, 0.0625), iv(0, 0.5), 4));
}

#[test]
fn continue_runs_the_step_and_break_leaves_one_loop() {
    interval! {
        INTERVAL sum = 0;
        INT i, last;
        for (i = 0, last = 0; i < 10; i++, last--) {
            if (i % 2 == 0) continue;
            for (;;) { sum += i * "[1, 2]"; break; }
            if (Sup(sum) > 10) break;
        }
    }
    assert_eq!((sum, i, last), (iv(9, 18), 5, -5));
}

#[test]
fn jumps_reach_the_rust_around() {
    fn first_large(all: &[Interval]) -> Interval {
        let mut sum = iv(0, 0);
        for x in all {
            interval! {
                INTERVAL square = x * x;
                if (0 <= square) continue;
                sum += square * 2;
                if (Inf(square) > 50) return sum * -1;
                if (Inf(square) > 5) break;
            }
        }
        sum
    }
    assert_eq!(first_large(&[iv(-1, 1), iv(1, 1), iv(3, 3), iv(9, 9)]), iv(20, 20));
    assert_eq!(first_large(&[iv(1, 1), iv(9, 9)]), iv(-164, -164));
}

#[test]
fn an_element_may_depend_on_the_one_before() {
    let (mut sums, mut shifted) = ([iv(1, 2); 11], [iv(1, 2); 11]);
    shifted[10] = iv(5, 5);
    interval! {
        for (INT i = 1; i < sums.len(); i++) sums[i] = sums[i - 1] + sums[i] * 1.0;
        for (INT i = 0; i + 1 < shifted.len(); i++) shifted[i] = shifted[i + 1] * 2;
    }
    assert!((1..).zip(sums).all(|(count, sum)| sum == iv(count, 2 * count)), "{sums:?}");
    assert_eq!(shifted[8..], [iv(2, 4), iv(10, 10), iv(5, 5)]);
}

#[test]
fn a_rust_integer_may_be_the_counter() {
    let (mut x, mut i) = ([iv(1, 2); 11], 0_usize);
    interval! { for (i = 1; i < 10; i++) x[i] *= i; }
    assert_eq!((i, x[0], x[9], x[10]), (10, iv(1, 2), iv(9, 18), iv(1, 2)));
}

#[test]
fn nested_loops_multiply_matrices() {
    let n = 6;
    let a: Vec<_> = (0..36).map(|k| iv(k, k + 1) / 7.0).collect();
    let (mut by_sums, mut by_rows) = (vec![iv(0, 0); n * n], vec![iv(0, 0); n * n]);
    interval! {
        for (INT i = 0; i < n; i++)
            for (INT j = 0; j < n; j++) {
                INTERVAL sum = 0;
                for (INT k = 0; k < n; k++) sum += a[i * n + k] * a[k * n + j];
                by_sums[i * n + j] = sum;
                for (INT k = 0; k < n; k++) by_rows[i * n + k] += a[i * n + j] * a[j * n + k];
            }
    }
    let entry = |at: usize| (0..n).map(|k| a[at / n * n + k] * a[k * n + at % n]).sum();
    let expected: Vec<Interval> = (0..n * n).map(entry).collect();
    assert_eq!((&by_sums, &by_rows), (&expected, &expected));
}

#[test]
fn a_loop_may_call_rust_and_elementary_functions() {
    let (x, mut log) = ([iv(1, 2), iv(3, 4)], Vec::new());
    interval! {
        for (INT i = 0; i < x.len(); i++) log.push(Exp(x[i] * x[i]) * Sin(x[0]) + i);
    }
    assert_eq!(log, [0_u8, 1].map(|i| x[usize::from(i)].sqr().exp() * x[0].sin() + f64::from(i)));
}
