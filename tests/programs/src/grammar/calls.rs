//! Functions, and calls of them.

use super::Feature::*;
use super::scope::{Name, Scope};
use super::{Writer, keyword};
use crate::tree::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Passing {
    Value,
    ConstReference,
    Reference,
    ConstSlice,
    Slice,
}

use Passing::*;

#[derive(Clone)]
struct Parameter {
    name: String,
    ty: Type,
    passing: Passing,
}

#[derive(Clone)]
pub struct Signature {
    name: String,
    parameters: Vec<Parameter>,
    result: Option<Type>,
    /// Whether its last argument says how much deeper it may call itself.
    is_recursive: bool,
}

impl Parameter {
    fn new(name: &str, ty: Type, passing: Passing) -> Self {
        Self { name: name.to_owned(), ty, passing }
    }

    fn text(&self) -> String {
        let (ty, name) = (keyword(self.ty), &self.name);
        match self.passing {
            Value => format!("{ty} {name}"),
            ConstReference => format!("const {ty} &{name}"),
            Reference => format!("{ty} &{name}"),
            ConstSlice => format!("const {ty} {name}[]"),
            Slice => format!("{ty} {name}[]"),
        }
    }

    fn in_body(&self) -> Name {
        let index = if matches!(self.passing, ConstSlice | Slice) { "[#]" } else { "" };
        let is_mutable = matches!(self.passing, Value | Reference | Slice) && self.name.len() > 1;
        Name::declared(&format!("{}{index}", self.name), self.ty, is_mutable)
    }
}

impl Writer {
    fn define(&mut self, signature: &Signature, body: impl FnOnce(&mut Self) -> String) -> String {
        let Signature { name, parameters, result, is_recursive } = signature;
        let mut names = self.globals();
        // Only one function names it, since a reference to it beside its name would be undefined.
        if name == "g0" && !self.has(Smooth) && self.uses(Globals, 2) {
            let part = Name::new(self.pick(&["STATE.x", "STATE.xs[#]"]), Type::Interval);
            names.push(Name { is_exact: false, ..part });
        }
        names.extend(parameters.iter().map(Parameter::in_body));
        let is_checked = self.has(Strict) || self.has(Try);
        self.scope =
            Scope { names, result: *result, is_in_function: true, is_checked, ..Scope::default() };
        let mut list: Vec<_> = parameters.iter().map(Parameter::text).collect();
        list.extend(is_recursive.then(|| "INT depth".to_owned()));
        let mut text = body(self);
        if *is_recursive && let Some(call) = self.invocation(signature, 1, Vec::new(), "depth - 1")
        {
            text += &format!(
                "if (depth > 0) {}{call};\n",
                if result.is_some() { "return " } else { "" }
            );
        }
        text.extend(result.map(|ty| format!("return {};\n", self.expression(ty, 3))));
        format!("{} {name}({}) {{\n{text}}}\n", result.map_or("VOID", keyword), list.join(", "))
    }

    fn parameter(&mut self, passings: &[Passing]) -> Parameter {
        let (ty, passing) = (self.any_type(), self.pick(passings));
        let is_slice = matches!(passing, ConstSlice | Slice);
        let ty = match is_slice {
            true if self.uses(Gathers, 2) => Type::Int,
            true => ty.max(Type::Real),
            false => ty,
        };
        Parameter::new(&self.fresh_name(), ty, passing)
    }

    pub(super) fn helper(&mut self) -> String {
        let mut parameters = vec![Parameter::new(
            &self.fresh_name(),
            Type::Interval,
            self.pick(&[Value, Value, ConstReference]),
        )];
        for _ in 0..self.random.below(3) {
            parameters.push(self.parameter(&[
                Value,
                Value,
                Value,
                ConstReference,
                Reference,
                ConstSlice,
                Slice,
            ]));
        }
        let result = if self.one_in(5) { None } else { Some(self.any_type()) };
        if result.is_none() || self.has(Unassigned) {
            parameters.push(self.parameter(&[Reference]));
        }
        let (name, is_recursive) = (format!("g{}", self.functions.len()), self.uses(Recursion, 2));
        let signature = Signature { name, parameters, result, is_recursive };
        self.room = self.random.below(4);
        let text = self.define(&signature, |writer| {
            if writer.uses(Iterations, 2) || writer.uses(Globals, 3) {
                return writer.declaration() + &writer.repeat();
            }
            writer.statements(3) + &if writer.one_in(2) { writer.change() } else { String::new() }
        });
        self.functions.push(signature);
        if self.one_in(10) { format!("#[inline(never)] {text}") } else { text }
    }

    /// A function that holds the whole program, so that every name has a type, and its call.
    pub(super) fn whole_function(&mut self) -> String {
        let mut parameters = vec![
            Parameter::new("a0", Type::Interval, Reference),
            Parameter::new("a1", Type::Interval, self.pick(&[Value, ConstReference, Reference])),
            Parameter::new("x0", Type::Interval, Slice),
            Parameter::new("x1", Type::Interval, Slice),
            Parameter::new("x2", Type::Interval, ConstSlice),
            Parameter::new("n", Type::Int, Value),
            Parameter::new("u", Type::Int, Value),
        ];
        if self.has(Reals) {
            parameters.extend(
                [("r0", Reference), ("r1", Value), ("p0", Slice)]
                    .map(|(name, passing)| Parameter::new(name, Type::Real, passing)),
            );
        }
        if self.has(Integers) {
            parameters.extend(
                [("c3", Reference), ("k", Value)]
                    .map(|(name, passing)| Parameter::new(name, Type::Int, passing)),
            );
        }
        parameters
            .extend(self.has(Gathers).then(|| Parameter::new("offsets", Type::Int, ConstSlice)));
        let names: Vec<_> = parameters.iter().map(|parameter| parameter.name.clone()).collect();
        let result = self.one_in(2).then(|| self.any_type());
        let signature =
            Signature { name: "whole".to_owned(), parameters, result, is_recursive: false };
        let (text, end) = (
            self.define(&signature, Self::main_statements),
            if result.is_some() { "" } else { ";" },
        );
        format!("#[inline(never)] {text}whole({}){end}\n", names.join(", "))
    }

    pub(super) fn differentiable(&mut self) -> String {
        let first = Parameter::new(
            "x0",
            Type::Interval,
            self.pick(&[Value, ConstReference, ConstSlice, ConstSlice]),
        );
        let mut parameters = vec![first, Parameter::new("n", Type::Int, Value)];
        parameters.push(self.parameter(&[Value, ConstReference, ConstSlice]));
        let result = (!self.one_in(3)).then_some(Type::Interval);
        if result.is_none() || self.one_in(4) {
            parameters.push(Parameter::new("x1", Type::Interval, self.pick(&[Reference, Slice])));
        }
        let attribute = self.pick(&["#[differentiable]", "#[differentiable(x0)]"]);
        let signature = Signature { name: "f".to_owned(), parameters, result, is_recursive: false };
        format!("{attribute} {}", self.define(&signature, Self::main_statements))
    }

    /// Of a function with this result, or with `None` of any.
    pub(super) fn call(&mut self, result: Option<Type>, depth: usize) -> Option<String> {
        let suits = |signature: &&Signature| result.is_none() || signature.result == result;
        let signature =
            self.pick_any(self.functions.iter().filter(suits).cloned().collect::<Vec<_>>())?;
        self.invocation(&signature, depth, Vec::new(), "2")
    }

    /// A call that takes the variable by reference, and so may assign it.
    pub(super) fn call_on(&mut self, variable: &str, ty: Type) -> Option<String> {
        let takes = |each: &Parameter| each.passing == Reference && each.ty == ty;
        let signature =
            self.functions.iter().rev().find(|each| each.parameters.iter().any(takes))?;
        self.invocation(&signature.clone(), 1, vec![Name::declared(variable, ty, true)], "1")
    }

    /// `None` if there are too few places for what the function changes.
    fn invocation(
        &mut self,
        signature: &Signature,
        depth: usize,
        mut wanted: Vec<Name>,
        levels: &str,
    ) -> Option<String> {
        let mut changed: Vec<Name> = Vec::new();
        let mut arguments = vec![String::new(); signature.parameters.len()];
        for passing in [Slice, Reference, ConstSlice, ConstReference, Value] {
            let all = signature.parameters.iter().zip(&mut arguments);
            for (&Parameter { ty, .. }, argument) in all.filter(|(each, _)| each.passing == passing)
            {
                let is_free = |name: &Name| {
                    name.ty == ty
                        && name.is_exact
                        && changed.iter().all(|other| other.root() != name.root())
                };
                let (name, text) = match passing {
                    Reference => {
                        let name = wanted.pop_if(|name| name.ty == ty);
                        let name =
                            name.or_else(|| self.name(|name| is_free(name) && name.is_mutable))?;
                        (name.clone(), self.spell(&name.pattern))
                    }
                    Slice | ConstSlice => {
                        let may_pass = |name: &Name| name.is_mutable || passing == ConstSlice;
                        let name = self.name(|name| {
                            is_free(name) && may_pass(name) && name.pattern.ends_with("[#]")
                        })?;
                        (name.clone(), self.spell(name.pattern.trim_end_matches("[#]")))
                    }
                    ConstReference | Value => {
                        let is_alias = |name: &&Name| {
                            name.ty == ty
                                && self
                                    .scope
                                    .names
                                    .iter()
                                    .any(|known| known.pattern == name.pattern)
                        };
                        let alias = changed.iter().find(is_alias).map(|name| name.pattern.clone());
                        *argument =
                            match alias.filter(|_| passing == ConstReference && self.one_in(2)) {
                                Some(pattern) => self.spell(&pattern),
                                None => self.value_for(ty, depth),
                            };
                        continue;
                    }
                };
                *argument = text;
                changed.extend((passing != ConstSlice).then_some(name));
            }
        }
        arguments.extend(signature.is_recursive.then(|| levels.to_owned()));
        Some(format!("{}({})", signature.name, arguments.join(", ")))
    }
}
