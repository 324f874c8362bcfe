//! Checked arithmetic as plain Rust: the checks, and `try`.

use super::Expander;
use super::plain::{label, local};
use crate::ir::operation::Operation;
use crate::ir::{Check, Destination, Jump, Kind, LoopId, Need, Statement, Try};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// The flag that says that a `try` was left for the Rust loop around it.
fn leaves(to: Destination, id: LoopId) -> Option<Ident> {
    match to {
        Destination::Break(None) => Some(local(&format!("breaks{}", id.0))),
        Destination::Continue(None) => Some(local(&format!("continues{}", id.0))),
        _ => None,
    }
}

impl Expander<'_> {
    pub(super) fn check(&self, check: &Check) -> TokenStream {
        let runtime = &self.runtime;
        let operands: Vec<_> = check.operands.iter().map(|&each| self.operand(each)).collect();
        let faults = match check.need {
            Need::Members => quote!(#(#runtime::checked::is_empty(#operands))||*),
            Need::Domain => {
                let decoration = self.decoration(check, &operands);
                quote!((#(#runtime::Gate::is_interval(#operands))||*) && #runtime::checked::is_fault(#decoration))
            }
        };
        let action = match check.on_fault {
            Some(jump) => self.jump(jump, Self::operand),
            None => self.complaint(check.operation, check.need, &operands, check.span),
        };
        quote!(if #faults { #runtime::unlikely(); #action })
    }

    fn as_interval(&self, operand: &TokenStream, span: Span) -> TokenStream {
        self.call(Operation::Convert(Kind::Interval), std::slice::from_ref(operand), span)
    }

    fn decoration(&self, check: &Check, operands: &[TokenStream]) -> TokenStream {
        let runtime = &self.runtime;
        let mut sets: Vec<_> = operands.iter().map(|x| self.as_interval(x, check.span)).collect();
        match (check.operation, operands) {
            (Operation::Power, [_, y]) => {
                return quote!(#runtime::checked::power(#(#sets,)* #runtime::Gate::is_interval(#y)));
            }
            (Operation::Root, [_, n]) => sets[1] = self.finish(n, check.span),
            _ => {}
        }
        let name = check.operation.domain(&check.operands).map(|name| Ident::new(name, check.span));
        quote!(#runtime::domain::#name(#(#sets),*))
    }

    /// The panic for a fault that nothing catches.
    pub(super) fn complaint(
        &self,
        operation: Operation,
        need: Need,
        operands: &[TokenStream],
        span: Span,
    ) -> TokenStream {
        let (runtime, name) = (&self.runtime, operation.name());
        let sets = operands.iter().map(|operand| self.as_interval(operand, span));
        match need {
            Need::Members => quote_spanned!(span=> <#runtime::checked::Fault>::empty(#name)),
            Need::Domain => {
                quote_spanned!(span=> <#runtime::checked::Fault>::undefined(#name, &[#(#sets),*]))
            }
        }
    }

    /// Rust allows no plain `break` in a labelled block, so that goes by a flag.
    pub(super) fn attempt(&mut self, attempt: &Try) -> TokenStream {
        let (catch, after) = (label("loop", attempt.id), label("after", attempt.id));
        let mut exits: Vec<(Ident, Jump)> = Vec::new();
        for block in [&attempt.body, &attempt.handler] {
            block.walk(&mut |statement| {
                if let Statement::Jump(jump) = statement
                    && let Some(flag) = leaves(jump.to, attempt.id)
                    && exits.iter().all(|(known, _)| *known != flag)
                {
                    exits.push((flag, *jump));
                }
            });
        }
        let outer = self.open_try.replace(attempt.id);
        let (body, handler) = (self.block(&attempt.body), self.block(&attempt.handler));
        self.open_try = outer;
        let skip = attempt.completes.then(|| quote!(break #after;));
        let flags: Vec<_> = exits.iter().map(|(flag, _)| flag).collect();
        let jumps = exits.iter().map(|(_, jump)| self.jump(*jump, Self::operand));
        // rustc must take the handler for reachable, or it would warn of what only that uses.
        quote! {
            #(let mut #flags = false;)*
            #[allow(unreachable_code, unused_labels)]
            #after: { #catch: { if false { break #catch; } #body; #skip }; #handler };
            #(if #flags { #jumps })*
        }
    }

    /// A jump to the Rust loop around the macro, from inside a `try`.
    pub(super) fn leave_try(&self, to: Destination) -> Option<TokenStream> {
        let id = self.open_try?;
        let (flag, after) = (leaves(to, id)?, label("after", id));
        Some(quote!(#flag = true; break #after;))
    }
}
