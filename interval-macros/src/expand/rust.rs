//! The user's own Rust code, put back together around the values that go into it.

use super::Expander;
use super::plain::local;
use crate::ir::operation::Operation;
use crate::ir::{Kind, Operand, Piece, Role, Rust, Usage};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

impl Expander<'_> {
    pub(super) fn rust(&mut self, rust: &Rust) -> TokenStream {
        let span = rust.span;
        let mut code = self.pieces(&rust.pieces);
        if let Some(builtin) = rust.resembles {
            // Only rustc knows whether the user has such a function. If not, it now suggests ours.
            let builtin = Ident::new(builtin, Span::call_site());
            code = quote!({ #[allow(dead_code, non_snake_case)] fn #builtin() {} #code });
        }
        let refreshed = self.refresh(&rust.mentions);
        let statement = match rust.role {
            Role::Statement => quote!(#code;),
            Role::Value(value) if self.tables.array_values.contains(&value) => {
                let runtime = &self.runtime;
                self.define(value, &quote!(#runtime::numerics::Owned(#code)))
            }
            // Without the parentheses, a borrow would bind tighter than `as`.
            Role::Value(value) => {
                self.define(value, &self.capture(&quote_spanned!(span=> (#code)), span))
            }
            Role::Target(None, operand) => {
                let linted = self.linted_assignment(&code, operand, span);
                linted.unwrap_or_else(|| self.assign_place(&code, &self.operand(operand), span))
            }
            Role::Target(Some(operator), operand) => {
                let (runtime, target) = (&self.runtime, local("target"));
                let operands = [self.capture(&quote!(*#target), span), self.operand(operand)];
                let new = self.call(Operation::Arithmetic(operator), &operands, span);
                let (place, result) = (self.borrow_place(&code, span), local("result"));
                let store = self.assign_place(&quote!(#target), &quote!(#result), span);
                let verdict = self.assignment_verdict(operand, &target);
                quote!({
                    use #runtime::Place as _;
                    match #place { #target => { #verdict let #result = #new; #store } };
                })
            }
        };
        quote!(#refreshed #statement)
    }

    pub(super) fn pieces(&mut self, pieces: &[Piece]) -> TokenStream {
        pieces.iter().map(|piece| self.piece(piece)).collect()
    }

    fn piece(&mut self, piece: &Piece) -> TokenStream {
        match piece {
            Piece::Tokens(tokens) => tokens.clone(),
            Piece::Group(delimiter, span, inner) => {
                let mut group = Group::new(*delimiter, self.pieces(inner));
                group.set_span(*span);
                group.into_token_stream()
            }
            Piece::Fallible(jump, call) => {
                let (call, jump, result) =
                    (self.pieces(call), self.jump(*jump, Self::operand), local("result"));
                quote!((match #call {
                    ::core::option::Option::Some(#result) => #result,
                    ::core::option::Option::None => { #jump }
                }))
            }
            Piece::Element(element) => self.element(element),
            Piece::Lent(lent, place) => {
                let place = self.pieces(place);
                self.lend(*lent, &place)
            }
            Piece::Hole(block, usage, span) => match block.value {
                Some(value) if block.statements.is_empty() => self.hole(value, *usage, *span),
                _ => self.block_with(block, |expander, value| expander.hole(value, *usage, *span)),
            },
        }
    }

    fn hole(&self, operand: Operand, usage: Usage, span: Span) -> TokenStream {
        let (runtime, value) = (&self.runtime, self.operand(operand));
        match (usage, self.tables.kind(operand)) {
            (Usage::Index, _) => {
                quote_spanned!(span=> <_ as #runtime::IntOperations>::index(#value))
            }
            (Usage::Argument, Kind::Int) => {
                quote_spanned!(span=> <_ as #runtime::IntOperations>::integer(#value, 0))
            }
            (Usage::Argument, Kind::Unknown) => {
                quote_spanned!(span=> <_ as #runtime::Pass<_>>::pass(#value))
            }
            _ => self.finish(&value, span),
        }
    }
}
