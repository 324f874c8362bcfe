//! What a block may do with a value, which `$` stands for. Each use leaves a result in `s`, and
//! may name the declared `INTERVAL x`.

pub struct Use {
    pub functions: &'static str,
    pub statements: &'static str,
}

macro_rules! uses {
    ($($($functions:literal)? => $statements:literal,)*) => {
        &[$(Use { functions: concat!($($functions)?), statements: $statements }),*]
    };
}

pub const OF_INTERVALS: &[Use] = uses! {
    => "s += a * $;",
    => "$ = x * a; s += $ * a;",
    => "if (Inf(x * a) > 0.0) s += Sqr($) * a;",
    => "s += x.hull($) * a;",
    => "s += Interval::hull(a, $) * a;",
    "INTERVAL f(const INTERVAL &u) { return u * u; }" => "s += f($) * a;",
    "VOID f(INTERVAL &t, INTERVAL u) { t = t * u + u; }" => "f($, a); s += $ * a;",
    "VOID f(INTERVAL &t, const INTERVAL &u) { t = t * u + u; }" => "f($, b); s += $ * a;",
    "INTERVAL f(INTERVAL u) { for (;;) u = u * u; }" => "if (Inf(a) > 9.0) s = f($) * a;",
    => "try { s += Sqrt($) * a; } catch (...) { s = 7; }",
};

pub const OF_REALS: &[Use] = uses! {
    => "s += a * $ + $ / 3;",
    => "$ = Mid(x * a); s += Hull($, 1) * a;",
    => "if (x.contains($)) s += a * a;",
    => "s += x.max($) * a;",
    "VOID f(REAL &r, INTERVAL u) { r = Mig(u * u); }" => "f($, a); s += $ * a;",
};

pub const OF_INTEGERS: &[Use] = uses! {
    => "s += a * $ * b;",
    => "s += x.powi($) * a;",
    => "s += x.root($) * a;",
    => "s += Power(x, $) * a;",
    => "for (INT j = 0; j < $; j++) s = s * a + j;",
    "VOID f(INT &k, INTERVAL &t) { k++; t *= k; }" => "f($, x); s += x * a;",
};

/// Whole blocks that are about no one value, each after its Rust statements.
pub const OTHERS: &[[&str; 2]] = &[
    [
        "let v = vec![Default::default(); 3];",
        "INTERVAL f(const INTERVAL u[]) { return u[0] * u[1]; } s += f(v) * a;",
    ],
    [
        "let mut v = [a; 3].map(|_| Default::default());",
        "VOID f(INTERVAL u[], INTERVAL t) { u[0] = t * t; } f(v, a); s += v[0];",
    ],
    [
        "let v: Vec<_> = [1.5, 2.5].into_iter().collect();",
        "INTERVAL f(const REAL u[], INTERVAL t) { return u[0] * t; } s += f(v, a) * a;",
    ],
    [
        "let f = |t: &mut Interval, u: &Interval| *t -= *u;",
        "VOID f(INTERVAL &t, const INTERVAL &u) { t *= u; } INTERVAL x = a; f(s, b);",
    ],
    ["let f = b;", "VOID f(INTERVAL &t, const INTERVAL &u) { t *= u; } f(s, a);"],
    [
        "let k = 1; let mut v = [a; 3];",
        "INTERVAL x = b; s += x.powi(k) * a; s += Interval::sqr(v[{ k }]);",
    ],
];
