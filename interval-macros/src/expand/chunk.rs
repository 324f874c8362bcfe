//! Cuts very long lists of statements into closures. rustc's time grows faster than the length
//! of a function, and some thousand `let`s in one overflow its stack.

use super::Expander;
use super::plain::{local, value_name};
use crate::ir::tokens::{self, is_punct, is_word};
use crate::ir::{Piece, Statement, ValueId, count_uses};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The statements in one closure.
pub const CHUNK: usize = 128;

/// A list up to this long stays whole, so that the optimiser sees all of it.
pub const LONGEST_WHOLE: usize = 4 * CHUNK;

impl Expander<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) -> TokenStream {
        if statements.len() <= LONGEST_WHOLE {
            return self.in_line(statements);
        }
        let mut tokens = TokenStream::new();
        for run in statements.chunk_by(|a, b| can_enclose(a) && can_enclose(b)) {
            for chunk in run.chunks(CHUNK) {
                tokens.extend(if chunk.len() < CHUNK / 8 {
                    self.in_line(chunk)
                } else {
                    self.enclosed(chunk)
                });
            }
        }
        tokens
    }

    fn in_line(&mut self, statements: &[Statement]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for statement in statements {
            tokens.extend(self.linted(statement));
        }
        tokens
    }

    /// The values that are used later come back as one tuple, and are named by its fields.
    fn enclosed(&mut self, chunk: &[Statement]) -> TokenStream {
        let inside = count_uses(chunk);
        let results: Vec<ValueId> = (chunk.iter())
            .flat_map(|statement| match statement {
                Statement::Region(region) => region.outputs.clone(),
                _ => statement.defines().into_iter().collect(),
            })
            .filter(|value| self.uses.get(value) > inside.get(value))
            .collect();
        let outputs: Vec<_> =
            results.iter().map(|value| self.declared_ahead.remove(value)).collect();
        let outer = std::mem::replace(&mut self.in_chunk, true);
        let body = self.in_line(chunk);
        self.in_chunk = outer;
        let names: Vec<_> = results.iter().map(|&value| value_name(value)).collect();
        let tuple = local(&format!("chunk{}", results.first().map_or(0, |value| value.0)));
        let mut tokens = if results.is_empty() {
            let call = self.outlined(&body);
            quote!(#call;)
        } else {
            let call = self.outlined(&quote!(#body (#(#names,)*)));
            quote!(let #tuple = #call;)
        };
        for (position, (value, is_output)) in results.into_iter().zip(outputs).enumerate() {
            let (name, field) = (value_name(value), Literal::usize_unsuffixed(position));
            if is_output {
                tokens.extend(quote!(#name = #tuple.#field;));
            } else {
                self.in_tuples.insert(value, quote!(#tuple.#field));
            }
        }
        tokens
    }

    pub(super) fn outlined(&self, body: &TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        quote!(#runtime::outlined(|| { #body }))
    }

    /// Statements that define nothing.
    pub(super) fn effects_in_chunks(&self, statements: &[TokenStream]) -> TokenStream {
        if statements.len() <= LONGEST_WHOLE {
            return quote!(#(#statements)*);
        }
        let calls = statements.chunks(CHUNK).map(|chunk| self.outlined(&quote!(#(#chunk)*)));
        quote!(#(#calls;)*)
    }
}

/// Whether it means the same inside a closure.
fn can_enclose(statement: &Statement) -> bool {
    let mut can = !matches!(statement, Statement::Declare(_));
    statement.walk(&mut |inner| match inner {
        Statement::Jump(_) => can = false,
        Statement::Check(check) => can &= check.on_fault.is_none(),
        Statement::Call(call) => {
            can &= !call.original.iter().flat_map(|rust| &rust.pieces).any(Piece::is_fallible);
        }
        Statement::Rust(rust) => can &= !rust.pieces.iter().any(may_leave),
        _ => {}
    });
    can
}

/// A macro may hide a `return`, and what a `let` declares must outlive the closure.
fn may_leave(piece: &Piece) -> bool {
    match piece {
        Piece::Tokens(stream) => tokens::walk(stream.clone()).any(|(token, _)| {
            let token = Some(&token);
            ['?', '!'].into_iter().any(|punct| is_punct(token, punct))
                || ["await", "break", "continue", "let", "return"]
                    .into_iter()
                    .any(|word| is_word(token, word))
        }),
        Piece::Group(_, _, pieces) | Piece::Lent(_, pieces) => pieces.iter().any(may_leave),
        Piece::Fallible(..) => true,
        Piece::Hole(..) | Piece::Element(_) => false,
    }
}
