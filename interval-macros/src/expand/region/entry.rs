//! Before the assembly: filling the frame, and passing each input through the gate.
//! None of it panics or changes anything, so that the plain code can still run instead.

use super::{Wrapper, carried_name, view_name};
use crate::expand::plain::local;
use crate::ir::{Operand, Statement, VariableId};
use crate::kind::Kind;
use crate::machine::{Cell, Width};
use crate::region::{Class, Form, Source};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;

impl Wrapper<'_, '_> {
    pub(super) fn entry(&mut self) -> TokenStream {
        let (reads, computed) = (self.reads(), self.computed());
        let Self { runtime, gate, frame, .. } = &*self;
        let kernels = || self.fused.kernels.iter().map(|(_, kernel)| kernel);
        let slots = kernels().map(|kernel| kernel.slots).max();
        let alignment =
            self.alignment(kernels().map(|kernel| kernel.width).fold(Width::Narrow, Width::max));
        let (pointers, variables, views) = (self.pointers(), self.variables(), self.views());
        let checks: Vec<_> = self.inputs().chain(self.requirements()).collect();
        let (checks, aligned) = (self.expander.effects_in_chunks(&checks), local("aligned"));
        // The views come after the reads, since one may borrow what holds both.
        quote! {
            use #runtime::{Indexed as _, IndexedMut as _, Opaque as _, Place as _, Reference as _};
            let mut #gate = #runtime::Gate::OPEN;
            let mut #aligned = #alignment(#runtime::Frame::<#slots>::uninit());
            let #frame = &mut #aligned.0;
            #reads #pointers #variables #views #computed #checks
        }
    }

    pub(super) fn alignment(&self, width: Width) -> TokenStream {
        let runtime = self.runtime;
        match width {
            Width::Narrow => quote!(#runtime::Align16),
            Width::Double => quote!(#runtime::Align32),
            Width::Quadruple => quote!(#runtime::Align64),
        }
    }

    fn pointers(&self) -> TokenStream {
        let Self { runtime, gate, .. } = self;
        let places: BTreeSet<_> = self.accesses.keys().copied().collect();
        (places.into_iter())
            .filter_map(|place| self.fused.facts.tables.place(place))
            .flat_map(|place| &place.pointers)
            .map(|pointer| quote!(#gate.require(#runtime::Pointer(&#pointer).is_reference());))
            .collect()
    }

    /// The variables that the region assigns and that outlive it.
    pub(super) fn carried(&self) -> impl Iterator<Item = (VariableId, Cell)> {
        let locals: BTreeSet<_> = (self.fused.facts.outline.iter())
            .filter_map(|statement| {
                if let Statement::Declare(variable) = statement { Some(*variable) } else { None }
            })
            .collect();
        let variables =
            self.fused.interface.variables.iter().map(|(&variable, &cell)| (variable, cell));
        variables.filter(move |(variable, _)| !locals.contains(variable))
    }

    fn variables(&self) -> TokenStream {
        let Self { gate, frame, .. } = self;
        let facts = &self.fused.facts;
        let each = |(variable, cell): (VariableId, Cell)| {
            let (access, name, class) =
                (self.accesses[&variable], carried_name(variable), facts.place_class(variable));
            let place = self.expander.borrow_place(&access.tokens, access.span);
            let check = match (
                facts.tables.variable(variable).kind,
                class,
                self.fused.interface.limits.get(&variable),
            ) {
                (Kind::Unknown, Class::Pair(_), _) => Some(quote!(#gate.pair_type(#place);)),
                (_, _, Some(limits)) => {
                    let slots = [limits.least.slot, limits.greatest.slot];
                    Some(quote!(#frame.put_words([#(#slots),*], #gate.int_type(#place));))
                }
                _ => None,
            };
            let form = match class {
                Class::Int => Form::Int,
                Class::Bool => Form::Bool,
                Class::Pair(_) => Form::Pair,
            };
            let (captured, put) = (
                self.expander.capture(&access.tokens, access.span),
                self.put(cell, form, false, &quote!(#name)),
            );
            quote!(#check let mut #name = #captured; #put)
        };
        self.carried().map(each).collect()
    }

    pub(super) fn slices(&self) -> BTreeSet<VariableId> {
        let slice = |statement: &Statement| match statement {
            Statement::Load(_, element) | Statement::Store(element, _) => {
                Some(element.slice.variable)
            }
            _ => None,
        };
        self.fused.facts.outline.iter().filter_map(slice).collect()
    }

    fn views(&self) -> TokenStream {
        let Self { gate, frame, .. } = self;
        let each = |slice: VariableId| {
            let (access, view) = (self.accesses[&slice], view_name(slice));
            let receiver = crate::expand::receiver(&access.tokens, access.span);
            let borrow = if self.fused.facts.written.contains(&slice) {
                quote!(__interval_indexed_mut)
            } else {
                quote!(__interval_indexed)
            };
            let put = self.fused.interface.slices.get(&slice).map(|cells| {
                let slots = [cells.address.slot, cells.length.slot];
                quote!(#frame.put_words([#(#slots),*], #gate.slice(&#view));)
            });
            quote!(let #view = #receiver.#borrow().view(); #put)
        };
        self.slices().into_iter().map(each).collect()
    }

    fn inputs(&self) -> impl Iterator<Item = TokenStream> {
        self.fused.interface.inputs.iter().map(|(&(value, form), input)| {
            self.put(input.cell, form, input.is_point, &self.ready(Operand::Value(value)))
        })
    }

    fn put(&self, cell: Cell, form: Form, is_point: bool, value: &TokenStream) -> TokenStream {
        let Self { gate, frame, .. } = self;
        let slot = cell.slot;
        match form {
            Form::Pair if is_point => quote!(#frame.put_pair(#slot, #gate.point(#value));),
            Form::Pair => quote!(#frame.put_pair(#slot, #gate.pair(#value));),
            Form::Int => quote!(#frame.put_words([#slot], [#gate.int(#value)]);),
            Form::Bool => quote!(#frame.put_words([#slot], [#gate.truth(#value)]);),
        }
    }

    fn requirements(&self) -> Vec<TokenStream> {
        let Self { runtime, gate, .. } = self;
        let reals = self.fused.interface.not_all_int.iter().map(|values| {
            let values = values.iter().map(|&value| self.ready(Operand::Value(value)));
            quote!(#gate.require(false #(|| !#runtime::Gate::is_int(#values))*);)
        });
        let intervals = self.fused.facts.sources().1.iter().map(|&source| {
            let witness = self.witness(source);
            quote!(#gate.interval_type(#witness);)
        });
        reals.chain(intervals).collect()
    }

    /// A pointer that has the source's type.
    pub(super) fn witness(&self, source: Source) -> TokenStream {
        let name = match source {
            Source::Value(value) => self.ready(Operand::Value(value)),
            Source::Variable(variable) => {
                let name = carried_name(variable);
                quote!(#name)
            }
            Source::Slice(slice) => {
                let view = view_name(slice);
                return quote!(#view.element_type());
            }
        };
        let runtime = self.runtime;
        quote!(#runtime::type_of(#name))
    }
}
