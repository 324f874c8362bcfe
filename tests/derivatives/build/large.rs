//! Functions that are past the sizes at which kernels change their method.

use crate::code::{Code, code};
use crate::expressions::Writer;
use crate::functions::{helpers, of_slice, result};
use oracle::Generator;

/// Enough links for a chain to share its sums.
const LINKS: usize = 24;
/// Enough variables, and as many results, for scalars to get rows.
const SCALARS: usize = 13;
/// Enough terms for a sum to be shared in parts.
const TERMS: usize = 140;

/// The same constants, for the generated tests.
pub fn sizes() -> String {
    format!(
        "const LINKS: usize = {LINKS};\nconst SCALARS: usize = {SCALARS};\nconst TERMS: usize = {TERMS};\n"
    )
}

impl Writer<'_> {
    /// Assignments that keep values and slopes moderate, however many there are.
    fn straight_line(&mut self, length: usize) -> Code {
        let mut line = || {
            let (to, a) = (self.place(), self.bounded(2));
            let (ours, rust) = self.random.pick(&[
                ("0.5", "exact(0.5)"),
                ("(n - 2) * 0.0625", "exact((n - 2) as f64 * 0.0625)"),
            ]);
            let by = Code { dsl: ours.to_owned(), rust: rust.to_owned() };
            code!(
                "{to} = {by} * {to} + {a} / 4;",
                "{to} = {by} * {to} + {a} / exact(4.0);",
                to,
                by,
                a
            )
        };
        (0..length).map(|_| line()).collect()
    }
}

/// Tables that hand on their values to loops, branches and calls, and to each other.
pub fn interrupted(random: &mut Generator) -> Code {
    let helpers = helpers(random);
    let mut writer = Writer { has_x: true, has_y: true, ..Writer::new(random, &["a", "b"]) };
    let (first, inner) = (writer.straight_line(8), writer.straight_line(4));
    writer.has_helpers = true;
    let (test, pause, repetition) = (writer.condition(), writer.statement(1), writer.repetition(0));
    writer.has_helpers = false;
    let (last, result) = (writer.straight_line(10), result(&mut writer));
    let body = code!(
        "{first}if ({test}) {{\n{inner}}}\n{pause}\n{repetition}\n{last}",
        "{first}if {test} {{\n{inner}}}\n{pause}\n{repetition}\n{last}",
        first,
        test,
        inner,
        pause,
        repetition,
        last
    );
    code!(
        "{helpers}#[differentiable] VOID f(const INTERVAL x[], INTERVAL a, INTERVAL y[], INT n) {{
            INTERVAL b = 1;\n{body}y[2] += {result}; }}\n",
        "{helpers}pub fn f(x: &[Exact], mut a: Exact, n: usize) -> Vec<Exact> {{
            let (mut b, y) = (exact(1.0), &mut vec![exact(0.0); n]);\n{body}y[2] = y[2] + ({result}); y.to_vec() }}\n",
        helpers, body, result
    )
}

/// Each result depends on all variables before it, by more than one way.
pub fn chain(random: &mut Generator) -> Code {
    let mut link = |i: usize| {
        let (near, far) = (format!("x[{i}]"), format!("x[{}]", random.below(i + 1)));
        let a = Writer::new(random, &["s", &near, &far]).bounded(1);
        code!(
            "s = s / (1 + Sqr(s)) * {near} / 2 - s / 4 + {a} / 16; y[{i}] = s * {far};",
            "s = s / (exact(1.0) + s.sqr()) * {near} / exact(2.0) - s / exact(4.0) + {a} / exact(16.0); y.push(s * {far});",
            a
        )
    };
    let links: Code = (0..LINKS).map(&mut link).collect();
    code!(
        "#[differentiable] VOID f(const INTERVAL x[], INTERVAL y[]) {{ INTERVAL s = 1;\n{links}}}\n",
        "pub fn f(x: &[Exact]) -> Vec<Exact> {{ let (mut s, mut y) = (exact(1.0), Vec::new());\n{links}y }}\n",
        links
    )
}

pub fn many_scalars(random: &mut Generator) -> Code {
    let list = |each: fn(usize) -> String| (0..SCALARS).map(each).collect::<Vec<_>>().join(", ");
    let (x, y) = (list(|i| format!("x{i}")), list(|i| format!("y{i}")));
    let parameters = list(|i| format!("INTERVAL x{i}, INTERVAL &y{i}"));
    let mut writer = Writer::new(random, &x.split(", ").collect::<Vec<_>>());
    let mut equation = |i| {
        let a = writer.expression(2);
        code!("y{i} = {a};", "let y{i} = {a};", a)
    };
    let equations: Code = (0..SCALARS).map(&mut equation).collect();
    code!(
        "#[differentiable] VOID f({parameters}) {{\n{equations}}}\n",
        "pub fn f(x: &[Exact]) -> Vec<Exact> {{ let [{x}]: [Exact; {SCALARS}] = x.try_into().unwrap();\n{equations}vec![{y}] }}\n",
        equations
    )
}

pub fn long_sum(random: &mut Generator) -> Code {
    let mut term = |i| {
        let (operator, other) = (random.pick(&["+", "-", "*"]), random.below(TERMS));
        Code::same(&format!("s = s + x[{i}] {operator} x[{other}];"))
    };
    let terms: Code = (1..TERMS).map(&mut term).collect();
    let body = code!("INTERVAL s = x[0];\n{terms}", "let mut s = x[0];\n{terms}", terms);
    of_slice(Code::default(), body, Code::same("s * x[1]"))
}
