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
            (None, 1..=4) if self.has(Globals) && self.scope.is_in_function => self.length(),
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

    fn loop_body(&mut self, counter: &str, may_break: bool, may_continue: bool) -> String {
        self.scoped(|writer| {
            let is_mutable = writer.uses(Effects, 20);
            writer.declare(Name::declared(counter, Type::Int, is_mutable));
            writer.scope.counters.push(counter.to_owned());
            (writer.scope.may_break, writer.scope.may_continue) = (may_break, may_continue);
            let is_first = writer.scope.counters.len() == 1 && !writer.scope.is_in_function;
            let has_many = is_first && writer.has(ManyUnknowns);
            let text = if has_many { writer.many_unknowns() } else { String::new() };
            text + &writer.statements(3) + &writer.change()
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
        if !self.scope.is_in_function
            && self.uses(Windows, 2)
            && let Some(text) = self.window()
        {
            return text;
        }
        if self.has(Guards)
            && !self.scope.is_in_function
            && self.scope.counters.is_empty()
            && let Some(text) = self.guarded_loop()
        {
            return text;
        }
        let (i, end) = (self.fresh_name(), self.end());
        let is_inner = !self.scope.counters.is_empty();
        if self.uses(OpenLoops, if is_inner { 2 } else { 5 })
            || ((is_inner || self.scope.is_in_function) && self.uses(Iterations, 3))
        {
            return self.open_loop(&i, &end);
        }
        let known = self.uses(OddLoops, 2).then(|| self.free_integer()).flatten();
        let i = known.clone().unwrap_or(i);
        let (start, test, step) = match self.random.below(if self.has(Strides) { 8 } else { 1 }) {
            _ if self.uses(OddLoops, 2) => self.odd_head(&i, &end),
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
        let body = self.loop_body(&i, true, true);
        if known.is_some() {
            return format!("for ({i} = {start}; {test}{more}; {step}) {{\n{body}}}\n");
        } else if self.uses(Integers, 4) {
            self.declare(Name::declared(&i, Type::Int, true));
            return format!("INT {i};\nfor ({i} = {start}; {test}{more}; {step}) {{\n{body}}}\n");
        }
        format!("for (INT {i} = {start}; {test}{more}; {step}) {{\n{body}}}\n")
    }

    /// A variable that may be assigned, and counts no loop around.
    fn free_integer(&mut self) -> Option<String> {
        let counters = self.scope.counters.clone();
        let is_free = |name: &Name| !name.is_element() && !counters.contains(&name.pattern);
        let name = self.name(|name| name.is_mutable && name.ty == Type::Int && is_free(name))?;
        Some(name.pattern)
    }

    /// The start, the test and the step of a loop that counts up. One of the last two is unusual.
    fn odd_head(&mut self, i: &str, end: &str) -> (String, String, String) {
        let tests = [
            "$ - @",
            "!(@ >= $)",
            "@ + 1 < $",
            "2 * @ <= $",
            "@ * @ < $",
            "$ - @ > 0",
            "-@ > -$",
            "@ < $ - @",
            "@ < $ - 0.5",
            "(@ < $ || @ < 2)",
            "(@ < $) == TRUE",
            "@ < Min($, 6)",
            "(@ < 3 ? 4 : $) > @",
            "@++ < $",
        ];
        let steps = [
            "@ = 1 + @",
            "@ -= -1",
            "@ = @ + 1 + 1",
            "@ = 2 * @ + 1",
            "@ = (@ + 1) * 2",
            "@ = Max(@ + 1, 2)",
            "@ += 1 + @ % 2",
            "@ += 5",
            "@ += 4000000000",
            "@++, @++",
            "@ = $",
            "@ = @ % 2 ? @ + 1 : @ + 3",
        ];
        let (test, step) =
            if self.one_in(2) { (self.pick(&tests), "@++") } else { ("@ < $", self.pick(&steps)) };
        let spelt = |form: &str| form.replace('@', i).replace('$', &format!("({end})"));
        ("0".to_owned(), spelt(test), spelt(step))
    }

    /// An index in a variable, and a loop that changes its element.
    pub(super) fn accumulation(&mut self) -> Option<String> {
        let is_target = |name: &Name| name.is_mutable && name.ty == Type::Interval;
        let slice = self.name(|name| is_target(name) && name.is_element())?;
        let (index, j, end) = (self.index(), self.fresh_name(), self.end());
        let known = self.one_in(2).then(|| self.free_integer()).flatten();
        let at = known.clone().unwrap_or_else(|| self.fresh_name());
        let declaration = if known.is_some() { String::new() } else { format!("INT {at} = 0;\n") };
        let assignment = match self.random.below(6) {
            0 => format!("if ({}) {at} = {index};", self.expression(Type::Bool, 1)),
            1 => format!("{{ {at} = {index}; }}"),
            _ => format!("{at} = {index};"),
        };
        let element = self.spell(&slice.pattern.replacen('#', &at, 1));
        let body = self.scoped(|writer| {
            writer.declare(Name::declared(&j, Type::Int, false));
            writer.scope.counters.push(j.clone());
            writer.scope.names.retain(|name| name.root() != slice.root());
            format!("{element} {}= {};\n", writer.operator(), writer.value_for(Type::Interval, 2))
        });
        let inner = format!("for (INT {j} = 0; {j} < {end}; {j}++) {body}");
        Some(match self.random.below(8) {
            0 => format!("{declaration}{inner}{assignment}\n"),
            1..=4 if known.is_none() => format!("INT {at} = {index};\n{inner}"),
            _ => format!("{declaration}{assignment}\n{inner}"),
        })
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
        let returns = shape >= 2 && self.one_in(if self.scope.is_in_function { 2 } else { 12 });
        let body = self.loop_body(i, !returns, shape >= 2);
        self.declare(Name::declared(i, Type::Int, true));
        match shape {
            0 | 1 => format!("INT {i} = 0;\nwhile ({i} < {end}{more}) {{\n{body}{i}++;\n}}\n"),
            2 if !returns => {
                format!("INT {i} = 0;\ndo {{\n{body}}} while (++{i} < {end}{more});\n")
            }
            _ => {
                let exit = if returns { self.leave_function() } else { "break;\n".to_owned() };
                format!("INT {i} = -1;\nfor (;;) {{\nif (!(++{i} < {end}{more})) {exit}{body}}}\n")
            }
        }
    }
}
