//! Declaring, finding and reading variables.

use super::element::{Path, call_without_arguments, is_len};
use super::names::Symbol;
use super::{Checked, Checker, Reported, Typed};
use crate::front::syntax::ast::{
    Argument, Declaration, Expr, Form, Head, Parameter, Passing, Rust, Suffix,
};
use crate::ir::tokens::Name;
use crate::ir::{
    Access, ArrayVariable, Kind, Length, Lint, Operand, Origin, Place, Statement, Step, VariableId,
};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// What a Rust expression is to the compiler.
pub enum Resolved<'e> {
    Variable(Access, Option<Symbol>),
    Element(Access, Option<Symbol>, &'e Expr, Span),
    /// In a loop, a part of an element.
    Path(Path<'e>),
    /// Only Rust understands it.
    Opaque,
}

/// A place and its tokens.
pub struct Spelt {
    place: Place,
    tokens: TokenStream,
    /// Its first name, unless it starts with a path.
    root: Option<Ident>,
}

impl Checker<'_> {
    pub(super) fn add_symbol(&mut self, ident: &Ident, symbol: Symbol) {
        if !self.names.add(symbol) {
            let message =
                format!("`{ident}` is already declared here: assign to it without a type");
            self.errors.report(ident.span(), message);
        }
    }

    pub(super) fn declare_parameter(&mut self, parameter: &Parameter) -> VariableId {
        let Parameter { name: ident, kind, shape, constant, passing } = parameter.clone();
        let name = Name::of(&ident);
        let origin = match passing {
            Passing::Value => Origin::Declared(ident.clone()),
            _ => Origin::Rust(Place::named(name.clone())),
        };
        let is_reference = passing == Passing::Reference;
        let variable = match shape {
            Some(shape) => self
                .tables
                .new_array(kind, ArrayVariable { shape, name: ident.clone(), is_reference }),
            None => self.tables.new_variable(kind, origin),
        };
        self.add_symbol(
            &ident,
            Symbol { name, variable, constant, passing, used: false, value: None },
        );
        variable
    }

    pub(super) fn declare(&mut self, declaration: &Declaration) {
        let Declaration { name: ident, kind, constant, initialiser, array } = declaration;
        if let Some(array) = array {
            return self.declare_array(declaration, *array);
        }
        let initial = initialiser.as_ref().map(|expr| self.expect(expr, *kind));
        let value = match &initial {
            Some(Ok(typed)) if *constant => typed.as_constant(),
            _ => None,
        };
        let variable = self.tables.new_variable(*kind, Origin::Declared(ident.clone()));
        let (name, passing) = (Name::of(ident), Passing::Value);
        self.add_symbol(
            ident,
            Symbol { name, variable, constant: *constant, passing, used: false, value },
        );
        self.out.push(Statement::Declare(variable));
        match initial {
            Some(Ok(typed)) => {
                let access = Access::new(variable, ident.to_token_stream(), ident.span());
                self.write(access, typed.operand);
            }
            Some(Err(Reported)) => {}
            None => self.flow.declare(variable),
        }
    }

    pub(super) fn resolve<'e>(&mut self, rust: &'e Rust, span: Span) -> Resolved<'e> {
        if let Some((Suffix::Index(brackets, Argument::Parsed(index, _)), fields)) =
            rust.suffixes.split_last()
            && rust.derefs.is_empty()
            && !matches!(index.form, Form::Text(_))
            && let Some(spelt) = spell(&rust.head, fields, &[])
            && let Some((access, symbol)) = self.access(spelt, span)
        {
            return Resolved::Element(access, symbol, index, *brackets);
        }
        let spelt = spell(&rust.head, &rust.suffixes, &rust.derefs);
        match spelt.and_then(|spelt| self.access(spelt, span)) {
            Some((access, symbol)) => Resolved::Variable(access, symbol),
            None if self.loops.is_empty() => Resolved::Opaque,
            None => self
                .path(rust, span)
                .filter(Path::has_parts)
                .map_or(Resolved::Opaque, Resolved::Path),
        }
    }

    /// The value of `rust`, if it is `place.len()` and a region may be able to use that.
    pub(super) fn length(&mut self, rust: &Rust, at: Span) -> Option<Typed> {
        let [fields @ .., Suffix::Field(method), Suffix::Call(span, arguments)] =
            &rust.suffixes[..]
        else {
            return None;
        };
        if !is_len(method) || !arguments.is_empty() || !rust.derefs.is_empty() {
            return None;
        }
        let (slice, symbol) = self.access(spell(&rust.head, fields, &[])?, at)?;
        if !symbol.map_or(!self.loops.is_empty(), |symbol| symbol.passing == Passing::Slice) {
            return None;
        }
        self.note_hidden_code(self.tables.is_foreign(slice.variable));
        let (tokens, call) = (&slice.tokens, call_without_arguments(method, *span));
        let length = Length { call: quote!(#tokens #call), slice };
        let value = self.emit_value(Kind::Unknown, at, |value| Statement::Length(value, length));
        if self.on_fault.is_checked() {
            self.lint(value.operand, Lint::Length(at));
        }
        Some(value)
    }

    /// A `Deref` or an `Index` may change what any call may.
    pub(super) fn note_hidden_code(&mut self, may_run: bool) {
        if may_run {
            self.known.forget_rust();
        }
    }

    /// Notes the variable's present value, unless each mention must look again.
    fn learn(&mut self, variable: VariableId, operand: Operand) {
        let is_exposed =
            self.tables.place(variable).is_some() || self.tables.variable(variable).is_lent;
        self.note_hidden_code(self.tables.may_hide_code(variable));
        if !self.tables.may_hide_code(variable) {
            self.known.learn(variable, is_exposed, operand);
        }
    }

    pub(super) fn access(&mut self, spelt: Spelt, span: Span) -> Option<(Access, Option<Symbol>)> {
        let Spelt { place, tokens, root } = spelt;
        if let Some(root) = root
            && self.names.spelt(&place.root.text).next().is_some()
        {
            // With other hygiene it may or may not be the declared variable; rustc will know.
            let symbol = self.names.find(&root).filter(|_| place.steps.is_empty())?;
            return Some((Access::new(symbol.variable, tokens, span), Some(symbol)));
        }
        let key = (place.root.clone(), place.steps.clone());
        let variable = match self.names.places.get(&key) {
            Some(&variable) => variable,
            None => self.tables.new_variable(Kind::Unknown, Origin::Rust(place)),
        };
        self.names.places.insert(key, variable);
        Some((Access::new(variable, tokens, span), None))
    }

    pub(super) fn read(&mut self, access: Access, symbol: Option<&Symbol>) -> Checked<Typed> {
        let (variable, span) = (access.variable, access.span);
        let kind = self.tables.variable(variable).kind;
        if let Some(symbol) = symbol {
            self.require_single(&access, symbol)?;
            self.require_assigned(variable, &access.tokens, span)?;
            if kind == Kind::Unknown {
                return Err(Reported);
            }
        }
        let constant = symbol.and_then(|symbol| symbol.value).map(Operand::Constant);
        if let Some(operand) = constant.or(self.known.get(variable)) {
            self.out.push(Statement::Mention(access));
            return Ok(Typed::new(operand, kind, span));
        }
        self.tables.variables[variable.0].is_read = true;
        let typed = self.emit_value(kind, span, |value| Statement::Read(value, access.clone()));
        self.note_sampled(typed, access);
        self.learn(variable, typed.operand);
        Ok(typed)
    }

    pub(super) fn write(&mut self, access: Access, operand: Operand) {
        let variable = access.variable;
        self.flow.assign(variable);
        match self.tables.place(variable) {
            Some(_) => self.known.forget_rust(),
            None => self.learn(variable, operand),
        }
        self.out.push(Statement::Assign(access, operand));
    }

    /// Whether `rust` is just the name of a declared `INT`.
    pub(super) fn is_declared_int(&self, rust: &Rust) -> bool {
        rust.name().and_then(|name| self.names.get(name)).is_some_and(|symbol| {
            symbol.passing != Passing::Slice
                && self.tables.variable(symbol.variable).kind == Kind::Int
        })
    }

    pub(super) fn require_single(&mut self, access: &Access, symbol: &Symbol) -> Checked<()> {
        if symbol.passing != Passing::Slice {
            return self.refuse_array(access, access.span);
        }
        let name = &access.tokens;
        self.fail(access.span, format!("`{name}` is a slice: pick an element, as in `{name}[i]`"))
    }

    pub(super) fn require_assigned(
        &mut self,
        variable: VariableId,
        name: &dyn std::fmt::Display,
        span: Span,
    ) -> Checked<()> {
        if self.flow.is_assigned(variable) || !self.parsed_whole {
            return Ok(());
        }
        // Once is enough.
        self.flow.assign(variable);
        let message = format!(
            "`{name}` is read before it is assigned: give it a value on every path to here"
        );
        self.fail(span, message)
    }
}

pub fn spell(head: &Head, suffixes: &[Suffix], derefs: &[TokenStream]) -> Option<Spelt> {
    let mut spelt = match head {
        Head::Name(ident) => Spelt {
            place: Place::named(Name::of(ident)),
            tokens: ident.to_token_stream(),
            root: Some(ident.clone()),
        },
        Head::Path(segments, tokens) => {
            let mut name = Name::of(segments.first()?);
            name.text = tokens.to_string();
            Spelt { place: Place::named(name), tokens: tokens.clone(), root: None }
        }
        Head::Inner(Expr { form: Form::Rust(inner), span }) => {
            let inner = spell(&inner.head, &inner.suffixes, &inner.derefs)?;
            Spelt { tokens: parenthesise(inner.tokens, *span), ..inner }
        }
        _ => return None,
    };
    for suffix in suffixes {
        let Suffix::Field(field) = suffix else {
            return None;
        };
        for name in field_names(field) {
            spelt.place.steps.push(Step::Field(name.to_string()));
            spelt.place.bases.push(spelt.tokens.clone());
            spelt.tokens.extend(field.clone().into_iter().take(1).chain([name]));
        }
    }
    for star in derefs {
        let pointer = spelt.tokens;
        spelt.tokens = quote!(#star #pointer);
        spelt.place.steps.push(Step::Deref);
        spelt.place.bases.push(pointer);
    }
    Some(spelt)
}

/// The names after the dot. Rust reads the two of `t.0.1` as one number.
pub fn field_names(field: &TokenStream) -> Vec<TokenTree> {
    let Some(name) = field.clone().into_iter().last() else {
        return Vec::new();
    };
    let position = |digits: &str| {
        let mut position = Literal::usize_unsuffixed(digits.parse().ok()?);
        position.set_span(name.span());
        Some(position.into())
    };
    let positions: Option<_> = name.to_string().split('.').map(position).collect();
    positions.unwrap_or_else(|| vec![name])
}

fn parenthesise(tokens: TokenStream, span: Span) -> TokenStream {
    let mut group = Group::new(Delimiter::Parenthesis, tokens);
    group.set_span(span);
    group.into_token_stream()
}
