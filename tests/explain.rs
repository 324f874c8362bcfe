//! `interval_explain!` names the regions, their switches, and what stood in the way.
#![cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(feature = "portable")))]

use interval_dsl::interval_explain;

#[track_caller]
fn assert_says(text: &str, regions: usize, phrases: &[&str]) {
    let found = text.lines().filter(|line| line.starts_with("region ")).count();
    assert_eq!(found, regions, "{text}");
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in\n{text}");
    }
}

#[test]
fn a_run_of_statements_is_one_region() {
    let text = interval_explain! {
        INTERVAL t = a * b + c;
        INTERVAL u = Hull(t, Inf(t)) * Diam(t) - AddBounds(Abs(t), Mig(t));
        s += u / t;
    };
    let switches = if cfg!(target_feature = "avx512vl") { "switches: 0" } else { "switches: 2\n" };
    assert_says(text, 1, &["2 `*`, 3 `+`", "1 `Hull`", "1 `/`", switches]);
}

#[test]
fn lines_are_the_users() {
    let (text, line) = (interval_explain!(a * b), line!());
    assert_says(text, 1, &[&format!("region 1 at line {line}\n")]);
}

#[test]
fn an_independent_call_does_not_split() {
    assert_says(interval_explain! { INTERVAL t = a * b; t * f(c) * Exp(d) }, 1, &[]);
}

#[test]
fn a_dependent_call_splits() {
    let text = interval_explain! { INTERVAL t = a * b; f(t) * c };
    assert_says(text, 2, &["ends because: the Rust code at line"]);
}

#[test]
fn an_elementary_function_does_not_split() {
    assert_says(interval_explain!(Sin(a * b) * c), 1, &["2 `*`, 1 `Sin`"]);
}

#[test]
fn real_arithmetic_on_a_result_moves_behind_the_region() {
    let text = interval_explain! { REAL m = Mid(a * b) * 2.0; INTERVAL u = c * d; };
    assert_says(text, 1, &["operations: 2 `*`\n"]);
}

#[test]
fn a_small_region_has_no_switch() {
    assert_says(interval_explain!(a + b), 1, &["switches: 0, too small"]);
    assert_says(interval_explain!(Inf(a) > 0), 0, &["no regions and 0 switches"]);
}

#[test]
fn an_invariant_leaves_the_loop() {
    let text = interval_explain! { for (INT i = 0; i < n; i++) y[i] = x[i] * Exp(r); };
    assert_says(text, 1, &["moved out: 1 `Exp`", "switches: 2"]);
}

#[test]
fn a_loop_with_a_call_has_regions_inside() {
    let text = interval_explain! { for (INT i = 0; i < n; i++) y[i] = f(x[i] * a) * b; };
    assert_says(text, 2, &["not one region, because the Rust code"]);
}

#[test]
fn functions_are_named() {
    let text = interval_explain! { INTERVAL f(INTERVAL x) { return x * x; } };
    assert_says(text, 1, &["function f\n"]);
}

#[test]
fn each_call_says_whether_it_is_inlined() {
    let text = interval_explain! {
        INTERVAL early(INTERVAL x) { if (0 <= x) return x; return 1 / x; }
        INTERVAL again(INT n) { return n > 0 ? again(n - 1) : 1; }
        INTERVAL noisy(INTERVAL x) { dbg!(x); return x; }
        INTERVAL same(INTERVAL x) { return x; }
        #[inline(never)] INTERVAL apart(INTERVAL x) { return x; }
        for (INT i = 0; i < n; i++) y[i] = early(early(x[i]));
        again(3) + noisy(a) + same(a) + apart(a)
    };
    assert_eq!(text.matches("inlined: `early`").count(), 2, "{text}");
    let reasons =
        ["to a recursion", "it holds Rust code", "no region needs it", "of its attributes"];
    assert_says(text, 3, &reasons);
}

mod width {
    use super::{assert_says, interval_explain};

    macro_rules! cases {
        ($($name:ident: $phrase:literal { $($body:tt)* })*) => {$(
            #[test]
            fn $name() {
                assert_says(interval_explain! { $($body)* }, 1, &[$phrase]);
            }
        )*};
    }

    cases! {
        map: ": wide" { for (INT i = 0; i < y.len(); i++) y[i] = a * x[i] + y[i]; }
        stencil: ": wide" { for (INT i = 1; i <= n - 2; ++i) y[i] = x[i - 1] * x[i + 1]; }
        captured_counter_and_temporary: ": wide" { for (i = 0; n > i; i++) { t = x[i] * a; y[i] = t * t; } }
        reduction: ": wide" { for (INT i = 0; i < n; i += 1) s += x[i] * y[i]; }
        algebraic_functions: ": wide" {
            for (INT i = 0; i < n; i++) y[i] = Min(Sqrt(IAbs(x[i])), Max(Sqr(x[i]), Power(x[i], 3)));
        }
        elementary_functions: ": wide, eight" {
            for (INT i = 0; i < n; i++) y[i] = Exp(x[i]) * ArcTan(Root(x[i], k)) + Power(x[i], y[i]);
        }
        one_function: ": wide, eight" { for (INT i = 0; i < n; i++) y[i] = Coth(x[i]); }
        methods: ": wide, four" {
            for (INT i = 0; i < n; i++) { INTERVAL v = x[i]; y[i] = v.sqrt().floor() * v.sign().max(0); }
        }
        called_methods: ": wide, eight" {
            for (INT i = 0; i < n; i++) { INTERVAL v = x[i]; y[i] = v.mul_add(v, y[i]).round(); }
        }
        try_inside: ": wide" { for (INT i = 0; i < n; i++) try { y[i] = 1 / x[i]; } catch (...) { bad++; } }
        try_around: ": wide" { try { for (i = 0; i < n - 1; i += 1) s += Log(x[i]); } catch (...) { s = 0; } }
        strict: ": wide" { #![strict] for (INT i = 0; i < n; i++) y[i] = Tan(x[i]) / y[i]; }
        matrix_row: ": wide" {
            for (INT i = 0; i < n; i++) for (INT k = 0; k < n; k++) for (INT j = 0; j < n; j++)
                c[i * n + j] += a[i * n + k] * b[k * n + j];
        }
        recurrence: "needs the result of the one before" { for (INT i = 0; i < n; i++) s = s * a + c[i]; }
        neighbour: "an element that another writes" { for (INT i = 1; i < n; i++) x[i] = x[i - 1] * a; }
        branch: ": wide" { for (INT i = 0; i < n; i++) if (Inf(x[i]) > 0) y[i] = x[i] * a; }
        stride: ": wide" { for (INT i = n; i > 0; i -= 2) y[2 * i] = x[n - i] * a; }
        search: ": wide" { for (i = 0; i < n; i++) { if (0 <= x[i] * a) break; } }
        two_rows: ": wide" { for (INT j = 0; j < n; j++) a[i * n + j] -= l * a[k * n + j]; }
        records: ": wide" { for (INT i = 0; i < p.len(); i++) p[i].v[k] += p[i].m * q[i].0; }
        ragged_row: ": wide" { for (INT j = 0; j < a[i].len(); j++) a[i][j] *= a[k][j]; }
        around_a_reduction: "with its inner loops" {
            for (INT i = 0; i < n; i++) for (INT k = 0; k < n; k++) y[i] += a[i][k] * x[k];
        }
        triangle: "does not store to one element throughout" {
            for (INT i = 0; i < n; i++) for (INT k = 0; k < i; k++) y[i] += a[i][k] * x[k];
        }
        histogram: "an element that another writes" { for (INT i = 0; i < n; i++) y[i % 3] += x[i] * a; }
        uncounted: "does not count up" { while (Diam(x) > eps) x = x * a; }
    }
}

#[test]
fn an_index_cast_to_usize_stays_wide() {
    let text = interval_explain! {
        for (INT i = 0; i < n; i++) y[i as usize] = x[(i + 1) as usize] * a;
    };
    assert_says(text, 1, &["switches: 2\n", "loop at line"]);
    assert!(!text.contains("Rust code"), "{text}");
}

#[test]
#[cfg(target_arch = "x86_64")]
fn short_sums_inside_a_loop_take_the_narrower_code() {
    let alone = interval_explain!(for (INT j = 0; j < n; j++) s += x[j] * y[j];);
    assert!(alone.contains("AVX-512"), "{alone}");
    let sums = interval_explain! {
        for (INT k = 1; k < n; k++) {
            INTERVAL s = 0;
            for (INT j = 0; j < k; j++) s += x[j] * y[k - j];
            x[k] = s;
        }
    };
    assert!(sums.contains("wide") && !sums.contains("AVX-512"), "{sums}");
}
