//! Borrowing a vector or a matrix for a region.

use super::view::{OF_A_ROW, named};
use super::{Wrapper, view_name};
use crate::expand::plain::local;
use crate::ir::Element;
use proc_macro2::TokenStream;
use quote::quote;

impl Wrapper<'_, '_> {
    /// The assembly takes a matrix for a slice of arrays, one for each column.
    pub(super) fn array_view(&self, element: &Element) -> TokenStream {
        let Self { runtime, gate, .. } = self;
        let (tables, array) = (self.fused.facts.tables, element.slice.variable);
        let (place, view) = (tables.array_place(&element.slice), view_name(array));
        let (arrays, kind) = (quote!(#runtime::numerics::Arrays), tables.variable(array).kind);
        let (entry, witness) = (self.expander.rust_type(kind), self.phantom(kind));
        let writes = self.fused.facts.written.contains(&array);
        let entries = if writes {
            quote!(#arrays::entries_mut::<#entry>(&mut #place))
        } else {
            quote!(#arrays::entries::<#entry>(&#place))
        };
        let borrow = quote! {
            let #view: #runtime::View<'_, #entry, #writes> = #runtime::Probe(#entries).__interval_view(#witness);
        };
        let Some(column) = element.parts.first().map(|part| part.variable) else {
            let words = self.put_words(array, &OF_A_ROW, &quote!(#gate.slice(&#view)));
            return quote!(#borrow #words);
        };
        let (height, width, rows) = (local("height"), local("width"), named("rows", column));
        let of_matrix =
            self.put_words(array, &OF_A_ROW, &quote!(#gate.columns(&#view, #height, #width)));
        let of_column = self.put_words(column, &OF_A_ROW, &quote!(#gate.rows(&#rows)));
        quote! {
            let (#height, #width) = (#arrays::rows(&#place), #arrays::columns(&#place));
            #borrow
            let #rows = #runtime::View::column(&#view, #height);
            #of_matrix #of_column
        }
    }
}
