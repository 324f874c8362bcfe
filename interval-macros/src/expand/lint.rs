//! The code that makes rustc give a lint, if the types call for it. None of it runs.

use super::Expander;
use super::plain::local;
use crate::ir::{Lint, Operand, Rounded, Statement, ValueId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

fn arm_type(arm: ValueId) -> Ident {
    local(&format!("arm{}", arm.0))
}

impl Expander<'_> {
    fn lints(&self, value: Option<ValueId>) -> &[Lint] {
        value.and_then(|value| self.tables.lints.get(&value)).map_or(&[], Vec::as_slice)
    }

    /// The statement, with the lints of the value that it defines or assigns.
    pub(super) fn linted(&mut self, statement: &Statement) -> TokenStream {
        let assignment = match statement {
            Statement::Assign(access, operand) if self.tables.is_foreign(access.variable) => {
                self.linted_assignment(&access.tokens, *operand, access.span)
            }
            Statement::Store(element, operand) if !self.lints(operand.value()).is_empty() => {
                let place = self.element(element);
                self.linted_assignment(&place, *operand, element.slice.span)
            }
            _ => None,
        };
        let code = assignment.unwrap_or_else(|| self.statement(statement));
        let Some(value) = statement.defines() else { return code };
        let lints = self.lints(Some(value));
        let verdicts: Vec<_> =
            lints.iter().filter_map(|&lint| self.verdict(lint, value, statement)).collect();
        if verdicts.is_empty() {
            return code;
        }
        let arms = lints.iter().filter_map(|lint| match lint {
            Lint::Merged { arm, .. } => arm.map(arm_type),
            _ => None,
        });
        quote!(#(let #arms = ::core::marker::PhantomData;)* #code if false { #(#verdicts;)* })
    }

    fn verdict(&self, lint: Lint, value: ValueId, statement: &Statement) -> Option<TokenStream> {
        let (runtime, result) = (&self.runtime, self.operand(Operand::Value(value)));
        let operand = |position: usize| self.operand(statement.operands()[position]);
        Some(match lint {
            Lint::Operand { position, beside, rounded } => {
                let beside = beside.map_or_else(|| quote!(#runtime::Interval::ENTIRE), operand);
                self.meeting(&operand(position), &quote!(&#beside), rounded)
            }
            Lint::Assigned(_) => return None,
            Lint::Arm => {
                let of_type = arm_type(value);
                quote!(#runtime::audit::seen(#of_type, #result))
            }
            Lint::Merged { arm, rounded } => {
                let arm = arm.map(arm_type).map_or_else(
                    || quote!(0_f64),
                    |of_type| quote!(#runtime::audit::seen(#of_type, #runtime::unreachable())),
                );
                self.meeting(&arm, &quote!(&#result), rounded)
            }
            Lint::Quotient(span) => {
                let leaves = operand(0);
                quote_spanned!(span=> <_ as #runtime::rounding::Quotient<_>>::verdict(#leaves, #result))
            }
            Lint::Length(span) => {
                let unknown = quote!(#runtime::audit::Opaque);
                quote_spanned!(span=> <_ as #runtime::audit::Checkable<_, _>>::audit(#unknown, #unknown, #result))
            }
        })
    }

    fn warning(&self, rounded: Rounded) -> TokenStream {
        let runtime = &self.runtime;
        if rounded.is_under_exact_reals {
            quote!(#runtime::rounding::RemainingRoundingError)
        } else {
            quote!(#runtime::rounding::RoundingError)
        }
    }

    fn meeting(&self, value: &TokenStream, other: &TokenStream, rounded: Rounded) -> TokenStream {
        let (runtime, warning) = (&self.runtime, self.warning(rounded));
        quote_spanned!(rounded.span=> <_ as #runtime::rounding::Meets<_>>::verdict::<#warning>(#value, #other))
    }

    /// An assignment to a Rust place, if the operand may be rounded. The place is named once.
    pub(super) fn linted_assignment(
        &self,
        place: &TokenStream,
        operand: Operand,
        span: Span,
    ) -> Option<TokenStream> {
        let (runtime, target, value) = (&self.runtime, local("target"), self.operand(operand));
        let (verdict, place) =
            (self.assignment_verdict(operand, &target)?, self.borrow_place(place, span));
        let store = quote_spanned!(span=> <_ as #runtime::Assign<_>>::assign(#target, #value));
        Some(quote!({ use #runtime::Place as _; match #place { #target => { #verdict #store } }; }))
    }

    /// For an assignment of the operand through the reference `target`, if it may be rounded.
    pub(super) fn assignment_verdict(
        &self,
        operand: Operand,
        target: &Ident,
    ) -> Option<TokenStream> {
        let rounded = self.lints(operand.value()).iter().find_map(|lint| match lint {
            Lint::Assigned(rounded) => Some(*rounded),
            _ => None,
        })?;
        let verdict = self.meeting(&self.operand(operand), &quote!(&*#target), rounded);
        Some(quote!(if false { #verdict; }))
    }

    /// The value of a Rust constant, with its warnings.
    pub(super) fn linted_constant(&self, lints: &[Rounded], value: TokenStream) -> TokenStream {
        if lints.is_empty() {
            return value;
        }
        let warnings = lints.iter().map(|&rounded| {
            let (runtime, warning) = (&self.runtime, self.warning(rounded));
            quote_spanned!(rounded.span=> <#runtime::rounding::Warn<#warning>>::always())
        });
        quote!({ if false { #(#warnings;)* } #value })
    }
}
