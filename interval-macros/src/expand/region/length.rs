//! The proof that `x.len()` is the slice's own method, and none of a trait of the user's.

use super::Wrapper;
use crate::expand::plain::local;
use crate::ir::{Function, Kind, Length, Passing, Statement};
use proc_macro2::TokenStream;
use quote::quote;

/// The element types of the `&mut` slice parameters on which a function calls `len()`.
pub fn measured_slices(functions: &[Function]) -> Vec<Kind> {
    let mut kinds = Vec::new();
    for function in functions {
        function.body.walk(&mut |statement| {
            if let Statement::Length(_, Length { slice, .. }) = statement
                && let Some(parameter) = function.parameter(slice.variable)
                && parameter.passing == Passing::Slice
                && parameter.changes_argument()
                && !kinds.contains(&parameter.kind)
            {
                kinds.push(parameter.kind);
            }
        });
    }
    kinds
}

impl Wrapper<'_, '_> {
    /// An `Option` of the length.
    pub(super) fn length(&self, Length { slice, call }: &Length) -> TokenStream {
        let length = self.expander.peek(call, slice.span);
        if self.fused.facts.tables.array_type(slice.variable).is_some() {
            return length;
        }
        let (is_standard, none) =
            (self.has_standard_len(&self.probe(slice)), quote!(::core::option::Option::None));
        self.if_plain(slice.variable, quote!(if #is_standard { #length } else { #none }), &none)
    }

    /// The proofs for the copies of functions, which take the length of the argument itself.
    pub(super) fn inlined_lengths(&self) -> impl Iterator<Item = TokenStream> {
        let has_copies =
            self.fused.facts.outline.iter().any(|each| matches!(each, Statement::Call(_)));
        self.expander.measured_slices.iter().filter(move |_| has_copies).map(|&kind| {
            let element = self.expander.rust_type(kind);
            self.has_standard_len(&quote!(<[#element]>::__interval_probe_mut(&mut [])))
        })
    }

    fn has_standard_len(&self, probe: &TokenStream) -> TokenStream {
        let search = self.search_for_len();
        quote!(#probe.__interval_has_standard_len(#search))
    }

    /// A closure that the runtime's `length` module explains. It sees through two pointers.
    pub(super) fn search_for_len(&self) -> TokenStream {
        let (runtime, layer) = (self.runtime, local("layer"));
        let [unique, other] = [quote!(OnUnique), quote!(OnOther)].map(|last_resort| {
            quote!(#runtime::length::Answer({ use #runtime::length::#last_resort as _; #layer.len() }))
        });
        quote!(|mut #layer| {
            use #runtime::length::OtherAnswer as _;
            let mut #layer = #other.__interval_next();
            let mut #layer = #unique.__interval_next();
            let mut #layer = #other.__interval_next();
            let mut #layer = #unique.__interval_next();
            #other.__interval_verdict()
        })
    }
}
