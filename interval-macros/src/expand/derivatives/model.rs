//! `f::model(…)`: the function as a `Model`, which holds its other arguments.

use super::{Items, argument_name};
use crate::expand::conditions;
use crate::expand::plain::local;
use crate::ir::derivatives::{Duty, Extent, Leaf, Narrowing, NoModel};
use crate::ir::{Parameter, Passing};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// More variables go to and from their nodes in a loop, which is quicker to compile.
const MOST_LEAVES_WRITTEN_OUT: usize = 32;

impl Items<'_> {
    pub(super) fn model(&self, visibility: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        let names: Vec<_> = self.with_duty(Duty::Other).map(|parameter| &parameter.name).collect();
        let types: Vec<_> = self.with_duty(Duty::Other).map(|each| self.held_type(each)).collect();
        let fields: Vec<_> = self.positions(Duty::Other).map(argument_name).collect();
        let (methods, model) = (self.methods(), self.name_of_model());
        quote! {
            /// The function as the solvers take it, given the arguments that are no variables.
            #[inline]
            #[must_use]
            #visibility fn #model<'a>(#(#names: #types),*) -> impl #runtime::Model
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

    /// A call with too many arguments is rustc's to refuse, and that shows only the line on which
    /// the name stands. If a parameter may have become a variable unmeant, that is the line of the
    /// library's path, which has the advice.
    fn name_of_model(&self) -> Ident {
        let is_in_doubt = !self.entry.lists_variables && self.with_duty(Duty::Variable).count() > 1;
        let library = self.runtime.clone().into_iter().next().filter(|_| is_in_doubt);
        let span = library
            .map_or_else(Span::call_site, |path| self.function.name.span().located_at(path.span()));
        Ident::new("model", span)
    }

    /// In the place of `model`, a function whose call is an error that says why.
    pub(super) fn refusing_model(
        &self,
        cause: &NoModel<'_>,
        visibility: &TokenStream,
    ) -> TokenStream {
        let (own, conditions) = (&self.function.name, conditions(&self.function.prefix));
        let (reason, advice) = match cause {
            NoModel::TwoSlicesOfVariables([a, b]) => (
                format!("`{}` and `{}` are both slices of variables", a.name, b.name),
                format!(
                    "join them in one slice, or list only one: `#[differentiable({})]`",
                    a.name
                ),
            ),
            NoModel::TwoSlicesOfResults([a, b]) => (
                format!("`{}` and `{}` are both slices of results", a.name, b.name),
                "join them in one slice, or make `const` the one that is only read".to_owned(),
            ),
            NoModel::Changes(other) => (
                format!("it may change `{}`, which is no result", other.name),
                "make that parameter `const`, or pass it by value".to_owned(),
            ),
            NoModel::Owns(other) => (
                format!("it takes `{}` by value", other.name),
                "make that parameter a `const` reference".to_owned(),
            ),
        };
        let message = format!("`{own}` has no model, since {reason}");
        let types = self.with_duty(Duty::Other).map(|each| self.held_type(each));
        quote_spanned! {Span::call_site().located_at(own.span())=>
            #conditions
            #[allow(warnings, dead_code, clippy::all, clippy::pedantic)]
            const _: () = {
                #[diagnostic::on_unimplemented(message = #message, label = #advice)]
                pub trait HasModel {}
                impl #own {
                    #[doc(hidden)]
                    #visibility fn model<'a, M>(#(_: #types),*) -> M where &'a Self: HasModel {
                        ::core::unreachable!()
                    }
                }
            };
        }
    }

    /// Of the slice among the variables, or among the results.
    fn extent(&self, duty: Duty) -> Option<Extent> {
        let at = self.positions(duty).find(|&at| self.function.parameters[at].is_list())?;
        let unknown = Extent { least: 0, may_be_measured: true };
        Some(self.entry.kernels.as_ref().map_or(unknown, |kernels| kernels.extents[at]))
    }

    fn positions(&self, duty: Duty) -> impl Iterator<Item = usize> {
        (0..self.entry.duties.len()).filter(move |&at| self.entry.duties[at] == duty)
    }

    fn held_type(&self, parameter: &Parameter) -> TokenStream {
        let single = self.expander.shaped_type(parameter.kind, parameter.shape);
        match parameter.passing {
            Passing::Value => single,
            Passing::Reference => quote!(&'a #single),
            Passing::Slice => quote!(&'a [#single]),
        }
    }

    /// How many of the variables, or of the results, are in no slice.
    fn singles(&self, duty: Duty) -> usize {
        let returned = duty == Duty::Result && self.function.returns_interval();
        usize::from(returned) + self.with_duty(duty).count()
            - self.entry.slices(self.function, duty)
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
        let singles = self.singles(duty);
        let slice = match self.extent(duty) {
            Some(Extent { least, .. }) => quote!(::core::option::Option::Some(#least)),
            None => quote!(::core::option::Option::None),
        };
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
            let is_slice = self.function.parameters[at].is_list();
            let (name, length) =
                (argument_name(at), if is_slice { quote!(#spare) } else { quote!(1) });
            let Parameter { kind, shape, .. } = self.function.parameters[at];
            let (vector, vector_type) = (vector_name(at), self.expander.shaped_type(kind, shape));
            let copy =
                shape.map(|_| quote!(let mut #vector = <#vector_type>::from_column_slice(#name);));
            quote!(let (#name, #rest) = #rest.#split(#length); #copy)
        });
        quote! {
            let #spare = #runtime::slopes::spare(#what, #whole.len(), #singles, #slice);
            let (#first, #rest) = #whole.#split(#returned);
            #(#cuts)*
        }
    }

    fn argument(&self, at: usize) -> TokenStream {
        let (name, vector) = (argument_name(at), vector_name(at));
        let is_vector = self.function.parameters[at].shape.is_some();
        match (self.entry.duties[at], self.function.parameters[at].passing) {
            (Duty::Other, _) => {
                let model = local("model");
                quote!(#model.#name)
            }
            (_, Passing::Value) if is_vector => quote!(#vector),
            (_, _) if is_vector => quote!(&mut #vector),
            (_, Passing::Slice) => quote!(#name),
            (_, Passing::Value) => quote!(#name[0]),
            (Duty::Variable, Passing::Reference) => quote!(&#name[0]),
            (Duty::Result, Passing::Reference) => quote!(&mut #name[0]),
        }
    }

    /// Makes a call that gives an `Option` of the function's value, and gives false for `None`.
    fn run(&self, call: &TokenStream) -> TokenStream {
        let (runtime, y, call) = (self.runtime, local("y"), self.run_uncleared(call));
        // The function may read its results, which must not depend on an earlier call.
        let clear =
            self.with_duty(Duty::Result).next().map(|_| quote!(#runtime::slopes::clear(#y);));
        quote!({ #clear #call })
    }

    fn run_uncleared(&self, call: &TokenStream) -> TokenStream {
        let (runtime, returned, value) = (self.runtime, local("returned"), local("value"));
        let (variables, results) = (self.cut(Duty::Variable), self.cut(Duty::Result));
        let store = self.function.returns_interval().then(|| quote!(#returned[0] = #value;));
        let vectors =
            self.positions(Duty::Result).filter(|&at| self.function.parameters[at].shape.is_some());
        let (slices, vectors): (Vec<_>, Vec<_>) =
            vectors.map(|at| (argument_name(at), vector_name(at))).unzip();
        let copy_back = quote!(#(#runtime::slopes::give_back(#slices, #vectors.as_slice());)*);
        quote!({ #variables #results #call.map(|#value| { #store #copy_back }).is_some() })
    }

    /// The body of a method whose answer must not depend on the caller's flush-to-zero.
    fn keeping_subnormals(&self, inputs: &[&Ident], work: &TokenStream) -> TokenStream {
        let (runtime, kept) = (self.runtime, local("kept"));
        quote! {
            let #kept = #runtime::slopes::Subnormals::keep();
            #(let #inputs = #kept.pass(#inputs);)*
            #kept.pass({ #work })
        }
    }

    fn methods(&self) -> TokenStream {
        let (runtime, name) = (self.runtime, &self.function.name);
        let [model, x, y, jacobian] = ["model", "x", "y", "jacobian"].map(local);
        let arguments: Vec<_> = (0..self.entry.duties.len()).map(|at| self.argument(at)).collect();
        let kernels = self.entry.kernels.as_ref();
        let call = self.call(kernels.and_then(|all| all.values), &arguments);
        let values = self.run(&call);
        let count_results =
            self.extent(Duty::Result).map(|extent| self.count_results(extent, &call));
        let checked = self.run(&quote!(<#name>::__interval_checked(#(#arguments),*)));
        let checked = quote! {
            if (#checked) {
                #runtime::slopes::have_members(#y)
            } else {
                #runtime::Model::values(#model, #x, #y);
                false
            }
        };
        let [values, checked] = [quote!(let _ = #values;), checked]
            .map(|work| self.keeping_subnormals(&[&model, &x, &y], &work));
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
        let (count, truth) = (
            quote!(::core::option::Option<::core::primitive::usize>),
            quote!(::core::primitive::bool),
        );
        let slices = quote!(#x: &[#runtime::Interval], #y: &mut [#runtime::Interval]);
        quote! {
            #[inline]
            fn variables(&self) -> #count { #variables }
            #[inline]
            fn results(&self) -> #count { #results }
            #[inline]
            fn values(&self, #slices) { let #model = self; #values }
            #[inline]
            fn checked_values(&self, #slices) -> #truth { let #model = self; #checked }
            #[inline]
            fn derivatives(&self, #slices, #jacobian: &mut [#runtime::Interval]) -> #truth {
                let #model = self;
                #derivatives
            }
            #narrow
            #count_results
        }
    }

    /// With room to spare if that changes nothing, so that too many results are counted too.
    fn count_results(&self, extent: Extent, call: &TokenStream) -> TokenStream {
        let (runtime, [model, x, y, wanted]) =
            (self.runtime, ["model", "x", "y", "wanted"].map(local));
        let (run, end) = (self.run_uncleared(call), extent.may_be_measured.then_some(&wanted));
        quote! {
            fn __interval_results(
                &self,
                #x: &[#runtime::Interval],
                #wanted: ::core::primitive::usize,
                #y: &mut [#runtime::Interval],
            ) -> ::core::primitive::usize {
                let #model = self;
                #runtime::slopes::count_written(&mut #y[..#end], &mut |#y| { let _ = #run; })
            }
        }
    }

    fn narrow(&self, Narrowing { kernel, nodes: count, leaves }: &Narrowing) -> TokenStream {
        let (runtime, [model, x, nodes]) = (self.runtime, ["model", "x", "nodes"].map(local));
        let own = (0..self.entry.duties.len()).filter(|&at| self.entry.duties[at] != Duty::Result);
        let arguments: Vec<_> =
            own.map(|at| self.argument(at)).chain([quote!(&mut #nodes)]).collect();
        let (variables, call) = (self.cut(Duty::Variable), self.call(Some(*kernel), &arguments));
        let copy = |statement: fn([&dyn ToTokens; 4]) -> TokenStream| {
            if leaves.len() <= MOST_LEAVES_WRITTEN_OUT {
                let each = |Leaf { column, node }: &Leaf| statement([&x, column, &nodes, node]);
                return leaves.iter().map(each).collect();
            }
            let pairs = leaves.iter().map(|Leaf { column, node }| quote!([#column, #node]));
            let [column, node] = ["column", "node"].map(local);
            let statement = statement([&x, &column, &nodes, &node]);
            quote!(for &[#column, #node] in &[#(#pairs),*] { #statement })
        };
        let take = copy(|[x, column, nodes, node]| quote!(#nodes[#node] = #x[#column];));
        let give = copy(|[x, column, nodes, node]| quote!(#x[#column] = #nodes[#node];));
        let work = quote! {
            #variables
            let mut #nodes = [#runtime::Interval::ZERO; #count];
            #take
            #call.is_some() && { #give true }
        };
        let work = self.keeping_subnormals(&[&model, &x], &work);
        quote! {
            #[inline]
            fn narrow(&self, #x: &mut [#runtime::Interval]) -> ::core::primitive::bool {
                let #model = self;
                #work
            }
        }
    }
}

/// The copy of an argument that the function takes as a vector.
fn vector_name(position: usize) -> Ident {
    local(&format!("vector{position}"))
}
