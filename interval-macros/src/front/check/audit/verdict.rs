//! The statements around audited Rust code, which make rustc judge it.

use super::super::Checker;
use super::record::{Audit, Call, Witness, marker_name};
use crate::ir::{self, Piece, Role, Statement};
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl Checker<'_> {
    /// Emits the Rust code, between its markers and its verdicts.
    pub fn push_audited(&mut self, rust: ir::Rust, audit: Audit) {
        let (span, markers) = (rust.span, (1..=audit.markers).map(marker_name));
        if audit.markers > 0 {
            let code = quote!(#(let #markers = ::core::marker::PhantomData);*);
            self.push_rust(vec![Piece::Tokens(code)], Role::Statement, span);
        }
        self.out.push(Statement::Rust(Box::new(rust)));
        let verdicts: TokenStream = audit.calls.iter().map(|call| self.verdicts(call)).collect();
        if verdicts.is_empty() && audit.places.is_empty() {
            return;
        }
        let runtime = self.runtime;
        let group = |delimiter, pieces| Piece::Group(delimiter, Span::call_site(), pieces);
        // After this, the borrow checker lets a place be named that the call has moved.
        let mut dead = vec![Piece::Tokens(quote!(::core::unreachable!();))];
        for (Witness(marker), place) in audit.places {
            let place = group(Delimiter::Parenthesis, place);
            dead.extend([
                Piece::Tokens(quote!(#runtime::audit::seen_at)),
                group(Delimiter::Parenthesis, vec![Piece::Tokens(quote!(#marker, &)), place]),
                Piece::Tokens(quote!(;)),
            ]);
        }
        dead.push(Piece::Tokens(verdicts));
        // A function's checked form repeats none of its warnings, but these are new.
        let warn = self.in_checked_form.then(|| quote!(#[warn(warnings)]));
        let test = Piece::Tokens(quote!(#warn #[allow(unreachable_code)] if false));
        self.push_rust(vec![test, group(Delimiter::Brace, dead)], Role::Statement, span);
    }

    pub(super) fn push_rust(&mut self, pieces: Vec<Piece>, role: Role, span: Span) {
        self.out.push(Statement::Rust(Box::new(ir::Rust::new(pieces, role, span))));
    }

    fn verdicts(&self, call: &Call) -> TokenStream {
        let runtime = self.runtime;
        let class = |witness: Option<&Witness>| {
            let of_type = match (witness, &call.keeper) {
                (None, _) => quote!(::core::marker::PhantomData::<()>),
                (Some(Witness(of_type)), None) => of_type.clone(),
                (Some(Witness(of_type)), Some(keeper)) => {
                    quote!(#keeper.__interval_counted(#of_type))
                }
            };
            quote!(#runtime::audit::Classify::new(#of_type).__interval_class())
        };
        let whole = call.whole.as_ref();
        let (gives, whole) = (class(call.result.as_ref().or(whole)), class(whole));
        let [takes_name, gives_name, whole_name] = ["takes", "gives", "whole"].map(|name| {
            format_ident!("__interval_{name}", span = call.span.resolved_at(Span::mixed_site()))
        });
        let verdict = quote_spanned!(call.span=> <_ as #runtime::audit::Checkable<_, _>>::audit(#takes_name, #gives_name, #whole_name));
        let each = call.operands.iter().map(|operand| {
            let takes = class(Some(operand));
            quote!(let (#takes_name, #gives_name, #whole_name) = (#takes, #gives, #whole); #verdict;)
        });
        each.collect()
    }
}
