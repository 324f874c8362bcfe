//! One argument of a call of the invocation's own function.

use super::Checker;
use super::rust::{Draft, is_quiet};
use super::variable::Resolved;
use crate::front::syntax::ast::{Expr, Form, Rust};
use crate::ir::{Element, Kind, Lent, Parameter, Passed, Passing, Piece, Usage};
use proc_macro2::{Delimiter, Span};
use quote::quote_spanned;

/// An argument as Rust code, and as the inliner takes it if it can.
pub struct Given {
    pub pieces: Vec<Piece>,
    pub passed: Option<Passed>,
}

impl Checker<'_> {
    /// With `is_lent`, it is for a `const` reference of the function's twin.
    pub(super) fn own_argument(
        &mut self,
        expr: &Expr,
        parameter: &Parameter,
        is_lent: bool,
        draft: &mut Draft,
    ) -> Given {
        let (span, kind) = (expr.span, parameter.kind);
        if let Some(shape) = parameter.shape {
            return self.array_argument(expr, parameter, shape.of(kind), draft);
        }
        if self.is_on_arrays(expr) && (is_lent || self.is_array_term(expr)) {
            // An array is reported there. A number that is made from one is no place.
            let Given { pieces, passed } = self.by_value(expr, kind, draft);
            return Given {
                pieces: vec![Piece::Lent(Lent { kind, span, variable: None }, pieces)],
                passed,
            };
        }
        if is_lent {
            return self.lent(expr, parameter, draft);
        }
        let mut refuse = |checker: &mut Self, what: &str| {
            draft.failed = true;
            checker.errors.report(span, format!("the parameter `{}` takes {what}", parameter.name));
            Given { pieces: Vec::new(), passed: None }
        };
        let borrow =
            if parameter.constant { quote_spanned!(span=> &) } else { quote_spanned!(span=> &mut) };
        let mut before = vec![Piece::Tokens(borrow)];
        let Given { pieces, passed } = match (parameter.passing, &expr.form) {
            (Passing::Value, _) => return self.by_value(expr, kind, draft),
            (Passing::Reference, _) if parameter.constant => self.by_value(expr, kind, draft),
            (_, Form::Rust(rust))
                if !parameter.constant
                    && self.root_symbol(rust).is_some_and(|symbol| symbol.constant) =>
            {
                refuse(
                    self,
                    "something that it may change, but this is `const`: pass a copy, or make the parameter `const`",
                )
            }
            (Passing::Reference, Form::Rust(rust)) => {
                if let Some(symbol) = rust.name().and_then(|name| self.names.find(name)) {
                    self.flow.assign(symbol.variable);
                    if symbol.passing == Passing::Reference {
                        before.push(Piece::Tokens(quote_spanned!(span=> *)));
                    }
                }
                self.by_place(rust, span, parameter, draft)
            }
            (Passing::Slice, Form::Rust(rust)) => {
                let Given { pieces, passed } = self.by_place(rust, span, parameter, draft);
                let around =
                    if rust.derefs.is_empty() { Delimiter::None } else { Delimiter::Parenthesis };
                // Marked as ours, since clippy would call it redundant on a slice.
                let ours = span.resolved_at(Span::mixed_site());
                let range = Piece::Tokens(quote_spanned!(ours=> [..]));
                Given { pieces: vec![Piece::Group(around, span, pieces), range], passed }
            }
            (Passing::Slice, _) => refuse(self, "a slice"),
            (Passing::Reference, _) => refuse(self, "a variable, which the function may change"),
        };
        Given { pieces: before.into_iter().chain(pieces).collect(), passed }
    }

    fn by_value(&mut self, expr: &Expr, kind: Kind, draft: &mut Draft) -> Given {
        let hole = self.hole(expr, Usage::Plain, kind, draft);
        let passed = match &hole {
            Piece::Hole(block, ..) if block.statements.is_empty() => block.value.map(Passed::Value),
            _ => None,
        };
        Given { pieces: vec![hole], passed }
    }

    fn by_place(
        &mut self,
        rust: &Rust,
        span: Span,
        parameter: &Parameter,
        draft: &mut Draft,
    ) -> Given {
        let wants_slice = parameter.passing == Passing::Slice;
        let element = match self.path(rust, span) {
            _ if draft.has_called => None,
            Some(path) => Some(self.follow(path)),
            None => self.array_element(rust),
        };
        let given = match element {
            Some(element) => {
                let element = element.ok();
                draft.failed |= element.is_none();
                let pieces = element.clone().map(Piece::Element).into_iter().collect();
                let fits = |element: &Element| {
                    !element.is_length()
                        && (!wants_slice || self.tables.is_foreign(element.slice.variable))
                };
                Given { pieces, passed: element.filter(fits).map(Passed::Element) }
            }
            None => {
                draft.is_unobserved &= rust.name().is_some();
                let passed = match self.resolve(rust, span) {
                    Resolved::Variable(access, symbol)
                        if symbol.as_ref().is_none_or(|symbol| {
                            (symbol.passing == Passing::Slice) == wants_slice
                        }) =>
                    {
                        Some(Passed::Variable(access))
                    }
                    _ => None,
                };
                Given { pieces: self.pieces(rust, draft), passed }
            }
        };
        // Any other type is rustc's to refuse.
        let kind = self.root_symbol(rust).map(|symbol| self.tables.variable(symbol.variable).kind);
        draft.is_unobserved &= kind.is_some();
        Given {
            passed: given.passed.filter(|_| kind.is_none_or(|kind| kind == parameter.kind)),
            ..given
        }
    }

    fn lent(&mut self, expr: &Expr, parameter: &Parameter, draft: &mut Draft) -> Given {
        let (span, kind, mut variable) = (expr.span, parameter.kind, None);
        let Given { pieces, passed } = match self.place_of(expr, kind) {
            None => self.by_value(expr, kind, draft),
            Some(rust) => {
                draft.is_unobserved &= self.root_symbol(rust).is_some();
                match self.resolve(rust, span) {
                    Resolved::Element(slice, symbol, index, brackets)
                        if !draft.has_called && is_quiet(index) =>
                    {
                        let element = self.element(slice, symbol.as_ref(), index, brackets).ok();
                        draft.failed |= element.is_none();
                        let pieces = element.clone().map(Piece::Element).into_iter().collect();
                        Given { pieces, passed: element.map(Passed::Element) }
                    }
                    Resolved::Element(slice, _, index, brackets) => {
                        let index = vec![self.hole(index, Usage::Index, Kind::Int, draft)];
                        let index = Piece::Group(Delimiter::Bracket, brackets, index);
                        Given { pieces: vec![Piece::Tokens(slice.tokens), index], passed: None }
                    }
                    resolved => {
                        if let Resolved::Variable(access, _) = resolved {
                            variable = Some(access.variable);
                        }
                        self.by_place(rust, span, parameter, draft)
                    }
                }
            }
        };
        Given { pieces: vec![Piece::Lent(Lent { kind, span, variable }, pieces)], passed }
    }
}
