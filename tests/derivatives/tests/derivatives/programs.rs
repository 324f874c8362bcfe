//! Loops, branches, slices and calls.

use crate::quotients::{check, exact};
use interval_dsl::{Interval, interval};
use oracle::Interval as Exact;

interval! {
    INTERVAL power(INTERVAL x, INT n) { if (n == 0) return 1; return x * power(x, n - 1); }
    VOID turn(INTERVAL &a, INTERVAL &b) { INTERVAL t = a; a = a * b; b = t + b; }
    INTERVAL link(const INTERVAL x[], INT i) { return Sqr(x[i + 1] - Sqr(x[i])); }
    INTERVAL tail(const INTERVAL x[], INT i) { return i == x.len() ? 1 : x[i] * tail(x, i + 1); }

    #[differentiable(a, b)]
    INTERVAL scalars(INTERVAL a, INTERVAL load, INTERVAL b, const REAL c[]) {
        for (INT i = 0; i < c.len(); i++) {
            if (c[i] < Inf(load)) continue;
            turn(a, b);
            if (i > 1) b *= c[i];
        }
        return power(a, 3) + b;
    }

    #[differentiable]
    INTERVAL sweeps(const INTERVAL x[]) {
        INTERVAL sum = 0, product = x[0], chain = 1;
        for (INT i = 0; i < x.len() - 1; i++) { sum += link(x, i); product *= 0.5 + x[i]; }
        for (INT i = x.len() - 1; i > 0; i--) chain = chain * x[i] + x[i - 1];
        return sum * chain + product;
    }

    #[differentiable]
    VOID system(const INTERVAL x[], INTERVAL y[], INTERVAL c) {
        INTERVAL sum = 0;
        for (INT i = 0; i < x.len(); i++) {
            INTERVAL before = sum;
            y[i] = i + 1 < x.len() ? x[i + 1] * c : 0;
            for (INT j = 0; j <= i; j++) { sum += x[j] * x[i]; y[i] += x[j]; }
            y[i] -= before * sum;
        }
        INTERVAL second = y[1];
        turn(y[0], second);
        y[1] = second;
        y[1] *= tail(x, 0);
    }

    #[differentiable]
    VOID nested(const INTERVAL x[], INTERVAL y[]) {
        for (INT k = 0; k < x.len(); k++) {
            INTERVAL sum = x[k];
            for (INT i = 0; i < k; i++) sum += x[i] * x[k - i];
            y[k] = sum * x[0];
            if (k > 0) y[k] -= x[k - 1];
        }
    }
}

#[test]
fn scalars_go_through_loops_references_and_recursion() {
    check(scalars::model(Interval::ONE, &[2.0, 0.0, 1.5]), 2, |x| {
        let (a, b) = (x[0] * x[1], x[0] + x[1]);
        vec![(a * b).powi(3) + (a + b) * exact(1.5)]
    });
}

#[test]
fn sums_products_and_recurrences_of_any_length() {
    for n in [1, 2, 7, 33, 130] {
        check(sweeps::model(), n, |x| {
            let sum = x.windows(2).fold(exact(0.0), |s, x| s + (x[1] - x[0].sqr()).sqr());
            let product = x[..n - 1].iter().fold(x[0], |p, &x| p * (exact(0.5) + x));
            let chain = x.windows(2).rfold(exact(1.0), |c, x| c * x[1] + x[0]);
            vec![sum * chain + product]
        });
    }
}

#[test]
fn a_system_may_read_its_results_and_keep_old_sums() {
    check(system::model(), 5, |all| {
        let (x, c, mut sum, mut y) = (&all[..4], all[4], exact(0.0), Vec::new());
        for i in 0..4 {
            let (before, first) = (sum, x[..=i].iter().fold(exact(0.0), |s, &x| s + x));
            sum += first * x[i];
            y.push(x.get(i + 1).map_or(exact(0.0), |&next| next * c) + first - before * sum);
        }
        (y[0], y[1]) = (y[0] * y[1], x.iter().fold(y[0] + y[1], |p, &x| p * x));
        y
    });
}

#[test]
fn inner_sums_give_their_rows() {
    check(nested::model(), 6, |x| {
        let row = |k: usize| -> Exact {
            let left = if k > 0 { x[k - 1] } else { exact(0.0) };
            (0..k).fold(x[k], |s, i| s + x[i] * x[k - i]) * x[0] - left
        };
        (0..6).map(row).collect()
    });
}
