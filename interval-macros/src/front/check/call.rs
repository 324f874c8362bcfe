//! Calls of the invocation's own functions, whose arguments are passed as in C++.

use super::Checker;
use super::expression::constant_path;
use super::names::Symbol;
use super::rust::Draft;
use super::variable::Resolved;
use crate::front::syntax::ast::{
    Argument, Expr, Form, Function, Head, Parameter, Passing, Rust, Suffix,
};
use crate::ir::{Kind, Lent, Piece, Usage};
use proc_macro2::{Delimiter, Span};
use quote::{ToTokens, quote_spanned};

/// A call of a function that this invocation defines.
#[derive(Clone, Copy)]
pub struct OwnCall<'a, 'r> {
    /// The function's position among them.
    pub position: usize,
    pub function: &'a Function,
    pub name: &'r proc_macro2::Ident,
    pub arguments: &'r [Argument],
    pub parentheses: Span,
}

impl<'a> Checker<'a> {
    pub(super) fn own_call<'r>(&self, rust: &'r Rust) -> Option<OwnCall<'a, 'r>> {
        match (&rust.head, &rust.suffixes[..]) {
            (Head::Name(name), [Suffix::Call(span, arguments)]) if rust.derefs.is_empty() => {
                let &(position, function) = self.functions.get(&name.to_string())?;
                Some(OwnCall { position, function, name, arguments, parentheses: *span })
            }
            _ => None,
        }
    }

    pub(super) fn own_call_pieces(
        &mut self,
        call: OwnCall<'_, '_>,
        draft: &mut Draft,
    ) -> Vec<Piece> {
        let OwnCall { function, parentheses: span, .. } = call;
        let takes_twin = self.may_alias(call);
        let (mut first, mut last) = (Vec::new(), Vec::new());
        for (at, argument) in call.arguments.iter().enumerate() {
            let parameter = function.parameters.get(at);
            // The twin takes what it changes last, so that the others are read before that borrow.
            let goes_last = takes_twin && parameter.is_some_and(Parameter::changes_argument);
            let pieces = if goes_last { &mut last } else { &mut first };
            pieces.extend(match (parameter, argument) {
                (Some(parameter), Argument::Parsed(expr, _)) => {
                    if takes_twin && parameter.may_alias_among(&function.parameters) {
                        vec![self.lent(expr, parameter.kind, draft)]
                    } else {
                        self.own_argument(expr, parameter, draft)
                    }
                }
                _ => self.rust_argument(argument, Usage::Argument, draft),
            });
            pieces.push(Piece::Tokens(quote_spanned!(span=> ,)));
        }
        draft.has_called = true;
        draft.calls_twins.extend(takes_twin.then_some(call.position));
        let name = if takes_twin { &crate::ir::twin_name(call.name) } else { call.name };
        first.append(&mut last);
        vec![
            Piece::Tokens(name.to_token_stream()),
            Piece::Group(Delimiter::Parenthesis, span, first),
        ]
    }

    /// Whether the argument of a `const` reference may be, or be in, one that the function changes.
    fn may_alias(&self, call: OwnCall<'_, '_>) -> bool {
        let parameters = &call.function.parameters;
        let mut places = Vec::new();
        for (argument, parameter) in call.arguments.iter().zip(parameters) {
            match argument {
                Argument::Parsed(expr, _) => {
                    places
                        .extend(self.place_of(expr, parameter.kind).map(|rust| (rust, parameter)));
                }
                // Rust's own borrows are apart.
                _ if parameter.may_alias_among(parameters) => return false,
                _ => {}
            }
        }
        let own_variable = |rust: &Rust| {
            let symbol = self.root_symbol(rust).filter(|symbol| symbol.passing == Passing::Value);
            symbol.map(|symbol| symbol.variable)
        };
        let overlaps = |&(read, parameter): &(&Rust, &Parameter)| {
            parameter.constant
                && parameter.passing == Passing::Reference
                && places.iter().any(|&(changed, other)| {
                    other.changes_argument()
                        && other.kind == parameter.kind
                        && own_variable(changed) == own_variable(read)
                })
        };
        call.arguments.len() == parameters.len() && places.iter().any(overlaps)
    }

    /// The expression, if a reference to this type could bind to it without a temporary.
    fn place_of<'e>(&self, expr: &'e Expr, kind: Kind) -> Option<&'e Rust> {
        let Form::Rust(rust) = &expr.form else { return None };
        let fits = |symbol: &Symbol| self.tables.variable(symbol.variable).kind == kind;
        let is_value = constant_path(rust).is_some() || self.own_call(rust).is_some();
        (!is_value && self.root_symbol(rust).is_none_or(fits)).then_some(rust)
    }

    fn root_symbol(&self, rust: &Rust) -> Option<&Symbol> {
        match &rust.head {
            Head::Name(name) => self.names.get(name),
            Head::Inner(Expr { form: Form::Rust(inner), .. }) => self.root_symbol(inner),
            _ => None,
        }
    }

    fn lent(&mut self, expr: &Expr, kind: Kind, draft: &mut Draft) -> Piece {
        let (span, mut variable) = (expr.span, None);
        let pieces = match self.place_of(expr, kind) {
            None => vec![self.hole(expr, Usage::Plain, kind, draft)],
            Some(rust) => match self.resolve(rust, span) {
                Resolved::Element(slice, _, index, brackets) => {
                    let index = vec![self.hole(index, Usage::Index, Kind::Int, draft)];
                    vec![
                        Piece::Tokens(slice.tokens),
                        Piece::Group(Delimiter::Bracket, brackets, index),
                    ]
                }
                Resolved::Variable(access, _) => {
                    variable = Some(access.variable);
                    self.pieces(rust, draft)
                }
                Resolved::Opaque => self.pieces(rust, draft),
            },
        };
        draft.has_called = true;
        Piece::Lent(Lent { kind, span, variable }, pieces)
    }

    fn own_argument(
        &mut self,
        expr: &Expr,
        parameter: &Parameter,
        draft: &mut Draft,
    ) -> Vec<Piece> {
        let span = expr.span;
        let borrow =
            if parameter.constant { quote_spanned!(span=> &) } else { quote_spanned!(span=> &mut) };
        let mut pieces = vec![Piece::Tokens(borrow)];
        let mut refuse = |checker: &mut Self, what: &str| {
            draft.failed = true;
            checker.errors.report(span, format!("the parameter `{}` takes {what}", parameter.name));
        };
        match (parameter.passing, &expr.form) {
            (Passing::Value, _) => {
                return vec![self.hole(expr, Usage::Plain, parameter.kind, draft)];
            }
            (Passing::Reference, _) if parameter.constant => {
                pieces.push(self.hole(expr, Usage::Plain, parameter.kind, draft));
            }
            (_, Form::Rust(rust))
                if !parameter.constant
                    && self.root_symbol(rust).is_some_and(|symbol| symbol.constant) =>
            {
                refuse(
                    self,
                    "something that it may change, but this is `const`: pass a copy, or make the parameter `const`",
                );
            }
            (Passing::Reference, Form::Rust(rust)) => {
                if let Some(symbol) = rust.name().and_then(|name| self.names.find(name)) {
                    self.flow.assign(symbol.variable);
                    if symbol.passing == Passing::Reference {
                        pieces.push(Piece::Tokens(quote_spanned!(span=> *)));
                    }
                }
                pieces.extend(self.pieces(rust, draft));
            }
            (Passing::Slice, Form::Rust(rust)) => {
                let around =
                    if rust.derefs.is_empty() { Delimiter::None } else { Delimiter::Parenthesis };
                pieces.push(Piece::Group(around, span, self.pieces(rust, draft)));
                // Marked as ours, since clippy would call it redundant on a slice.
                let ours = span.resolved_at(Span::mixed_site());
                pieces.push(Piece::Tokens(quote_spanned!(ours=> [..])));
            }
            (Passing::Slice, _) => refuse(self, "a slice"),
            (Passing::Reference, _) => refuse(self, "a variable, which the function may change"),
        }
        pieces
    }
}
