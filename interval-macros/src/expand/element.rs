//! The Rust code that names an element.

use super::Expander;
use crate::ir::tokens::receiver;
use crate::ir::{Access, Element, Index, Operand, Selector, Spelling};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

impl Expander<'_> {
    pub(super) fn element(&self, element: &Element) -> TokenStream {
        self.element_with(element, element.parts.len(), |_, operand| self.operand(operand))
    }

    /// The element as far as its first `parts` go. `integer` gives the `Int` for the index at each
    /// position.
    pub(super) fn element_with(
        &self,
        element: &Element,
        parts: usize,
        integer: impl Fn(usize, Operand) -> TokenStream,
    ) -> TokenStream {
        if self.tables.array_type(element.slice.variable).is_some() {
            return self.array_element(element, integer);
        }
        let (runtime, mut positions) = (&self.runtime, 0..);
        let mut subscript = |Index { operand, brackets, spelling }: &Index| {
            let integer = integer(positions.next().unwrap_or_default(), *operand);
            let ours =
                quote_spanned!(*brackets=> [<_ as #runtime::IntOperations>::index(#integer)]);
            match spelling {
                Spelling::Ours => ours,
                Spelling::OfPassedSlice => quote_spanned!(Span::mixed_site()=> [..] #ours),
                Spelling::Verbatim(tokens) => quote_spanned!(*brackets=> [#tokens]),
            }
        };
        let mut tokens = receiver(&element.slice.tokens, element.slice.span);
        tokens.extend(subscript(&element.index));
        for part in &element.parts[..parts] {
            tokens.extend(match &part.selector {
                Selector::Index(index) => subscript(index),
                Selector::Field(tokens) | Selector::Length(tokens) => tokens.clone(),
            });
        }
        tokens
    }

    /// The integer in a name that stands as an index.
    pub(super) fn key(&self, Access { tokens, .. }: &Access) -> TokenStream {
        let runtime = &self.runtime;
        quote!({ use #runtime::Opaque as _; #runtime::Probe(&#tokens).__interval_key() })
    }
}
