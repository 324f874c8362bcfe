//! Code that never runs, and tells rustc the types that an ordinary Rust call would.

use super::Expander;
use super::plain::local;
use crate::ir::tokens::{receiver, type_of, unreached};
use crate::ir::{Access, Kind, Passed, Passing, Statement};
use proc_macro2::TokenStream;
use quote::quote;

impl Expander<'_> {
    /// For the argument of a method whose parameter has this type.
    pub(super) fn expect_type(&self, Access { tokens, .. }: &Access, kind: Kind) -> TokenStream {
        let (runtime, wanted) = (&self.runtime, self.rust_type(kind));
        let (found, never) = (local("found"), local("never"));
        let place = type_of(&TokenStream::new(), tokens, runtime);
        unreached(&quote! {
            use #runtime::inference::Undecided as _;
            let #found = #place;
            let #never = #runtime::inference::never(#found);
            #runtime::inference::argument(#found, #runtime::inference::value(#never), #never)
                .__interval_expect(::core::marker::PhantomData::<#wanted>);
        })
    }

    /// The gate comes before the plain form's call, and needs the types that this gives the places
    /// that it borrows.
    pub(super) fn pass_places(&self, statement: &Statement) -> Option<TokenStream> {
        let Statement::Call(inlined) = statement else { return None };
        let call = inlined.original.as_ref()?.call.as_ref()?;
        let arguments = call.arguments.as_ref().ok()?.iter();
        let each = arguments.zip(&self.functions[call.function].parameters).filter_map(
            |(argument, parameter)| {
                let (access, place) = match argument {
                    Passed::Value(_) => return None,
                    Passed::Variable(access) => (access, receiver(&access.tokens, access.span)),
                    Passed::Element(element) => (
                        &element.slice,
                        self.element_with(element, element.parts.len(), |_, _| quote!(0_i128)),
                    ),
                };
                let rust_type = self.rust_type(parameter.kind);
                match parameter.passing {
                    _ if !self.tables.is_foreign(access.variable) => None,
                    Passing::Slice => Some(quote!(let _: &[#rust_type] = &#place[..];)),
                    _ if parameter.changes_argument() => {
                        Some(quote!(let _: &mut #rust_type = &mut #place;))
                    }
                    _ => None,
                }
            },
        );
        let coercions: TokenStream = each.collect();
        (!coercions.is_empty()).then(|| unreached(&coercions))
    }
}
