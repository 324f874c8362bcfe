//! The statements around audited Rust code, which make rustc judge it.

use super::super::Checker;
use super::record::{Audit, Call, Callee, Witness, marker_name};
use crate::ir::{self, Piece, Role, Statement};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// The most pointers and containers on the way from a receiver to a standard method.
const MOST_TURNS: usize = 5;

fn group(delimiter: Delimiter, pieces: Vec<Piece>) -> Piece {
    Piece::Group(delimiter, Span::call_site(), pieces)
}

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
        if verdicts.is_empty() && audit.places.is_empty() && audit.callees.is_empty() {
            return;
        }
        let runtime = self.runtime;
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
        let captures: TokenStream = audit
            .callees
            .iter()
            .map(|each| self.no_capture(each, &audit.calls[each.call]))
            .collect();
        dead.extend(audit.callees.into_iter().flat_map(|callee| self.call_again(callee)));
        let proofs = audit.standard_methods.iter().map(|(name, keeper)| self.search(name, keeper));
        dead.push(Piece::Tokens(quote!(#(#proofs)* #verdicts)));
        // A function's checked form repeats none of its warnings, but these are new.
        let warn = self.in_checked_form.then(|| quote!(#[warn(warnings)]));
        let test = Piece::Tokens(quote!(#warn #[allow(unreachable_code)] if false));
        let mut pieces = vec![test, group(Delimiter::Brace, dead)];
        if !captures.is_empty() {
            // After `unreachable!()`, rustc would not evaluate their constants.
            pieces.push(Piece::Tokens(quote!(else if false { #captures })));
        }
        self.push_rust(pieces, Role::Statement, span);
    }

    /// Passes the type of the callee to its marker.
    fn call_again(&self, callee: Callee) -> [Piece; 3] {
        let Callee { name, marker: Witness(marker), arguments, result: Witness(result), .. } =
            callee;
        let (runtime, comma) = (self.runtime, || Piece::Tokens(quote!(,)));
        let arguments = arguments.into_iter().flat_map(|each| each.into_iter().chain([comma()]));
        let call = vec![
            Piece::Tokens(quote!(#result, (*#runtime::audit::seen_at(#marker, &#name)))),
            group(Delimiter::Parenthesis, arguments.collect()),
        ];
        let seen = Piece::Tokens(
            quote!(#[allow(warnings, clippy::all, clippy::pedantic)] let _ = #runtime::audit::seen),
        );
        [seen, group(Delimiter::Parenthesis, call), Piece::Tokens(quote!(;))]
    }

    fn no_capture(&self, callee: &Callee, call: &Call) -> TokenStream {
        let (runtime, Witness(marker)) = (self.runtime, &callee.marker);
        if call.is_for_effect {
            return quote_spanned!(call.span=> #runtime::audit::require_no_state(#marker););
        }
        let (gives, whole) = self.results(call);
        quote_spanned!(call.span=> #runtime::audit::require_no_capture(#marker, #gives, #whole);)
    }

    /// Does not compile if a user's trait hides the standard method.
    fn search(&self, name: &Ident, keeper: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        let turn = Ident::new("__interval_turn", name.span().resolved_at(Span::mixed_site()));
        let tries = (0..3).map(proc_macro2::Literal::usize_unsuffixed);
        let each = quote! {
            let #turn = #turn.3.__interval_turn();
            #(let _: #runtime::audit::Idle = #turn.#tries.#name();)*
        };
        let turns = std::iter::repeat_n(each, MOST_TURNS);
        quote! {
            #[allow(warnings, clippy::all, clippy::pedantic)]
            let _: #runtime::audit::Own = {
                use #runtime::audit::RenameYourMethodOrPutTheCallInBraces as _;
                let #turn = ((), (), (), #keeper.__interval_way());
                #(#turns)*
                #turn.3
            };
        }
    }

    pub(super) fn push_rust(&mut self, pieces: Vec<Piece>, role: Role, span: Span) {
        self.out.push(Statement::Rust(Box::new(ir::Rust::new(pieces, role, span))));
    }

    fn class(&self, witness: Option<&Witness>, call: &Call) -> TokenStream {
        let runtime = self.runtime;
        let of_type = match (witness, &call.keeper) {
            (None, _) => quote!(::core::marker::PhantomData::<()>),
            (Some(Witness(of_type)), None) => of_type.clone(),
            (Some(Witness(of_type)), Some(keeper)) => quote!(#keeper.__interval_counted(#of_type)),
        };
        quote!(#runtime::audit::Classify::new(#of_type).__interval_class())
    }

    /// The classes of what the call gives, and of what the expression makes of that.
    fn results(&self, call: &Call) -> (TokenStream, TokenStream) {
        let whole = call.whole.as_ref();
        (self.class(call.result.as_ref().or(whole), call), self.class(whole, call))
    }

    fn verdicts(&self, call: &Call) -> TokenStream {
        let (runtime, (gives, whole)) = (self.runtime, self.results(call));
        let [takes_name, gives_name, whole_name] = ["takes", "gives", "whole"].map(|name| {
            format_ident!("__interval_{name}", span = call.span.resolved_at(Span::mixed_site()))
        });
        let verdict = quote_spanned!(call.span=> <_ as #runtime::audit::Checkable<_, _>>::audit(#takes_name, #gives_name, #whole_name));
        let verdict =
            quote_spanned!(call.span=> <_ as #runtime::audit::Unchanging>::require(#verdict));
        let each = call.operands.iter().map(|operand| {
            let takes = self.class(Some(operand), call);
            quote!(let (#takes_name, #gives_name, #whole_name) = (#takes, #gives, #whole); #verdict;)
        });
        // The other verdicts refuse what is seen to hold an interval, and one error is enough.
        let state = call.state.as_ref().filter(|_| call.is_for_effect).map(|Witness(state)| {
            let takes = self.class(Some(&Witness(quote!(#runtime::audit::as_state(#state)))), call);
            let require =
                quote_spanned!(call.span=> <_ as #runtime::audit::Stateless>::require(#takes_name));
            quote!(let #takes_name = #takes; #require;)
        });
        each.chain(state).collect()
    }
}
