//! Before the assembly: filling the frame, and passing each input through the gate.
//! None of it panics or changes anything, so that the plain code can still run instead.

use super::{Wrapper, carried_name};
use crate::back::machine::{Cell, Width};
use crate::back::region::{Class, Form, Source};
use crate::expand::plain::local;
use crate::ir::{Access, Naming, Operand, VariableId};
use proc_macro2::TokenStream;
use quote::quote;

impl Wrapper<'_, '_> {
    pub(super) fn entry(&mut self) -> TokenStream {
        let (reads, computed) = (self.reads(), self.computed());
        let Self { runtime, gate, frame, .. } = &*self;
        let kernels = || self.fused.kernels.iter().map(|(_, kernel)| kernel);
        let (slots, width) = if self.passes_in_registers() {
            (Some(self.fused.interface.slots), Width::Narrow)
        } else {
            (
                kernels().map(|kernel| kernel.slots).max(),
                kernels().map(|kernel| kernel.width).fold(Width::Narrow, Width::max),
            )
        };
        let alignment = self.alignment(width);
        let (paths, spans, variables) = (self.paths(), self.spans(), self.variables());
        let (views, apartness) = (self.views(), self.apartness());
        let checks: Vec<_> = self.inputs().chain(self.requirements()).collect();
        let (checks, aligned) = (self.expander.effects_in_chunks(&checks), local("aligned"));
        let statements = || self.fused.facts.outline.iter();
        let coercions = statements().filter_map(|statement| self.expander.pass_places(statement));
        let of_calls =
            self.expander.calls_are_own(statements()).into_iter().chain(self.inlined_lengths());
        // The views come after the reads, since one may borrow what holds both.
        quote! {
            use #runtime::{Opaque as _, Otherwise as _, Place as _, Probed as _, Unknown as _, Untyped as _};
            let #gate = &mut #runtime::Gate::open();
            let mut #aligned = #alignment(#runtime::Frame::<#slots>::uninit());
            let #frame = &mut #aligned.0;
            #(#coercions)*
            #(#gate.require(#of_calls);)*
            #paths #reads #spans #variables #views #apartness #computed #checks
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

    fn variables(&self) -> TokenStream {
        let Self { gate, frame, .. } = self;
        let facts = &self.fused.facts;
        let each = |(variable, cell): (VariableId, Cell)| {
            let (access, name) = (&self.proved(variable), carried_name(variable));
            let class = facts.place_class(variable);
            let place = self.expander.borrow_place(&access.tokens, access.span);
            let check = match (class, self.fused.interface.limits.get(&variable)) {
                (Class::Pair(_), _) if facts.tables.is_foreign(variable) => {
                    Some(quote!(#gate.pair_type(#place);))
                }
                (_, Some(limits)) => {
                    let slots = [limits.least.slot, limits.greatest.slot];
                    Some(quote!(#frame.put_words([#(#slots),*], #gate.int_type(#place));))
                }
                _ => None,
            };
            let check = check.map(|check| self.if_plain(variable, check, &TokenStream::new()));
            let form = match class {
                Class::Int => Form::Int,
                Class::Bool => Form::Bool,
                Class::Pair(_) => Form::Pair,
            };
            let access = &Access { naming: Naming::Value, ..access.clone() };
            let (value, put) = (self.read(access), self.put(cell, form, false, &quote!(#name)));
            quote!(#check let mut #name = #value; #put)
        };
        self.fused.interface.carried().map(each).collect()
    }

    /// The variable's value, or with the gate closed a harmless one.
    pub(super) fn read(&self, access: &Access) -> TokenStream {
        if access.naming == Naming::Key {
            return self.if_plain(access.variable, self.expander.key(access), &quote!(0));
        }
        let Access { variable, tokens, span, .. } = &self.proved(access.variable);
        if self.fused.interface.locals.contains(variable) {
            // Nothing assigns it, so the read is where no path leads.
            let dummy = self.expander.dummy(self.fused.facts.tables.variable(*variable).kind);
            return self.expander.capture(&dummy, *span);
        }
        if !self.fused.facts.tables.is_foreign(*variable) {
            return self.expander.capture(tokens, *span);
        }
        let (gate, none) = (&self.gate, quote!(::core::option::Option::None));
        let value = self.if_plain(*variable, self.expander.peek(tokens, *span), &none);
        quote!(#gate.read(#value))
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
        let exponents = self.fused.interface.exponents.iter().map(|&value| {
            let value = self.ready(Operand::Value(value));
            quote!(#gate.exponent(#value);)
        });
        let numbers = self.fused.facts.unchecked_ints().into_iter().map(|value| {
            let value = self.ready(Operand::Value(value));
            quote!(#gate.require(!#runtime::Gate::is_interval(#value));)
        });
        reals.chain(intervals).chain(exponents).chain(numbers).collect()
    }

    /// A pointer that has the source's type.
    pub(super) fn witness(&self, source: Source) -> TokenStream {
        let name = match source {
            Source::Value(value) => self.ready(Operand::Value(value)),
            Source::Variable(variable) => {
                let name = carried_name(variable);
                quote!(#name)
            }
            Source::Slice(column) | Source::Row(column) => {
                return self.element_type(source, column);
            }
        };
        let runtime = self.runtime;
        quote!(#runtime::type_of(#name))
    }
}
