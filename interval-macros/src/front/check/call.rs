//! Calls of the invocation's own functions, whose arguments are passed as in C++.

use super::Checker;
use super::argument::Given;
use super::expression::constant_path;
use super::names::Symbol;
use super::rust::Draft;
use crate::front::syntax::ast::{
    Argument, Expr, Form, Function, Head, Parameter, Passing, Rust, Suffix,
};
use crate::ir::tokens::Name;
use crate::ir::{
    self, Access, Callee, Kind, Naming, NotInlined, Origin, Piece, Place, Statement, Usage,
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// A call of a function that this invocation defines.
#[derive(Clone, Copy)]
pub struct OwnCall<'a, 'r> {
    /// The function's position among them.
    pub position: usize,
    pub function: &'a Function,
    pub name: &'r Ident,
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
    ) -> (Vec<Piece>, ir::OwnCall) {
        let OwnCall { function, parentheses: span, .. } = call;
        let takes_twin = self.may_alias(call);
        let must_be_own = self.mention_callee(call, takes_twin);
        let (mut first, mut last, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        for (at, argument) in call.arguments.iter().enumerate() {
            let parameter = function.parameters.get(at);
            let Given { pieces, passed } = match (parameter, argument) {
                (Some(parameter), Argument::Parsed(expr, _)) => {
                    let is_lent = takes_twin && parameter.may_alias_among(&function.parameters);
                    self.own_argument(expr, parameter, is_lent, draft)
                }
                _ => {
                    draft.is_unobserved = false;
                    Given {
                        pieces: self.rust_argument(argument, Usage::Argument, draft),
                        passed: None,
                    }
                }
            };
            // The twin takes what it changes last, so that the others are read before that borrow.
            let goes_last = takes_twin && parameter.is_some_and(Parameter::changes_argument);
            let all = if goes_last { &mut last } else { &mut first };
            all.extend(pieces.into_iter().chain([Piece::Tokens(quote_spanned!(span=> ,))]));
            arguments.push(passed);
        }
        draft.has_called = true;
        let on_fault = self.on_fault.jump(call.name.span());
        let (position, name) = match on_fault {
            Some(_) => (self.checked_position(call.position), ir::checked_name(call.name)),
            None => (call.position, call.name.clone()),
        };
        draft.calls_twins.extend(takes_twin.then_some(position));
        let name = if takes_twin { ir::twin_name(&name) } else { name };
        first.append(&mut last);
        first.extend(takes_twin.then(|| Piece::Tokens(self.resolved_callee(call, must_be_own))));
        let arguments = (arguments.into_iter().collect::<Option<Vec<_>>>())
            .filter(|arguments| arguments.len() == function.parameters.len())
            .ok_or(NotInlined::Arguments);
        let mut pieces = vec![
            Piece::Tokens(name.to_token_stream()),
            Piece::Group(Delimiter::Parenthesis, span, first),
        ];
        if let Some(jump) = on_fault {
            pieces = vec![Piece::Fallible(jump, pieces)];
        }
        (pieces, ir::OwnCall { function: position, arguments, on_fault, takes_twin })
    }

    /// Says whether a call of anything but the own function is refused.
    fn mention_callee(&mut self, call: OwnCall<'_, '_>, takes_twin: bool) -> bool {
        let OwnCall { position, function, name, arguments, .. } = call;
        let must_be_own =
            self.on_fault.is_checked() || (takes_twin && self.current_function.is_some());
        let converts_arguments = arguments.len() == function.parameters.len()
            && arguments.iter().all(|argument| matches!(argument, Argument::Parsed(..)));
        let naming = Naming::Callee(Callee { function: position, must_be_own, converts_arguments });
        self.mention(name, name.to_token_stream(), naming);
        must_be_own
    }

    /// Mentions what starts with the Rust name `root`.
    pub(super) fn mention(&mut self, root: &Ident, tokens: TokenStream, naming: Naming) {
        let place = Place::named(Name::of(root));
        let variable = *(self.names.places.entry((place.root.clone(), Vec::new())))
            .or_insert_with(|| self.tables.new_variable(Kind::Unknown, Origin::Rust(place)));
        self.out.push(Statement::Mention(Access { variable, tokens, span: root.span(), naming }));
    }

    /// A twin's last arguments: whether the name is the own function, and what to call if not.
    fn resolved_callee(&self, call: OwnCall<'_, '_>, must_be_own: bool) -> TokenStream {
        let (runtime, name) = (self.runtime, call.name);
        let names: Vec<_> = (0..call.arguments.len())
            .map(|at| format_ident!("__interval_argument{at}", span = Span::mixed_site()))
            .collect();
        if must_be_own {
            return quote!(true, &mut |#(#names),*| { let _ = (#(#names,)*); #runtime::unreachable() });
        }
        let is_own = ir::is_own(name, &quote!(#runtime::type_at(&#name)), runtime);
        quote!(#is_own, &mut |#(#names),*| #name(#(#names),*))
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
                && parameter.shape.is_none()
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
    pub(super) fn place_of<'e>(&self, expr: &'e Expr, kind: Kind) -> Option<&'e Rust> {
        let Form::Rust(rust) = &expr.form else { return None };
        let fits = |symbol: &Symbol| self.tables.variable(symbol.variable).kind == kind;
        let is_value = constant_path(rust).is_some()
            || self.own_call(rust).is_some()
            || self.method(rust).is_some();
        (!is_value && self.root_symbol(rust).is_none_or(fits)).then_some(rust)
    }

    pub(super) fn root_symbol(&self, rust: &Rust) -> Option<&Symbol> {
        match &rust.head {
            Head::Name(name) => self.names.get(name),
            Head::Inner(Expr { form: Form::Rust(inner), .. })
            | Head::Receiver(Expr { form: Form::Rust(inner), .. }) => self.root_symbol(inner),
            _ => None,
        }
    }
}
