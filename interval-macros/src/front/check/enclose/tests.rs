//! `#![exact_reals]` gives the code that converting the leaves by hand gives.

use crate::compile::{compile, explain};
use crate::ir::tokens::walk;
use proc_macro2::{TokenStream, TokenTree};

const PAIRS: [[&str; 2]; 4] = [
    [
        "INTERVAL det = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);",
        "INTERVAL det = (b.x - INTERVAL(a.x)) * (c.y - INTERVAL(a.y))
            - (b.y - INTERVAL(a.y)) * (c.x - INTERVAL(a.x));",
    ],
    [
        "INTERVAL f(INTERVAL x, REAL r, INT n) { return x * Sqrt(r * r + 1) / (n + r); }",
        "INTERVAL f(INTERVAL x, REAL r, INT n) {
            return x * Sqrt(r * INTERVAL(r) + 1) / (n + INTERVAL(r));
        }",
    ],
    [
        "VOID f(const REAL r[], INTERVAL y[]) { for (INT i = 1; i < 99; i++) y[i] = r[i] * r[i - 1]; }",
        "VOID f(const REAL r[], INTERVAL y[]) {
            for (INT i = 1; i < 99; i++) y[i] = r[i] * INTERVAL(r[i - 1]);
        }",
    ],
    [
        "INTERVAL s = 0; for (INT i = 0; i < n; i++) s += (p[i].x - q.x) * (p[i].y - q.y);",
        "INTERVAL s = 0;
        for (INT i = 0; i < n; i++) s += (p[i].x - INTERVAL(q.x)) * (p[i].y - INTERVAL(q.y));",
    ],
];

fn input(target: &str, body: &str) -> TokenStream {
    format!("unsafe library {target} {body}").parse().unwrap()
}

/// The strings of the expansion, which are its assembly.
fn assembly(input: TokenStream) -> String {
    let literals = walk(compile(input)).filter(|(token, _)| matches!(token, TokenTree::Literal(_)));
    literals.map(|(token, _)| token.to_string()).filter(|text| text.starts_with('"')).collect()
}

#[test]
fn the_assembly_and_the_explanation_are_the_same() {
    for [exact, by_hand] in PAIRS {
        for target in ["sse2", "neon"] {
            let [exact, rounded, by_hand] = [&format!("#![exact_reals] {exact}"), exact, by_hand]
                .map(|body| input(target, body));
            let expected = assembly(by_hand.clone());
            assert!(expected.contains("mul") && assembly(rounded) != expected, "{by_hand}");
            assert_eq!(assembly(exact.clone()), expected, "{by_hand}");
            assert_eq!(explain(exact).to_string(), explain(by_hand).to_string());
        }
    }
}

#[test]
fn a_sum_in_a_rust_variable_stays_wide() {
    for sum in ["s += x[i] * y[i];", "s = s + k * x[i];"] {
        let body = format!("#![exact_reals] for (INT i = 0; i < n; i++) {sum}");
        let text = explain(input("avx2", &body)).to_string();
        assert!(text.contains(": wide"), "{text}");
    }
}
