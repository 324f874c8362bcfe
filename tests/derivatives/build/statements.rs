//! Random assignments, loops, branches and calls.

use crate::code::{Code, code};
use crate::expressions::Writer;

const DEEPEST_LOOP: usize = 2;

impl Writer<'_> {
    /// What it declares goes out of scope at its end.
    pub fn block(&mut self, depth: usize) -> Code {
        let known = self.scalars.len();
        let block = (0..=self.random.below(3)).map(|_| self.statement(depth)).collect();
        self.scalars.truncate(known);
        block
    }

    pub fn declaration(&mut self) -> Code {
        let value = if self.one_in(4) { self.constant() } else { self.expression(2) };
        let name = format!("t{}", self.scalars.len());
        let declaration = code!("INTERVAL {name} = {value};", "let mut {name} = {value};", value);
        self.scalars.push(name);
        declaration
    }

    pub fn place(&mut self) -> Code {
        if self.has_y && self.one_in(2) {
            let index = self.index();
            code!("y[{index}]", "y[{index}]", index)
        } else {
            self.scalar()
        }
    }

    /// A value that loops cannot blow up. Few are sines, since the oracle's are slow.
    pub fn bounded(&mut self, depth: usize) -> Code {
        let a = self.expression(depth);
        if self.one_in(8) {
            code!("Sin({a})", "{a}.sin()", a)
        } else {
            code!(
                "(2 / (1 + Sqr({a})) - 1)",
                "(exact(2.0) / (exact(1.0) + {a}.sqr()) - exact(1.0))",
                a
            )
        }
    }

    /// Sums, products and recurrences each take their own way through the compiler.
    fn assignment(&mut self) -> Code {
        let (to, a, b) = (self.place(), self.expression(2), self.bounded(1));
        match self.random.below(10) {
            0 | 1 => code!("{to} += {a};", "{to} = {to} + {a};", to, a),
            2 => code!("{to} -= {a};", "{to} = {to} - {a};", to, a),
            3 | 4 => code!("{to} *= {b};", "{to} = {to} * {b};", to, b),
            5..=8 => code!("{to} = {to} * {b} + {a};", "{to} = {to} * {b} + {a};", to, a, b),
            _ => code!("{to} = {b};", "{to} = {b};", to, b),
        }
    }

    pub fn repetition(&mut self, depth: usize) -> Code {
        let i = format!("i{}", self.counters.len());
        let end = if self.has_x && self.one_in(2) { "x.len()" } else { "n" };
        let head = match (self.random.below(5), self.counter()) {
            (0, _) => code!("{i} = {end} - 2; {i} > 0; {i}--", "(1..n - 1).rev()"),
            (1, _) => code!("{i} = 1; {i} + 1 < {end}; {i} += 2", "(1..n - 1).step_by(2)"),
            (2, Some(outer)) => code!("{i} = 1; {i} <= {outer}; {i}++", "1..={outer}"),
            _ => code!("{i} = 1; {i} < {end} - 1; {i}++", "1..n - 1"),
        };
        self.counters.push(i.clone());
        let body = self.block(depth);
        self.counters.pop();
        code!("for (INT {head}) {{\n{body}}}", "for {i} in {head} {{\n{body}}}", head, body)
    }

    fn call(&mut self) -> Code {
        let (a, b) = (self.place(), self.scalar());
        if self.has_x && self.has_y && self.one_in(2) {
            code!("spread(x, y, n);", "spread(x, y, n);")
        } else if a.dsl == b.dsl {
            self.assignment()
        } else {
            code!("turn({a}, {b}, n);", "turn(&mut {a}, &mut {b}, n);", a, b)
        }
    }

    pub fn statement(&mut self, depth: usize) -> Code {
        let test = self.condition();
        match self.random.below(12) {
            0 | 1 if depth > 0 && self.counters.len() < DEEPEST_LOOP => self.repetition(depth - 1),
            2 if depth > 0 => {
                let then = self.block(depth - 1);
                let other = if self.one_in(2) { self.block(0) } else { Code::default() };
                code!(
                    "if ({test}) {{\n{then}}} else {{\n{other}}}",
                    "if {test} {{\n{then}}} else {{\n{other}}}",
                    test,
                    then,
                    other
                )
            }
            3 if !self.counters.is_empty() => {
                let jump = self.random.pick(&["continue", "continue", "break"]);
                code!("if ({test}) {jump};", "if {test} {{ {jump}; }}", test)
            }
            4 => self.declaration(),
            5 if self.has_helpers => self.call(),
            _ => self.assignment(),
        }
    }
}
