//! Functions on whole vectors of three elements. The reference holds each as an array.

use crate::code::{Code, code};
use oracle::Generator;

struct Writer<'a> {
    random: &'a mut Generator,
    /// Those that it may change. It may also read `x`.
    vectors: Vec<String>,
}

impl Writer<'_> {
    fn target(&mut self) -> Code {
        Code::same(&self.vectors[self.random.below(self.vectors.len())])
    }

    fn element(&mut self, vector: Code) -> Code {
        let at = self.random.below(3);
        code!("{vector}({at} + 1)", "{vector}[{at}]", vector)
    }

    fn vector(&mut self, depth: usize) -> Code {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.random.below(3) == 0 { Code::same("x") } else { self.target() };
        };
        let (a, b, s) = (self.vector(depth), self.vector(0), self.scalar(depth));
        match self.random.below(6) {
            0 => code!("({a} + {b})", "each({a}, {b}, |a, b| a + b)", a, b),
            1 => code!("({b} - {s} * {a})", "each({a}, {b}, |a, b| b - {s} * a)", a, b, s),
            2 => code!("(A * {a} / 8)", "times_matrix({a}).map(|a| a / exact(8.0))", a),
            3 => code!("(A * {b})", "times_matrix({b})", b),
            4 => code!("(n > 4 ? {a} : {b})", "(if n > 4 {{ {a} }} else {{ {b} }})", a, b),
            _ => b,
        }
    }

    fn scalar(&mut self, depth: usize) -> Code {
        let (a, b) = (self.vector(depth), self.vector(0));
        match self.random.below(5) {
            0 => Code::same("s"),
            1 => code!("Sin({a} * {b})", "dot({a}, {b}).sin()", a, b),
            2 => code!("(1 / (1 + length({b})))", "(exact(1.0) / (exact(1.0) + dot({b}, {b})))", b),
            _ => self.element(b),
        }
    }

    fn block(&mut self, depth: usize) -> Code {
        let known = self.vectors.len();
        let block = (0..2 + self.random.below(3)).map(|_| self.statement(depth)).collect();
        self.vectors.truncate(known);
        block
    }

    fn statement(&mut self, depth: usize) -> Code {
        let (to, v, s) = (self.target(), self.vector(2), self.scalar(1));
        match self.random.below(12) {
            0 | 1 if depth > 0 => {
                let body = self.block(depth - 1);
                code!(
                    "for (INT k = 3; k < n; k++) {{\n{body}}}",
                    "for k in 3..n {{\n{body}}}",
                    body
                )
            }
            2 if depth > 0 => {
                let body = self.block(depth - 1);
                code!("if (n < 5) {{\n{body}}}", "if n < 5 {{\n{body}}}", body)
            }
            3 => {
                let name = format!("v{}", self.vectors.len());
                self.vectors.push(name.clone());
                code!("INTERVAL_VECTOR {name} = {v};", "let mut {name} = {v};", v)
            }
            4 => code!("Initialize({to}, {s});", "{to} = [{s}; 3];", to, s),
            5 => {
                let element = self.element(to);
                code!("{element} = {s};", "{element} = {s};", element, s)
            }
            6 | 7 => code!("s = {s};", "s = {s};", s),
            8 => code!("damp({to}, {s});", "{to} = {to}.map(|a| a * {s}.cos());", to, s),
            9 => code!("{to} -= {v};", "{to} = each({to}, {v}, |a, b| a - b);", to, v),
            _ => code!("{to} = {v};", "{to} = {v};", to, v),
        }
    }
}

pub fn function(random: &mut Generator) -> Code {
    let mut writer = Writer { random, vectors: ["y", "u"].map(str::to_owned).into() };
    let (first, second) = (writer.block(2), writer.block(1));
    code!(
        "INTERVAL length(CONST INTERVAL_VECTOR &v) {{ return Sqr(v); }}
        VOID damp(INTERVAL_VECTOR &v, INTERVAL by) {{ v *= Cos(by); }}
        #[differentiable] VOID f(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y, CONST MATRIX &A, INT n) {{
            INTERVAL_VECTOR u(3); INTERVAL s = 2; y = x;\n{{\n{first}}}\n{second}y += s * x + u; }}\n",
        "use crate::vectors::{{dot, each, times_matrix}};
        pub fn f(x: [Exact; 3], n: usize) -> [Exact; 3] {{
            let (mut u, mut s, mut y) = ([exact(0.0); 3], exact(2.0), x);\n{{\n{first}}}\n{second}
            each(y, each(x, u, |a, b| s * a + b), |a, b| a + b) }}\n",
        first,
        second
    )
}
