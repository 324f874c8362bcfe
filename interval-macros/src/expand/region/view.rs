//! The slices of a region: borrowing each, and measuring the parts of its elements.

use super::proof::Use;
use super::{Wrapper, view_name};
use crate::back::region::{Source, Word};
use crate::expand::plain::local;
use crate::ir::tokens::type_of;
use crate::ir::{Element, Kind, Naming, Selector, Statement, VariableId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

pub const OF_A_ROW: [Word; 3] = [Word::Start, Word::Length, Word::ElementSize];

pub fn named(purpose: &str, variable: VariableId) -> Ident {
    local(&format!("{purpose}{}", variable.0))
}

impl Wrapper<'_, '_> {
    pub(super) fn slices(&self) -> impl Iterator<Item = &Element> {
        self.uses.values().filter_map(|used| match used {
            Use::Slice(element) => Some(*element),
            _ => None,
        })
    }

    pub(super) fn views(&self) -> TokenStream {
        let views: TokenStream = self.slices().map(|element| self.view(element)).collect();
        let parts = self.parts();
        quote!(#views #parts)
    }

    /// The type of the element's first `parts`, or at its end that of the value. The code in
    /// which rustc finds it is unreachable, so it borrows and moves nothing.
    fn type_of(&self, element: &Element, parts: usize) -> TokenStream {
        let (runtime, is_whole) = (self.runtime, parts == element.parts.len());
        if let (Naming::Passed(kind), true) = (element.slice.naming, is_whole) {
            return self.phantom(kind);
        }
        let mut place = self.expander.element_with(element, parts, |_, _| quote!(0_i128));
        if is_whole {
            place = self.expander.capture(&place, element.slice.span);
        }
        type_of(&TokenStream::new(), &place, runtime)
    }

    /// Hands the assembly those of the words that it reads.
    pub(super) fn put_words(
        &self,
        variable: VariableId,
        words: &[Word],
        found: &TokenStream,
    ) -> TokenStream {
        let (frame, name) = (&self.frame, local("words"));
        let cell = |(at, &word)| {
            Some((
                self.fused.interface.words.get(&(variable, word))?.slot,
                Literal::usize_unsuffixed(at),
            ))
        };
        let (slots, positions): (Vec<_>, Vec<_>) =
            words.iter().enumerate().filter_map(cell).unzip();
        quote!(let #name = #found; #frame.put_words([#(#slots),*], [#(#name[#positions]),*]);)
    }

    fn is_array(&self, element: &Element) -> bool {
        self.fused.facts.tables.array_type(element.slice.variable).is_some()
    }

    /// A guess, which only picks how to borrow. A `&` keeps a constant with a `Drop` or a `Cell` alive,
    /// but has a closure around the block capture a reference itself, and not what it refers to.
    fn may_be_constant_records(&self, element: &Element) -> bool {
        let place = self.fused.facts.tables.place(element.slice.variable);
        element.parts.iter().any(|part| matches!(part.selector, Selector::Field(_)))
            && place.is_some_and(|place| {
                place.looks_global() || !place.root.text.contains(char::is_lowercase)
            })
    }

    fn view(&self, element: &Element) -> TokenStream {
        if self.is_array(element) {
            return self.array_view(element);
        }
        let Self { runtime, gate, .. } = self;
        let (slice, tokens) = (element.slice.variable, &element.slice.tokens);
        let (view, witness, held) = (view_name(slice), local("witness"), named("held", slice));
        let (element_type, writes) =
            (self.type_of(element, 0), self.fused.facts.written.contains(&slice));
        let look = |probe: TokenStream| {
            if element.parts.is_empty() {
                quote!(#probe.__interval_view(#witness))
            } else {
                quote!(#probe.giving(#witness).__interval_records())
            }
        };
        let (closed, option) = (quote!(#runtime::View::CLOSED), quote!(::core::option::Option));
        let (hold, found) = if writes || !self.may_be_constant_records(element) {
            (None, self.if_plain(slice, look(self.probe(&element.slice)), &closed))
        } else {
            // In braces, the value that a `const` makes lives as long as the variable.
            let hold =
                self.if_plain(slice, quote!(#option::Some { 0: &#tokens }), &quote!(#option::None));
            let found = look(quote!(#runtime::Probe(#held)));
            (
                Some(quote!(let #held = #hold;)),
                quote!(if let #option::Some(#held) = #held { #found } else { #closed }),
            )
        };
        let mut borrow = quote!(#hold let #view: #runtime::View<'_, _, #writes> = #found;);
        if self.has_kin(slice) {
            let is_standard = self.if_plain(
                slice,
                quote!(#runtime::Probe(&#tokens).__interval_is_standard()),
                &quote!(false),
            );
            // SAFETY, of the expansion: the gate stays open only for a standard container on a
            // plain path, which no code of the user's reaches before the assembly has run, and
            // which overlaps no other place of the region.
            let detached = self.trusted(&quote!(#runtime::View::detach(#view)));
            borrow = quote!(#gate.require(#is_standard); #borrow let #view = #detached;);
        }
        let words = self.put_words(slice, &OF_A_ROW, &quote!(#gate.slice(&#view)));
        let is_loaded = self.fused.interface.words.contains_key(&(slice, Word::Start));
        let then = if element.parts.is_empty() {
            let (facts, element_type) =
                (&self.fused.facts, quote!(#runtime::View::element_type(&#view)));
            let check = if facts.holds_indices(slice) {
                let is_unsigned = named("unsigned", slice);
                Some(quote!(let #is_unsigned = #gate.index_type(#element_type);))
            } else {
                let is_declared_int = facts.tables.variable(slice).kind == Kind::Int;
                (!is_declared_int).then(|| quote!(#gate.pair_type(#element_type);))
            };
            is_loaded.then(|| quote!(#words #check))
        } else {
            let part = named("part", slice);
            Some(quote!(#words let #part = #runtime::View::first(&#view);))
        };
        quote!(let #witness = #element_type; #borrow #then)
    }

    /// Takes each step of each element once.
    fn parts(&self) -> TokenStream {
        let gate = &self.gate;
        let (mut tokens, mut seen) = (TokenStream::new(), BTreeSet::new());
        let mut fields = BTreeMap::<_, BTreeMap<_, bool>>::new();
        for statement in self.fused.facts.outline.iter() {
            let (Statement::Load(_, element) | Statement::Store(element, _)) = statement else {
                continue;
            };
            if self.is_array(element) {
                continue;
            }
            let mut whole = element.slice.variable;
            for (at, part) in element.parts.iter().enumerate() {
                if matches!(part.selector, Selector::Field(_)) {
                    *fields.entry(whole).or_default().entry(part.variable).or_default() |=
                        matches!(statement, Statement::Store(..));
                }
                if seen.insert(part.variable) {
                    tokens.extend(self.part(element, at, whole));
                }
                whole = part.variable;
            }
        }
        // The fields of a union are not apart.
        for siblings in fields.values() {
            for (&field, &is_written) in siblings {
                let others = siblings
                    .range(..field)
                    .filter(|(_, is_other_written)| is_written || **is_other_written);
                let (field, others) =
                    (named("part", field), others.map(|(&other, _)| named("part", other)));
                tokens.extend(
                    quote!(#(#gate.require(#field.span().is_apart_from(#others.span()));)*),
                );
            }
        }
        tokens
    }

    /// The part at `at`, from the `whole` before it.
    fn part(&self, element: &Element, at: usize, whole: VariableId) -> TokenStream {
        let Self { runtime, gate, .. } = self;
        let (variable, whole) = (element.parts[at].variable, named("part", whole));
        let (part, rows, leaf) =
            (named("part", variable), named("rows", variable), named("leaf", variable));
        let words = self.put_words(variable, &OF_A_ROW, &quote!(#gate.rows(&#rows)));
        let step = match &element.parts[at].selector {
            Selector::Field(field) => {
                let sample = local("sample");
                let runs_code =
                    quote!(|#sample| #runtime::captures(|| { let _ = #sample #field; }));
                quote!(let #part = #whole.field(#runs_code, |#sample| &#sample #field);)
            }
            Selector::Index(_) => {
                let element_type = self.type_of(element, at + 1);
                quote!(let #rows = #whole.giving(#element_type).__interval_rows(); #words let #part = #rows.first;)
            }
            Selector::Length(_) => {
                let (search, nothing) =
                    (self.search_for_len(), quote!(::core::marker::PhantomData::<()>));
                return quote!(let #rows = #whole.giving(#nothing).__interval_lengths(#search); #words);
            }
        };
        if at + 1 < element.parts.len() {
            return step;
        }
        let value_type = self.type_of(element, at + 1);
        let offset = self.put_words(variable, &[Word::Offset], &quote!(#gate.leaf(#leaf)));
        quote!(#step let #leaf = #part.giving(#value_type).__interval_leaf(); #offset)
    }

    /// A pointer that has the type of a slice's elements, of a part of them, or of a row's shape.
    pub(super) fn element_type(&self, source: Source, column: VariableId) -> TokenStream {
        let (runtime, view) = (self.runtime, view_name(column));
        let (rows, leaf) = (named("rows", column), named("leaf", column));
        match source {
            Source::Row(_) => quote!(#rows.shape),
            _ if self.uses.contains_key(&column) => quote!(#runtime::View::element_type(&#view)),
            _ => quote!(#leaf.element_type()),
        }
    }
}
