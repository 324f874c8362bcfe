//! `f::model(…)`: the function as a `Model`, which holds its other arguments.

use super::{Items, argument_name};
use crate::expand::plain::local;
use crate::ir::derivatives::{Duty, Leaf, Narrowing};
use crate::ir::{Parameter, Passing};
use proc_macro2::TokenStream;
use quote::quote;

impl Items<'_> {
    pub(super) fn model(&self, visibility: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        let names: Vec<_> = self.with_duty(Duty::Other).map(|parameter| &parameter.name).collect();
        let types: Vec<_> = self.with_duty(Duty::Other).map(|each| self.held_type(each)).collect();
        let fields: Vec<_> = self.positions(Duty::Other).map(argument_name).collect();
        let methods = self.methods();
        quote! {
            /// The function as the solvers take it, given the arguments that are no variables.
            #[inline]
            #[must_use]
            #visibility fn model<'a>(#(#names: #types),*) -> impl #runtime::Model
                + ::core::marker::Copy + ::core::marker::Send + ::core::marker::Sync + 'a
            {
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct __IntervalModel<'a> {
                    #(#fields: #types,)*
                    borrow: ::core::marker::PhantomData<&'a ()>,
                }
                impl #runtime::Model for __IntervalModel<'_> { #methods }
                __IntervalModel { #(#fields: #names,)* borrow: ::core::marker::PhantomData }
            }
        }
    }

    fn positions(&self, duty: Duty) -> impl Iterator<Item = usize> {
        (0..self.entry.duties.len()).filter(move |&at| self.entry.duties[at] == duty)
    }

    fn held_type(&self, parameter: &Parameter) -> TokenStream {
        let single = self.expander.rust_type(parameter.kind);
        match parameter.passing {
            Passing::Value => single,
            Passing::Reference => quote!(&'a #single),
            Passing::Slice => quote!(&'a [#single]),
        }
    }

    /// How many of the variables, or of the results, are in no slice.
    fn singles(&self, duty: Duty) -> usize {
        let returned = duty == Duty::Result && self.function.returns_interval();
        usize::from(returned) + self.with_duty(duty).count() - self.entry.slices(self.function, duty)
    }

    fn total(&self, duty: Duty) -> TokenStream {
        let singles = self.singles(duty);
        match self.entry.slices(self.function, duty) {
            0 => quote!(::core::option::Option::Some(#singles)),
            _ => quote!(::core::option::Option::None),
        }
    }

    /// Cuts `x` or `y` into a slice for each argument.
    fn cut(&self, duty: Duty) -> TokenStream {
        let (runtime, spare, rest) = (self.runtime, local("spare"), local("rest"));
        let (singles, has_slice) = (self.singles(duty), self.entry.slices(self.function, duty) > 0);
        let (whole, what, split) = match duty {
            Duty::Variable => (local("x"), "variables", quote!(split_at)),
            _ => (local("y"), "results", quote!(split_at_mut)),
        };
        let (first, returned) = match duty {
            Duty::Variable => (quote!(_), 0),
            _ => {
                let name = local("returned");
                (quote!(#name), usize::from(self.function.returns_interval()))
            }
        };
        let cuts = self.positions(duty).map(|at| {
            let is_slice = self.function.parameters[at].passing == Passing::Slice;
            let (name, length) = (argument_name(at), if is_slice { quote!(#spare) } else { quote!(1) });
            quote!(let (#name, #rest) = #rest.#split(#length);)
        });
        quote! {
            let #spare = #runtime::slopes::spare(#what, #whole.len(), #singles, #has_slice);
            let (#first, #rest) = #whole.#split(#returned);
            #(#cuts)*
        }
    }

    fn argument(&self, at: usize) -> TokenStream {
        let name = argument_name(at);
        match (self.entry.duties[at], self.function.parameters[at].passing) {
            (Duty::Other, _) => quote!(self.#name),
            (_, Passing::Slice) => quote!(#name),
            (_, Passing::Value) => quote!(#name[0]),
            (Duty::Variable, Passing::Reference) => quote!(&#name[0]),
            (Duty::Result, Passing::Reference) => quote!(&mut #name[0]),
        }
    }

    /// Makes a call that gives an `Option` of the function's value, and gives false for `None`.
    fn run(&self, call: &TokenStream) -> TokenStream {
        let (runtime, y, returned, value) = (self.runtime, local("y"), local("returned"), local("value"));
        let (variables, results) = (self.cut(Duty::Variable), self.cut(Duty::Result));
        let store = self.function.returns_interval().then(|| quote!(#returned[0] = #value;));
        // The function may read its results, which must not depend on an earlier call.
        let clear = self.with_duty(Duty::Result).next().map(|_| quote!(#runtime::slopes::clear(#y);));
        quote!({ #clear #variables #results #call.map(|#value| { #store }).is_some() })
    }

    fn methods(&self) -> TokenStream {
        let (runtime, name) = (self.runtime, &self.function.name);
        let (x, y, jacobian) = (local("x"), local("y"), local("jacobian"));
        let arguments: Vec<_> = (0..self.entry.duties.len()).map(|at| self.argument(at)).collect();
        let kernels = self.entry.kernels.as_ref();
        let values = self.run(&self.call(kernels.and_then(|all| all.values), &arguments));
        let checked = self.run(&quote!(<#name>::__interval_checked(#(#arguments),*)));
        let derivatives = self.run(&if self.is_scalar_form() {
            let (value, gradient) = (local("value"), local("gradient"));
            quote!(<#name>::derivatives(#(#arguments),*).map(|(#value, #gradient)| {
                #runtime::slopes::check_size(#jacobian, 1, #gradient.len());
                #jacobian.copy_from_slice(&#gradient);
                #value
            }))
        } else {
            quote!(<#name>::derivatives(#(#arguments,)* #jacobian))
        });
        let narrow = kernels.and_then(|all| all.narrowing.as_ref()).map(|each| self.narrow(each));
        let (variables, results) = (self.total(Duty::Variable), self.total(Duty::Result));
        let (count, truth) =
            (quote!(::core::option::Option<::core::primitive::usize>), quote!(::core::primitive::bool));
        let slices = quote!(#x: &[#runtime::Interval], #y: &mut [#runtime::Interval]);
        quote! {
            #[inline]
            fn variables(&self) -> #count { #variables }
            #[inline]
            fn results(&self) -> #count { #results }
            #[inline]
            fn values(&self, #slices) { let _ = #values; }
            #[inline]
            fn checked_values(&self, #slices) -> #truth {
                if (#checked) { return #runtime::slopes::have_members(#y); }
                #runtime::Model::values(self, #x, #y);
                false
            }
            #[inline]
            fn derivatives(&self, #slices, #jacobian: &mut [#runtime::Interval]) -> #truth #derivatives
            #narrow
        }
    }

    fn narrow(&self, Narrowing { kernel, nodes: count, leaves }: &Narrowing) -> TokenStream {
        let (runtime, x, nodes) = (self.runtime, local("x"), local("nodes"));
        let own = (0..self.entry.duties.len()).filter(|&at| self.entry.duties[at] != Duty::Result);
        let arguments: Vec<_> = own.map(|at| self.argument(at)).chain([quote!(&mut #nodes)]).collect();
        let (variables, call) = (self.cut(Duty::Variable), self.call(Some(*kernel), &arguments));
        let take = leaves.iter().map(|Leaf { column, node }| quote!(#nodes[#node] = #x[#column];));
        let give = leaves.iter().map(|Leaf { column, node }| quote!(#x[#column] = #nodes[#node];));
        quote! {
            #[inline]
            fn narrow(&self, #x: &mut [#runtime::Interval]) -> ::core::primitive::bool {
                #variables
                let mut #nodes = [#runtime::Interval::ZERO; #count];
                #(#take)*
                if #call.is_none() { return false; }
                #(#give)*
                true
            }
        }
    }
}
