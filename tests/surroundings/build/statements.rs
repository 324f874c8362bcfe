//! Statements, and the shapes of a whole body.

use crate::code::{Code, code};
use crate::writer::{Local, Type, Writer};

impl Writer<'_> {
    /// Straight code, a branch, a loop or a mix.
    pub fn body(&mut self) -> Code {
        let parts = match self.random.below(10) {
            0 | 1 if !self.needs_guard() => vec![self.straight(4)],
            0..=2 => vec![self.straight(1), self.conditional(), self.straight(1)],
            3..=5 => vec![self.counted(|writer| writer.straight(3))],
            6 => vec![self.counted(|writer| {
                [writer.straight(1), writer.conditional()].into_iter().collect()
            })],
            7 => vec![self.counted(|writer| writer.straight(1)), self.conditional()],
            8 => vec![self.counted(|writer| writer.straight(2))],
            _ => vec![
                self.straight(1),
                self.counted(|writer| writer.counted(|writer| writer.straight(2))),
            ],
        };
        parts.into_iter().collect()
    }

    /// `count` simple statements. The last multiplies by something of the scene's.
    pub fn straight(&mut self, count: usize) -> Code {
        let mut lines: Vec<_> = (1..count).map(|_| self.simple()).collect();
        let depth = self.random.below(2);
        let value = self.subject_product(depth);
        lines.push(self.interval_assignment(&value));
        lines.into_iter().collect()
    }

    fn scoped(&mut self, write: impl FnOnce(&mut Self) -> Code) -> Code {
        let outer = self.locals.len();
        let code = write(self);
        self.locals.truncate(outer);
        code
    }

    fn conditional(&mut self) -> Code {
        let (test, yes) = self.branch(|writer| {
            writer.scoped(|writer| {
                let count = 1 + writer.random.below(2);
                writer.straight(count)
            })
        });
        if self.one_in(2) {
            return code!("if ({test}) {{\n{yes}}}", "if {test} {{\n{yes}}}", test, yes);
        }
        let no = self.scoped(|writer| writer.straight(1));
        code!(
            "if ({test}) {{\n{yes}}} else {{\n{no}}}",
            "if {test} {{\n{yes}}} else {{\n{no}}}",
            test,
            yes,
            no
        )
    }

    pub fn counted(&mut self, write: impl FnOnce(&mut Self) -> Code) -> Code {
        let is_guard = self.needs_guard();
        let end = if is_guard {
            "pointers.count"
        } else {
            self.spelling(|scene| scene.loop_ends.to_vec()).unwrap_or("2")
        };
        let end = self.place(end, Type::Int).read();
        let i = ["i", "j"][self.counters.len()];
        self.counters.push(i);
        let body =
            self.scoped(|writer| if is_guard { writer.guarded(write) } else { write(writer) });
        self.counters.pop();
        code!(
            "for (INT {i} = 0; {i} < {end}; {i}++) {{\n{body}}}",
            "{{ let mut {i} = 0_i64; while int::read({i}) < {end} {{\n{body}{i} += 1; }} }}",
            end,
            body
        )
    }

    fn simple(&mut self) -> Code {
        let chosen = match self.random.below(8) {
            0..=2 => self.int_assignment().or_else(|| self.real_assignment()),
            3 => self.real_assignment(),
            4 | 5 => Some(self.declaration()),
            _ => None,
        };
        chosen.unwrap_or_else(|| {
            let value = self.product(1);
            self.interval_assignment(&value)
        })
    }

    fn interval_assignment(&mut self, value: &Code) -> Code {
        let target = self.target(Type::Interval).expect("every scene has an interval to assign to");
        // Mostly updates, since an assignment wipes out an earlier difference.
        if self.one_in(3) {
            target.assign(value)
        } else {
            target.update(self.random.pick(&['+', '+', '-', '*']), value)
        }
    }

    fn real_assignment(&mut self) -> Option<Code> {
        let (target, value) = (self.target(Type::Real)?, self.real(1));
        Some(if self.one_in(2) { target.assign(&value) } else { target.update('*', &value) })
    }

    fn int_assignment(&mut self) -> Option<Code> {
        let target = self.target(Type::Int)?;
        Some(match self.random.below(6) {
            0 => target.assign(&self.int(1)),
            1 => target.update(self.random.pick(&['+', '-', '*', '/', '%']), &self.int(0)),
            _ => {
                let step = target.increment();
                code!("{step};", "let _ = {step};", step)
            }
        })
    }

    pub fn declaration(&mut self) -> Code {
        let name = format!("local{}", self.locals.len());
        let holds = if self.one_in(4) {
            self.random.pick(&[Type::Real, Type::Int])
        } else {
            self.subject_type()
        };
        let value = self.subject(holds);
        let code = match holds {
            Type::Interval => {
                code!("INTERVAL {name} = {value};", "let {name} = {value};", value)
            }
            Type::Real => {
                code!("REAL {name} = {value};", "let {name}: f64 = {value};", value)
            }
            Type::Int => {
                code!("INT {name} = {value};", "let {name}: i64 = int::fit({value});", value)
            }
        };
        // A use keeps the declaration from being dropped as dead.
        let factor = self.interval(0);
        let product = match holds {
            Type::Int => code!("({factor} * {name})", "({factor} * ({name} as f64))", factor),
            _ => code!("({factor} * {name})", "({factor} * {name})", factor),
        };
        let assignment = self.interval_assignment(&product);
        self.locals.push(Local { name, holds });
        code!("{code} {assignment}", "{code} {assignment}", code, assignment)
    }
}
