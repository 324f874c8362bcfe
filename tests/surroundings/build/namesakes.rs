//! An invocation's own functions, beside Rust functions of the same names. Both sides leave it to
//! Rust which of them a call means.

use crate::code::{Code, code};
use crate::scene::{Mentions, Scene};
use crate::writer::{Storage, Writer};
use oracle::Generator;

pub const SCENES: &[Scene] = &[Scene {
    intervals: Mentions::read_only(&["h(b)", "h(h(x[@]))", "twice(b)"]),
    ..Scene::EMPTY
}];

const OTHER: &str = "b * Interval::PI";

fn own_functions() -> Code {
    code!(
        "INTERVAL h(INTERVAL b) {{ return b * b; }}
        INTERVAL twice(INTERVAL b) {{ return b * 2; }}",
        "fn h(b: Interval) -> Interval {{ b * b }}
        fn twice(b: Interval) -> Interval {{ b * 2.0 }}"
    )
}

/// A closure comes before a function of its own block, and after one of an inner block.
fn after_closures(is_in_one_block: bool, random: &mut Generator) -> Code {
    let closures = format!(
        "let h = |b: Interval| {OTHER}; let add = |t: &mut Interval, u: &Interval| *t -= *u;"
    );
    let (own, body) =
        (own_functions(), Writer::new(random, &SCENES[0], &Scene::COMMON, Storage::Direct).body());
    // An invocation that declares nothing is a block.
    let (export, [open, close]) =
        if is_in_one_block { ("INT exported = 0;", ["", ""]) } else { ("", ["{", "}"]) };
    code!(
        "{closures} interval! {{\n{own}
        VOID add(INTERVAL &t, const INTERVAL &u) {{ t += u * u; }}
        {export} {body} add(a, b); }}",
        "{closures} {open} {own}
        fn add(t: &mut Interval, u: &Interval) {{ *t += *u * *u; }}
        {body} add(&mut a, &b); {close}",
        own,
        body
    )
}

/// The parameters of `run`.
const PARAMETERS: Scene = Scene {
    intervals: Mentions { assignable: &["~a", "y[#]"], read_only: &["b", "x[#]"] },
    reals: Mentions::NONE,
    ..Scene::COMMON
};

/// There a bare name means a free function, and never its neighbour.
fn in_impl(is_of_trait: bool, random: &mut Generator) -> Code {
    let signature =
        "fn run(a: &mut Interval, b: Interval, x: &[Interval], y: &mut [Interval], n: i64)";
    let (of, free_h) = if is_of_trait {
        ("Run for", format!("fn h(b: Interval) -> Interval {{ {OTHER} }}"))
    } else {
        ("", format!("fn h(b: impl Into<Interval>) -> Interval {{ let b = b.into(); {OTHER} }}"))
    };
    let before = format!(
        "{free_h} fn twice(b: Interval) -> Interval {{ b - b }}
        trait Run {{ fn h(b: Interval) -> Interval; fn twice(b: Interval) -> Interval; {signature}; }}
        struct Owner; impl {of} Owner"
    );
    let (own, body) =
        (own_functions(), Writer::new(random, &SCENES[0], &PARAMETERS, Storage::Direct).body());
    let call = "Owner::run(&mut a, b, x, y, n as i64);";
    code!(
        "{before} {{ interval! {{\n{own}
        VOID run(INTERVAL &a, INTERVAL b, const INTERVAL x[], INTERVAL y[], INT n) {{\n{body}}} }} }} {call}",
        "{before} {{ {own} {signature} {{\n{body}}} }} {call}",
        own,
        body
    )
}

/// A trait gives a slice parameter another `len()`, in a function that a loop calls.
fn with_own_len() -> Code {
    let before = "norm_as_len!(&, &mut [f64]); let mut v = [3.0, 4.0];";
    code!(
        "{before} interval! {{
            INTERVAL scaled(INTERVAL b, REAL v[]) {{ v[0] *= 2; return b * v.len(); }}
            for (INT i = 0; i < n; i++) a += scaled(b, v) * b;
        }}",
        "{before} fn scaled(b: Interval, v: &mut [f64]) -> Interval {{ v[0] *= 2.0; b * v.len() }}
        for _ in 0..n {{ a += scaled(b, &mut v) * b; }}"
    )
}

pub fn statements(number: usize, random: &mut Generator) -> Code {
    match number % 5 {
        0 => after_closures(true, random),
        1 => in_impl(true, random),
        2 => in_impl(false, random),
        3 => after_closures(false, random),
        _ if number < 5 => with_own_len(),
        _ => after_closures(true, random),
    }
}
