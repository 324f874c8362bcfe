//! Expressions of each type. `depth` bounds the nesting of operators.

use crate::code::{Code, code};
use crate::writer::{Type, Writer};

impl Writer<'_> {
    /// An interval product, which makes a region worth fusing.
    pub fn product(&mut self, depth: usize) -> Code {
        self.arithmetic('*', depth)
    }

    fn arithmetic(&mut self, operator: char, depth: usize) -> Code {
        let (mut left, mut right) = (self.interval(depth), self.operand(depth));
        if self.one_in(3) {
            std::mem::swap(&mut left, &mut right);
        }
        code!("({left} {operator} {right})", "({left} {operator} {right})", left, right)
    }

    pub fn interval(&mut self, depth: usize) -> Code {
        match if depth == 0 { 0 } else { self.random.below(8) } {
            0..=3 => self.mention(Type::Interval).expect("every scene has an interval"),
            4..=6 => {
                let operator = self.random.pick(&['*', '*', '+', '+', '-', '/']);
                self.arithmetic(operator, depth - 1)
            }
            _ => {
                let (test, yes) = self.branch(|writer| writer.product(depth - 1));
                let no = self.interval(depth - 1);
                code!(
                    "({test} ? {yes} : {no})",
                    "(if {test} {{ {yes} }} else {{ {no} }})",
                    test,
                    yes,
                    no
                )
            }
        }
    }

    /// What may stand beside an interval. A scene that is about numbers gets more of them.
    fn operand(&mut self, depth: usize) -> Code {
        let [is_real, is_int] = [self.scene.reals, self.scene.integers]
            .map(|mentions| self.one_in(if mentions.all().is_empty() { 10 } else { 2 }));
        let has_intervals = !self.scene.intervals.assignable.is_empty();
        if is_real {
            self.real(depth)
        } else if is_int && (!has_intervals || self.one_in(2)) {
            let int = self.int(depth + 1);
            code!("{int}", "({int} as f64)", int)
        } else {
            self.interval(depth)
        }
    }

    pub fn real(&mut self, depth: usize) -> Code {
        match if depth == 0 { 0 } else { self.random.below(6) } {
            0..=3 => self.mention(Type::Real).unwrap_or_else(|| Code::same("0.1")),
            4 => {
                let (left, right) = (self.real(depth - 1), self.real(depth - 1));
                let operator = self.random.pick(&['*', '+', '-', '/']);
                code!("({left} {operator} {right})", "({left} {operator} {right})", left, right)
            }
            _ => {
                let product = self.product(0);
                code!("Sup({product})", "{product}.sup()", product)
            }
        }
    }

    pub fn small_int(&mut self) -> Code {
        if self.counters.is_empty() || self.one_in(3) {
            let literal = 1 + self.random.below(3);
            return code!("{literal}", "{literal}_i128");
        }
        let counter = self.random.pick(&self.counters);
        code!("{counter}", "int::read({counter})")
    }

    pub fn int(&mut self, depth: usize) -> Code {
        if depth == 0 || self.one_in(3) {
            if !self.scene.stepped.is_empty() && self.one_in(2) {
                let spelling = self.random.pick(self.scene.stepped);
                return self.place(spelling, Type::Int).increment();
            }
            return self.mention(Type::Int).unwrap_or_else(|| self.small_int());
        }
        let operator = self.random.pick(&['+', '+', '-', '*', '%', '%']);
        let left = self.int(depth - 1);
        let right = match operator {
            '%' if !self.one_in(4) => Code::same("5"),
            _ if self.one_in(4) => self.int(0),
            _ => self.small_int(),
        };
        code!(
            "({left} {operator} {right})",
            "int::apply({left}, '{operator}', {right})",
            left,
            right
        )
    }

    fn condition(&mut self) -> Code {
        match self.random.below(6) {
            0 | 1 => code!("n > 3", "n > 3"),
            2 => {
                let (left, right) = (self.int(1), self.small_int());
                code!("{left} > {right}", "{left} > {right}", left, right)
            }
            3 => {
                let (inner, outer) = (self.interval(0), self.product(0));
                code!("!({inner} <= {outer})", "!Interval::subset({inner}, {outer})", inner, outer)
            }
            4 => {
                let product = self.product(0);
                code!("Inf({product}) > 0.0", "{product}.inf() > 0.0", product)
            }
            _ => {
                let (left, right) = (self.condition(), self.condition());
                let operator = self.random.pick(&["&&", "||"]);
                code!("({left} {operator} {right})", "({left} {operator} {right})", left, right)
            }
        }
    }

    /// A condition, and what `write` makes for the case that it holds.
    pub fn branch(&mut self, write: impl FnOnce(&mut Self) -> Code) -> (Code, Code) {
        if !self.needs_guard() {
            return (self.condition(), write(self));
        }
        self.guarded(|writer| {
            let mut test = Code::same("pointers.valid");
            if writer.one_in(3) {
                let further = writer.condition();
                test = code!("{test} && {further}", "{test} && {further}", test, further);
            }
            (test, write(writer))
        })
    }
}
