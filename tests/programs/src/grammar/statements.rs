//! Statements.

use super::Feature::*;
use super::scope::Name;
use super::{Writer, keyword};
use crate::tree::Type;

impl Writer {
    /// Those of a whole program, most often around a loop.
    pub(super) fn main_statements(&mut self) -> String {
        self.scope.is_checked = self.has(Strict);
        self.room = 2 + self.random.below(6);
        let count = if self.has(Crowded) { 36 } else { self.random.below(3) };
        let mut text: String = (0..count).map(|_| self.declaration()).collect();
        let middle = |writer: &mut Self| match writer.random.below(4) {
            0 => writer.statements(5),
            _ => writer.repeat(),
        };
        text += &if self.uses(Try, 3) { self.attempt(middle) } else { middle(self) };
        let more = if self.has(Crowded) { 12 } else { self.random.below(2) };
        text + &(0..more).map(|_| self.change()).collect::<String>()
    }

    /// From 1 to `most`, while there is room.
    pub(super) fn statements(&mut self, most: usize) -> String {
        let count = (1 + self.random.below(most)).min(self.room);
        self.room -= count;
        (0..count).map(|_| self.statement()).collect()
    }

    fn block(&mut self) -> String {
        self.scoped(|writer| {
            let text = if writer.one_in(2) { writer.statements(2) } else { String::new() };
            text + &if writer.uses(Jumps, 3) { writer.jump() } else { writer.change() }
        })
    }

    fn statement(&mut self) -> String {
        let may_nest = self.scope.counters.len() < 3;
        if self.scope.counters.len() == 1
            && self.uses(Accumulations, 2)
            && let Some(text) = self.accumulation()
        {
            return text;
        }
        match self.random.below(16) {
            0..=2 if self.has(Branches) => {
                let test = self.expression(Type::Bool, 2);
                let text = format!("if ({test}) {{\n{}}}", self.block());
                if self.one_in(2) {
                    text + "\n"
                } else {
                    format!("{text} else {{\n{}}}\n", self.block())
                }
            }
            7..=15 if self.has(Iterations) && self.scope.counters.len() == 1 => self.iteration(),
            3..=6 if self.has(InnerLoops) && may_nest => self.repeat(),
            7 | 8 if self.has(Try) => self.attempt(Self::block),
            9 if self.has(Jumps) => {
                format!("if ({}) {}", self.expression(Type::Bool, 1), self.jump())
            }
            10 if self.has(Shadowing) => {
                format!("{{\n{}}}\n", self.scoped(|writer| writer.declaration() + &writer.change()))
            }
            11 | 12 if self.has(Unassigned) => self.late_assignment(),
            _ if self.one_in(2) => self.declaration(),
            _ => self.change(),
        }
    }

    fn attempt(&mut self, body: impl FnOnce(&mut Self) -> String) -> String {
        let body = self.scoped(|writer| {
            writer.scope.is_checked = true;
            body(writer)
        });
        let handler = if self.one_in(4) { String::new() } else { self.block() };
        format!("try {{\n{body}}} catch (...) {{\n{handler}}}\n")
    }

    fn jump(&mut self) -> String {
        match self.random.below(5) {
            0 | 1 if self.scope.may_continue => "continue;\n".to_owned(),
            0..=3 if self.scope.may_break => "break;\n".to_owned(),
            0 if !self.scope.is_in_function => self.pick(&["break;\n", "continue;\n"]).to_owned(),
            _ => self.leave_function(),
        }
    }

    pub(super) fn leave_function(&mut self) -> String {
        match self.scope.result {
            Some(ty) => format!("return {};\n", self.value_for(ty, 2)),
            None => "return;\n".to_owned(),
        }
    }

    /// In a loop, Rust computes each term ahead, and only rustc knows its type.
    pub(super) fn many_unknowns(&mut self) -> String {
        let terms: Vec<_> = (0..56 + self.random.below(12))
            .map(|at| {
                let name = if self.uses(Reals, 30) { "r1" } else { "SCALE" };
                format!("({name} - {at}.5)")
            })
            .collect();
        let (start, name) = (self.leaf(Type::Interval), self.fresh_name());
        self.declare(Name::declared(&name, Type::Interval, true));
        format!("INTERVAL {name} = {start};\n{name} = {name} + {};\n", terms.join(" + "))
    }

    pub(super) fn declaration(&mut self) -> String {
        let (ty, name) = (self.any_type(), self.variable_name());
        let depth = 1 + self.random.below(if ty == Type::Int { 1 } else { 3 });
        let (value, is_mutable) = (self.value_for(ty, depth), !self.one_in(8));
        self.declare(Name::declared(&name, ty, is_mutable));
        format!("{}{} {name} = {value};\n", if is_mutable { "" } else { "const " }, keyword(ty))
    }

    /// A variable that gets its value after its declaration, if at all.
    fn late_assignment(&mut self) -> String {
        let (ty, name) = (self.any_type(), self.fresh_name());
        let [first, second] = [(); 2].map(|()| format!("{name} = {};", self.value_for(ty, 2)));
        let assignment = match (self.call_on(&name, ty), self.random.below(3)) {
            (Some(call), _) => call + ";",
            (None, 0) if self.has(Try) => format!("try {{ {first} }} catch (...) {{ {second} }}"),
            (None, 1) if self.has(Jumps) => {
                format!("if ({}) {first} else {}", self.expression(Type::Bool, 1), self.jump())
            }
            (None, _) => format!("if ({}) {first} else {second}", self.expression(Type::Bool, 1)),
        };
        self.declare(Name::declared(&name, ty, true));
        format!("{} {name};\n{assignment}\n", keyword(ty))
    }

    /// A statement whose effect lasts.
    pub(super) fn change(&mut self) -> String {
        let ty = self.any_type();
        let call = if self.uses(Calls, 4) { self.call(None, 1) } else { None };
        let depth = if ty == Type::Int { 1 } else { 1 + self.random.below(3) };
        let text = call.or_else(|| self.rust_statement()).or_else(|| self.assignment(ty, depth));
        match (text, self.uses(Effects, 6).then(|| self.assignment(ty, 1)).flatten()) {
            (Some(first), Some(second)) => format!("{first}, {second};\n"),
            (text, _) => text.unwrap_or_default() + ";\n",
        }
    }

    fn rust_statement(&mut self) -> Option<String> {
        if !self.uses(RustCalls, 6) || self.scope.is_checked {
            return None;
        }
        let name = self.name(|name| name.is_mutable && name.ty >= Type::Real)?;
        Some(format!("negate(&mut {})", self.spell(&name.pattern)))
    }

    pub(super) fn assignment(&mut self, ty: Type, depth: usize) -> Option<String> {
        let name = self.name(|name| name.is_mutable && name.ty == ty)?;
        let place = self.spell(&name.pattern);
        let operator = match (ty, self.random.below(6)) {
            (Type::Int, 0) => return Some(format!("{place}{}", self.pick(&["++", "--"]))),
            (Type::Int, 1) => return Some(format!("{}{place}", self.pick(&["++", "--"]))),
            (Type::Interval, 0) if self.has(Sets) && self.one_in(2) => {
                return Some(format!("{place} = Hull({place}, {})", self.value_for(ty, depth)));
            }
            (Type::Bool, _) | (_, 3..) => "",
            (Type::Int, _) => self.pick(&["+", "-", "*"]),
            _ => self.operator(),
        };
        let value = self.value_for(ty, depth);
        if ty >= Type::Real && name.is_element() && self.has(Neighbours) {
            let neighbour = self.spell(&name.pattern);
            return Some(format!("{place} {operator}= {neighbour} {} {value}", self.operator()));
        }
        Some(format!("{place} {operator}= {value}"))
    }
}
