//! Loops, and the indices that follow their counters. Slices mostly have `2 * n + 6` elements.

use super::Feature::*;
use super::Writer;
use super::scope::Name;
use crate::tree::Type;

impl Writer {
    /// Into an array of three.
    pub(super) fn small_index(&mut self) -> String {
        match self.scope.counters.last().cloned() {
            Some(counter) if self.one_in(3) => format!("{counter} % 3"),
            Some(counter) if self.scope.counters.len() > 1 && self.one_in(2) => counter,
            _ => self.random.below(3).to_string(),
        }
    }

    pub(super) fn index(&mut self) -> String {
        let (Some(i), Some(outer)) =
            (self.scope.counters.last().cloned(), self.scope.counters.first().cloned())
        else {
            return self.random.below(4).to_string();
        };
        if self.uses(Gathers, 3)
            && let Some(slice) = self.name(|name| name.ty == Type::Int && name.is_element())
        {
            return slice.pattern.replace('#', &i);
        }
        let any = |writer: &mut Self| match writer
            .name(|name| name.ty == Type::Int && !name.is_element())
        {
            Some(name) => name.pattern,
            None => "1".to_owned(),
        };
        match self.random.below(if self.has(Strides) { 24 } else { 4 }) {
            0 | 4 | 5 => outer,
            6 => self.random.below(3).to_string(),
            7 | 8 => format!("{i} + {}", self.pick(&[1, 1, 2, 4, 8])),
            9 => format!("{} - {i}", self.count()),
            10 => format!("2 * {i} + {}", self.random.below(2)),
            11 => format!("{i} {} 2", self.pick(&["/", "%"])),
            12 => format!("{outer} + {i}"),
            13 => format!("{outer} * {} + {i}", self.pick(&["u", "2"]).replace('u', &any(self))),
            14 => format!("{i} + {}", any(self)),
            15 => any(self),
            16 if self.has(Extremes) => format!("{i} - 1"),
            _ => i,
        }
    }

    fn count(&self) -> &'static str {
        if self.scope.names.iter().any(|name| name.pattern == "n") { "n" } else { "9" }
    }

    fn end(&mut self) -> String {
        match (self.scope.counters.last().cloned(), self.random.below(10)) {
            (None, 0) if self.has(Extremes) || self.has(Records) => self.length(),
            (None, _) => self.count().to_owned(),
            (Some(outer), 0 | 1) => outer,
            (Some(outer), 2) => format!("{outer} % 3"),
            (Some(_), 3 | 4) if self.scope.names.iter().any(|name| name.pattern == "u") => {
                "u".to_owned()
            }
            (Some(_), 5) if self.has(Records) => self.length(),
            (Some(_), _) => self.pick(&["2", "3", "3", "5"]).to_owned(),
        }
    }

    fn loop_body(&mut self, counter: &str, may_continue: bool) -> String {
        self.scoped(|writer| {
            let is_mutable = writer.uses(Effects, 20);
            writer.declare(Name::declared(counter, Type::Int, is_mutable));
            writer.scope.counters.push(counter.to_owned());
            (writer.scope.may_break, writer.scope.may_continue) = (true, may_continue);
            writer.statements(3) + &writer.change()
        })
    }

    /// `&&` and a test, or nothing.
    fn and_more(&mut self, counter: &str, n: usize) -> String {
        self.scope.counters.push(counter.to_owned());
        let test = self.one_in(n).then(|| format!(" && {}", self.expression(Type::Bool, 1)));
        self.scope.counters.pop();
        test.unwrap_or_default()
    }

    pub(super) fn repeat(&mut self) -> String {
        let (i, end) = (self.fresh_name(), self.end());
        let is_inner = !self.scope.counters.is_empty();
        if self.uses(OpenLoops, if is_inner { 2 } else { 5 })
            || (is_inner && self.uses(Iterations, 3))
        {
            return self.open_loop(&i, &end);
        }
        let (start, test, step) = match self.random.below(if self.has(Strides) { 8 } else { 1 }) {
            1 => (format!("{end} - 1"), format!("{i} >= 0"), format!("{i}--")),
            2 => ("1".to_owned(), format!("{i} <= {end}"), format!("++{i}")),
            3 => ("0".to_owned(), format!("{end} > {i}"), format!("{i} += 2")),
            4 => (end, format!("{i} > 0"), format!("{i} -= {}", self.pick(&[1, 3]))),
            5 if self.has(Extremes) => {
                ("0".to_owned(), format!("{i} != {end}"), format!("{i} = {i} + 1"))
            }
            _ => ("0".to_owned(), format!("{i} < {end}"), format!("{i}++")),
        };
        let more = if self.has(Jumps) { self.and_more(&i, 6) } else { String::new() };
        let body = self.loop_body(&i, true);
        if self.uses(Integers, 4) {
            self.declare(Name::declared(&i, Type::Int, true));
            return format!("INT {i};\nfor ({i} = {start}; {test}{more}; {step}) {{\n{body}}}\n");
        }
        format!("for (INT {i} = {start}; {test}{more}; {step}) {{\n{body}}}\n")
    }

    /// Variables, a loop that changes only them, and a use of them.
    pub(super) fn iteration(&mut self) -> String {
        let known: Vec<_> = self.scope.names.iter().map(|name| name.pattern.clone()).collect();
        let declarations: String =
            (0..2 + self.random.below(2)).map(|_| self.declaration()).collect();
        let (around, loads) = (self.scope.names.clone(), self.one_in(3));
        self.scope.names.retain(|name| loads || !name.is_element());
        for name in self.scope.names.iter_mut().filter(|name| known.contains(&name.pattern)) {
            name.is_mutable = false;
        }
        self.room += 2;
        let text = self.repeat();
        let counter = self
            .scope
            .names
            .pop()
            .filter(|last| around.iter().all(|old| old.pattern != last.pattern));
        self.scope.names = around.into_iter().chain(counter).collect();
        declarations + &text + &self.change()
    }

    fn open_loop(&mut self, i: &str, end: &str) -> String {
        let (shape, more) =
            (self.random.below(4), self.and_more(i, 1 + usize::from(self.has(Smooth))));
        let body = self.loop_body(i, shape >= 2);
        self.declare(Name::declared(i, Type::Int, true));
        match shape {
            0 | 1 => format!("INT {i} = 0;\nwhile ({i} < {end}{more}) {{\n{body}{i}++;\n}}\n"),
            2 => format!("INT {i} = 0;\ndo {{\n{body}}} while (++{i} < {end}{more});\n"),
            _ => format!(
                "INT {i} = -1;\nfor (;;) {{\nif (!(++{i} < {end}{more})) break;\n{body}}}\n"
            ),
        }
    }
}
