//! Random expressions.

use crate::code::{Code, code};
use oracle::Generator;

/// What the code that is being written may use.
pub struct Writer<'a> {
    pub random: &'a mut Generator,
    /// The scalar intervals, which it may also change.
    pub scalars: Vec<String>,
    /// The counters of the loops around it. Each runs within `1..n - 1`.
    pub counters: Vec<String>,
    /// Whether there is a slice `x` of `n` variables.
    pub has_x: bool,
    /// Whether there is a slice `y` of `n` results, all of which have a value.
    pub has_y: bool,
    /// Whether its expressions read only `x`.
    pub hides_scalars: bool,
    /// Whether it may call the helper functions.
    pub has_helpers: bool,
    /// Whether it may cut a domain. If not, every argument is first moved inside.
    pub is_partial: bool,
}

/// Each name in the macro, and the oracle's method.
const TOTAL: [[&str; 2]; 6] = [
    ["Sin", "sin"],
    ["Cos", "cos"],
    ["Tanh", "tanh"],
    ["ArcTan", "arc_tan"],
    ["Sqr", "sqr"],
    ["IAbs", "iabs"],
];
const OF_POSITIVE: [[&str; 2]; 2] = [["Sqrt", "sqrt"], ["Log", "log"]];
const GROWING: [[&str; 2]; 2] = [["Exp", "exp"], ["Sinh", "sinh"]];

fn apply([ours, method]: [&str; 2], a: &Code) -> Code {
    Code { dsl: format!("{ours}({})", a.dsl), rust: format!("{}.{method}()", a.rust) }
}

impl<'a> Writer<'a> {
    pub fn new(random: &'a mut Generator, scalars: &[&str]) -> Self {
        let scalars = scalars.iter().map(|&name| name.to_owned()).collect();
        let (counters, has_x, has_y, hides_scalars, has_helpers, is_partial) = Default::default();
        Self { random, scalars, counters, has_x, has_y, hides_scalars, has_helpers, is_partial }
    }

    pub fn one_in(&mut self, n: usize) -> bool {
        self.random.below(n) == 0
    }

    pub fn scalar(&mut self) -> Code {
        Code::same(&self.scalars[self.random.below(self.scalars.len())])
    }

    /// Mostly the innermost one.
    pub fn counter(&mut self) -> Option<String> {
        let position = if self.one_in(4) { self.counters.first() } else { self.counters.last() };
        position.cloned()
    }

    pub fn index(&mut self) -> Code {
        let Some(i) = self.counter().filter(|_| !self.one_in(12)) else {
            return Code::same(self.random.pick(&["0", "1", "2"]));
        };
        let pattern = self.random.pick(&[
            "#",
            "#",
            "#",
            "#",
            "# + 1",
            "# + 1",
            "# + 1",
            "# - 1",
            "# - 1",
            "n - 1 - #",
        ]);
        Code::same(&pattern.replace('#', &i))
    }

    /// A test that depends on no variable.
    pub fn condition(&mut self) -> Code {
        let subject = self.counter().unwrap_or_else(|| "n".to_owned());
        let test = self.random.pick(&["% 2 == 0", "% 3 == 1", "> 3", "< 3", "== 4"]);
        Code::same(&format!("{subject} {test}"))
    }

    fn leaf(&mut self) -> Code {
        let index = self.index();
        match self.random.below(8) {
            0 if self.has_y => code!("y[{index}]", "y[{index}]", index),
            1..=4 if self.has_x => code!("x[{index}]", "x[{index}]", index),
            _ if self.scalars.is_empty() || self.hides_scalars => {
                code!("x[{index}]", "x[{index}]", index)
            }
            _ => self.scalar(),
        }
    }

    pub fn constant(&mut self) -> Code {
        let text = self.random.pick(&["2", "3", "0.5", "0.25", "1", "1.5", "0", "0.75"]);
        Code { dsl: text.to_owned(), rust: format!("exact({text}f64)") }
    }

    fn positive(&self, a: Code) -> Code {
        if self.is_partial { a } else { code!("(1 + Sqr({a}))", "(exact(1.0) + {a}.sqr())", a) }
    }

    /// An `INTERVAL`, in parentheses unless it needs none.
    pub fn expression(&mut self, depth: usize) -> Code {
        if depth == 0 || self.one_in(6) {
            return self.leaf();
        }
        let (a, b, c) = (self.expression(depth - 1), self.expression(depth - 1), self.constant());
        let n = self.random.pick(&[2, 3, 4, 5]);
        match self.random.below(24) {
            0..=2 => code!("({a} + {b})", "({a} + {b})", a, b),
            3..=5 => code!("({a} - {b})", "({a} - {b})", a, b),
            6..=9 => code!("({a} * {b})", "({a} * {b})", a, b),
            10 | 11 => {
                let b = self.positive(b);
                code!("({a} / {b})", "({a} / {b})", a, b)
            }
            12 => code!("({c} * {a} - {b})", "({c} * {a} - {b})", a, b, c),
            13 => code!("({c} - {a})", "({c} - {a})", a, c),
            14 => code!("(-{a} * {a})", "(-{a} * {a})", a),
            15 | 16 => apply(self.random.pick(&TOTAL), &a),
            17 => apply(self.random.pick(&OF_POSITIVE), &self.positive(a)),
            18 => apply(self.random.pick(&GROWING), &apply(TOTAL[0], &a)),
            19 if self.one_in(2) => code!("Min({a}, {b})", "{a}.min({b})", a, b),
            19 => code!("Max({a}, {b})", "{a}.max({b})", a, b),
            20 if self.one_in(2) => code!("Power({a}, {n})", "{a}.powi({n})", a),
            20 => {
                let a = self.positive(a);
                code!("Root({a}, {n})", "{a}.root({n})", a)
            }
            _ if !self.has_helpers => code!("({a} + {c})", "({a} + {c})", a, c),
            21 => {
                let test = self.condition();
                code!("({test} ? {a} : {b})", "(if {test} {{ {a} }} else {{ {b} }})", test, a, b)
            }
            22 if self.has_x => {
                let index = self.index();
                code!("tail(x, {index}, n)", "tail(x, {index}, n)", index)
            }
            _ => code!("mix({a}, {b}, n)", "mix({a}, {b}, n)", a, b),
        }
    }
}
