//! Vectors and matrices as plain Rust: their declarations and their elements.

use super::Expander;
use crate::ir::{Element, HAS_ARRAYS, Kind, Operand, Shape, VariableId};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Expander<'_> {
    /// The type of a parameter or a result.
    pub(super) fn shaped_type(&self, kind: Kind, shape: Option<Shape>) -> TokenStream {
        shape.map_or_else(|| self.rust_type(kind), |shape| shape.of(kind).rust_type(&self.runtime))
    }

    /// An array of size 0, which allocates nothing. `None` if the variable is no array.
    pub(super) fn declare_array(&self, variable: VariableId) -> Option<TokenStream> {
        let runtime = &self.runtime;
        let rust_type = self.tables.array_type(variable)?.rust_type(runtime);
        let binding = super::mutable(self.tables.declared_name(variable)?);
        let empty = if HAS_ARRAYS { quote!(numerics::Arrays::empty) } else { quote!(unreachable) };
        let allow = super::allow_on_variables();
        Some(quote!(#allow let #binding: #rust_type = #runtime::#empty();))
    }

    /// `v(i)` or `A(i, j)`. `integer` is as for `element_with`.
    pub(super) fn array_element(
        &self,
        element: &Element,
        integer: impl Fn(usize, Operand) -> TokenStream,
    ) -> TokenStream {
        let (runtime, array) = (&self.runtime, &element.slice.tokens);
        let mut indices: Vec<_> =
            element.operands().enumerate().map(|(at, index)| integer(at, index)).collect();
        // The element names its column first.
        indices.reverse();
        let at = quote!(#runtime::numerics::At([#(#indices),*]));
        quote_spanned!(element.index.brackets=> #array[#at])
    }
}
