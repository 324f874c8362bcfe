//! The names that a point of a program may use.

use super::Feature::*;
use super::Writer;
use crate::tree::Type;

/// A variable, or with a `#` for each index the elements of a slice.
#[derive(Clone)]
pub struct Name {
    pub pattern: String,
    pub ty: Type,
    pub is_mutable: bool,
    /// Whether its Rust type is that of the language, so that a reference can bind to it.
    pub is_exact: bool,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub names: Vec<Name>,
    /// Where the names of the innermost block begin.
    pub block_start: usize,
    /// Those of the loops around, innermost last.
    pub counters: Vec<String>,
    pub may_break: bool,
    pub may_continue: bool,
    /// What the function returns.
    pub result: Option<Type>,
    pub is_in_function: bool,
    pub is_checked: bool,
}

impl Name {
    pub fn new(pattern: &str, ty: Type) -> Self {
        Self { pattern: pattern.to_owned(), ty, is_mutable: true, is_exact: true }
    }

    pub fn declared(pattern: &str, ty: Type, is_mutable: bool) -> Self {
        Self { is_mutable, ..Self::new(pattern, ty) }
    }

    pub fn is_element(&self) -> bool {
        self.pattern.contains('#')
    }

    pub fn root(&self) -> &str {
        let name = self.pattern.trim_start_matches(['(', '*']);
        name.split(['.', '[', ')']).next().unwrap_or(name)
    }
}

impl Writer {
    /// A few of Rust's names.
    pub(super) fn surroundings(&mut self) -> Scope {
        use Type::{Bool, Int, Interval, Real};
        let inexact = |pattern, ty| Name { is_exact: false, ..Name::new(pattern, ty) };
        let fixed = |pattern| Name { is_mutable: false, ..inexact(pattern, Int) };
        let mut names =
            Vec::from(["a0", "a1", "x0[#]", "x1[#]", "x2[#]"].map(|x| Name::new(x, Interval)));
        names.extend(["n", "u"].map(fixed));
        if self.has(Reals) {
            names.extend(["r0", "r1", "p0[#]", "p1[#]"].map(|pattern| Name::new(pattern, Real)));
        }
        if self.has(Integers) {
            names.extend([fixed("m"), fixed("k"), Name::new("c3", Int)]);
            names.push(inexact(self.pick(&["c0", "c1", "c2", "c4", "c4"]), Int));
        }
        if self.has(Gathers) {
            names.push(Name {
                is_mutable: self.one_in(4),
                ..inexact(self.pick(&["columns[#]", "shifts[#]"]), Int)
            });
        }
        names.extend(self.has(Gathers).then(|| Name::new("offsets[#]", Int)));
        let odd = [
            Name::new("(*a2)", Interval),
            Name::new("w.x", Interval),
            Name::new("w.inner.x", Interval),
            Name::new("w.xs[#]", Interval),
            Name::new("w.p", Real),
            Name::new("(*r2)", Real),
            Name::new("flag", Bool),
            inexact("single", Real),
        ];
        let records = [
            ("bodies[#].x", "bodies[#].p"),
            ("bodies[#].inner.x", "bodies[#].inner.p"),
            ("bodies[#].xs[#]", "bodies[#].ps[#]"),
            ("tuples[#].0", "tuples[#].2"),
            ("x_arrays[#][#]", "p_arrays[#][#]"),
            ("x_vectors[#][#]", "p_vectors[#][#]"),
        ];
        for _ in 0..3 {
            names.extend(self.has(OddPlaces).then(|| self.pick(&odd)));
            let (interval, real) = self.pick(&records);
            let part = if self.uses(Reals, 3) {
                Name::new(real, Real)
            } else {
                Name::new(interval, Interval)
            };
            names.extend(self.has(Records).then_some(part));
        }
        names.extend(self.has(Neighbours).then(|| Name::new("x_vectors[#][#]", Interval)));
        names.extend(self.globals());
        Scope { block_start: names.len(), names, ..Scope::default() }
    }

    /// A few of Rust's constants.
    pub(super) fn globals(&mut self) -> Vec<Name> {
        use Type::{Int, Interval, Real};
        let all = [
            ("SCALE", Interval),
            ("RATE", Real),
            ("COUNT", Int),
            ("TABLE[#]", Interval),
            ("BODY.inner.x", Interval),
            ("BODY.ps[#]", Real),
            ("BODIES[#].x", Interval),
            ("BODIES[#].xs[#]", Interval),
        ];
        let count = if self.has(Globals) { 3 } else { 0 };
        let drawn = (0..count).map(|_| self.pick(&all));
        drawn.map(|(pattern, ty)| Name::declared(pattern, ty, false)).collect()
    }

    pub(super) fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let around = self.scope.clone();
        self.scope.block_start = self.scope.names.len();
        let written = write(self);
        self.scope = around;
        written
    }

    pub(super) fn fresh_name(&mut self) -> String {
        self.names += 1;
        format!("t{}", self.names)
    }

    /// A name for a new variable. One that it hides is forgotten.
    pub(super) fn variable_name(&mut self) -> String {
        let may_hide = |name: &&Name| name.is_mutable && name.pattern == name.root();
        let outer = self.scope.names[..self.scope.block_start].iter().filter(may_hide);
        let outer: Vec<_> = outer.map(|name| name.pattern.clone()).collect();
        if outer.is_empty() || !self.uses(Shadowing, 2) {
            return self.fresh_name();
        }
        self.pick(&outer)
    }

    pub(super) fn declare(&mut self, name: Name) {
        let before = self.scope.names.len();
        self.scope.names.retain(|old| old.root() != name.root());
        self.scope.block_start =
            self.scope.block_start.saturating_sub(before - self.scope.names.len());
        self.scope.names.push(name);
    }

    /// Elements are likelier in a loop, and the latest variables than the others.
    pub(super) fn name(&mut self, suits: impl Fn(&Name) -> bool) -> Option<Name> {
        let wants_element =
            if self.scope.counters.is_empty() { self.one_in(8) } else { self.one_in(2) };
        let all: Vec<_> = self.scope.names.iter().filter(|name| suits(name)).cloned().collect();
        let liked: Vec<_> = all.iter().filter(|name| name.is_element() == wants_element).collect();
        let first =
            if !wants_element && self.one_in(2) { liked.len().saturating_sub(2) } else { 0 };
        self.pick_any(liked[first..].iter().copied()).cloned().or_else(|| self.pick_any(all))
    }

    /// The pattern with its indices.
    pub(super) fn spell(&mut self, pattern: &str) -> String {
        let mut parts = pattern.split('#');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let is_array = text.ends_with("s[") && text.contains('.')
                || text.contains("_arrays[") && text.contains(']');
            text += &if is_array { self.small_index() } else { self.index() };
            text += part;
        }
        text
    }
}
