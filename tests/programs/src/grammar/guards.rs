//! Short loops in which products pass through branches, inner loops and recurrences. A quick
//! product must be tested in each lane in which it counts, and these have little else to test.

use super::Writer;
use super::scope::Name;
use crate::tree::Type;

/// What a statement of such a loop may name.
struct Leaves {
    locals: [String; 2],
    /// Each iteration has its own.
    elements: Vec<String>,
    /// A variable from outside, which makes a recurrence if it is assigned.
    outer: String,
}

/// The same in all lanes, but loaded by the assembly.
const SHARED: [&str; 2] = ["x_arrays[0][0]", "x_arrays[1][1]"];

impl Writer {
    pub(super) fn guarded_loop(&mut self) -> Option<String> {
        let is_target = |name: &Name| name.is_mutable && name.ty == Type::Interval;
        let is_flat = |name: &Name| is_target(name) && name.pattern.matches('#').count() == 1;
        let outer = self.name(|name| is_target(name) && !name.is_element())?.pattern;
        let (i, locals) = (self.fresh_name(), [self.fresh_name(), self.fresh_name()]);
        let element = |_| Some(self.name(is_flat)?.pattern.replace('#', &i));
        let elements: Vec<_> = (0..3).map(element).collect::<Option<_>>()?;
        let ([t, s], [x, y, z]) = (locals.clone(), [0, 1, 2].map(|at| elements[at].clone()));
        let leaves = Leaves { locals, elements, outer };
        let first = self.pick(&[x.as_str(), SHARED[0]]);
        let body = self.scoped(|writer| {
            writer.scope.counters.push(i.clone());
            writer.declare(Name::declared(&i, Type::Int, false));
            for local in &leaves.locals {
                writer.declare(Name::declared(local, Type::Interval, true));
            }
            let count = 1 + writer.random.below(3);
            (0..count).map(|_| writer.guarded_statement(&leaves, 2)).collect::<String>()
        });
        let result = self.pick(&["@", "@ + $", "Sqr(@)", "Hull(@, $)"]);
        let result = result.replace('@', &t).replace('$', &s);
        let declarations = format!("INTERVAL {t} = {first} * {y}, {s} = {x};\n");
        Some(format!(
            "for (INT {i} = 0; {i} < n; {i}++) {{\n{declarations}{body}{z} = {result};\n}}\n"
        ))
    }

    fn guarded_statement(&mut self, leaves: &Leaves, depth: usize) -> String {
        let (local, k) = (self.pick(&leaves.locals), self.fresh_name());
        let inner = |writer: &mut Self| writer.guarded_statement(leaves, depth - 1);
        let test = format!("Sup({}) > 0", self.pick(&leaves.elements));
        match self.random.below(if depth == 0 { 6 } else { 18 }) {
            0..=2 => format!("{local} = {};\n", self.guarded_term(leaves)),
            3 => format!("{local} += {};\n", self.guarded_term(leaves)),
            4 => format!("{} = {local};\n", leaves.outer),
            5 => format!("{} = {};\n", self.pick(&leaves.elements), self.guarded_term(leaves)),
            6..=10 => format!("if ({test}) {{\n{}}}\n", inner(self)),
            11 => format!("if ({test}) {{\n{}}} else {{\n{}}}\n", inner(self), inner(self)),
            12 => format!("if ({test}) {};\n", self.pick(&["continue", "continue", "break"])),
            13 => format!("for (INT {k} = 0; {k} < 2; {k}++) {{\n{}}}\n", inner(self)),
            14 | 15 => {
                format!("for (INT {k} = 0; {k} < 2 && {test}; {k}++) {{\n{}}}\n", inner(self))
            }
            16 => {
                let [then, otherwise] = [(); 2].map(|()| self.guarded_term(leaves));
                format!("{local} = {test} ? {then} : {otherwise};\n")
            }
            _ => format!("{local} = {};\n", self.value_for(Type::Interval, 2)),
        }
    }

    fn guarded_term(&mut self, leaves: &Leaves) -> String {
        let mut leaf = || match self.random.below(6) {
            0 | 1 => self.pick(&leaves.locals),
            2 | 3 => self.pick(&leaves.elements),
            4 => self.pick(&SHARED).to_owned(),
            _ => leaves.outer.clone(),
        };
        let (x, y) = (leaf(), leaf());
        match self.random.below(8) {
            0..=2 => x,
            3 | 4 => format!("{x} * {y}"),
            5 => format!("{x} / {y}"),
            _ => SHARED.join(" * "),
        }
    }
}
