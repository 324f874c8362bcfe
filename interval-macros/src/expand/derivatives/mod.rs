//! The items that `#[differentiable]` adds under a function's name.
//!
//! They belong to a type of that name. A module could not see the items of a function body around it.

mod model;

use super::plain::local;
use super::{Expander, conditions, hidden_attributes};
use crate::ir::derivatives::{Differentiable, Duty, Kernel};
use crate::ir::tokens::{is_punct, spelling};
use crate::ir::{Function, Parameter, Passing, Program};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Writes the items of one function.
struct Items<'a> {
    expander: &'a Expander<'a>,
    runtime: &'a TokenStream,
    functions: &'a [Function],
    entry: &'a Differentiable,
    function: &'a Function,
}

impl Expander<'_> {
    pub(super) fn derivatives(&self, program: &Program) -> TokenStream {
        let Program { functions, derivatives, .. } = program;
        let callers =
            derivatives.kernels.iter().map(|kernel| self.kernel_caller(kernel, functions));
        let items = derivatives.entries.iter().map(|entry| {
            let function = &functions[entry.function];
            Items { expander: self, runtime: &self.runtime, functions, entry, function }.all()
        });
        callers.chain(items).collect()
    }

    /// Calls the kernel with its scratch rows.
    fn kernel_caller(&self, kernel: &Kernel, functions: &[Function]) -> TokenStream {
        let (function, runtime) = (&functions[kernel.function], &self.runtime);
        let names: Vec<_> = function.parameters.iter().map(|parameter| &parameter.name).collect();
        let (given, scratch) = names.split_at(names.len() - kernel.scratch_rows);
        let (name, checked) = (&function.name, function.rust_name());
        let mut body = quote!(#checked(#(#names),*));
        if let Some(width) = given.last().filter(|_| !scratch.is_empty()) {
            body = quote!(#runtime::slopes::with_rows(#width, move |[#(#scratch),*]| #body));
        }
        let parameters = function.parameters[..given.len()].iter().map(|each| self.parameter(each));
        let (attributes, result) =
            (hidden_attributes(&function.prefix), self.result_type(function));
        quote!(#attributes fn #name(#(#parameters),*) #result { #body })
    }
}

fn visibility(prefix: &TokenStream) -> TokenStream {
    let is_attribute = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket,
        _ => is_punct(Some(token), '#'),
    };
    prefix.clone().into_iter().filter(|token| !is_attribute(token)).collect()
}

/// How many intervals a parameter holds.
fn count(parameter: &Parameter) -> TokenStream {
    let name = &parameter.name;
    if parameter.is_list() { quote!(#name.len()) } else { quote!(1) }
}

impl Items<'_> {
    fn all(&self) -> TokenStream {
        let Function { prefix, name, .. } = self.function;
        let (conditions, visibility) = (conditions(prefix), visibility(prefix));
        // The user's own span would draw the lints on how types are named.
        let mut own = name.clone();
        own.set_span(name.span().resolved_at(Span::call_site()));
        let summary = format!("The derivatives of the function `{}`.", spelling(name));
        let (derivatives, checked) = (self.derivatives(&visibility), self.checked());
        let (model, refusal) = match self.entry.lack_of_model(self.function) {
            None => (Some(self.model(&visibility)), None),
            Some(cause) => (None, Some(self.refusing_model(&cause, &visibility))),
        };
        quote! {
            #conditions
            #[doc = #summary]
            #[allow(warnings, dead_code, non_camel_case_types, clippy::all, clippy::pedantic)]
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            #visibility enum #own {}
            #conditions
            #[allow(warnings, dead_code, clippy::all, clippy::pedantic)]
            impl #own { #derivatives #checked #model }
            #refusal
        }
    }

    fn with_duty(&self, duty: Duty) -> impl Iterator<Item = &Parameter> {
        self.entry.parameters(self.function, duty)
    }

    /// Whether `derivatives` returns the gradient, and so takes no buffer.
    fn is_scalar_form(&self) -> bool {
        !self.entry.has_rows(self.function) && self.with_duty(Duty::Result).next().is_none()
    }

    fn returned_type(&self) -> TokenStream {
        self.function.result.map_or_else(
            || quote!(()),
            |kind| self.expander.shaped_type(kind, self.function.result_shape),
        )
    }

    /// A call that gives an `Option`: of a kernel, or else of the function itself.
    fn call(&self, kernel: Option<usize>, arguments: &[TokenStream]) -> TokenStream {
        let name = &self.functions[kernel.unwrap_or(self.entry.function)].name;
        let call = quote!(#name(#(#arguments),*));
        if kernel.is_some() { call } else { quote!(::core::option::Option::Some(#call)) }
    }

    /// Its parameters are renamed, so that none hides the function.
    fn checked(&self) -> TokenStream {
        let names: Vec<_> = (0..self.entry.duties.len()).map(argument_name).collect();
        let parameters = self.function.parameters.iter().zip(&names).map(|(parameter, name)| {
            self.expander.parameter(&Parameter { name: name.clone(), ..parameter.clone() })
        });
        let arguments: Vec<_> = names.iter().map(|name| quote!(#name)).collect();
        let call = self.call(self.entry.kernels.as_ref().and_then(|all| all.checked), &arguments);
        let (name, returned) = (&self.function.name, self.returned_type());
        quote! {
            #[inline]
            fn __interval_checked(#(#parameters),*) -> ::core::option::Option<#returned> {
                // The function counts as used if only its derivatives are.
                let _ = #name;
                #call
            }
        }
    }

    fn derivatives(&self, visibility: &TokenStream) -> TokenStream {
        let (runtime, returned) = (self.runtime, self.returned_type());
        let parameters = self.function.parameters.iter().map(|each| self.expander.parameter(each));
        let jacobian = Ident::new("jacobian", Span::mixed_site());
        let (buffer, result, summary) = if self.is_scalar_form() {
            let width = self.with_duty(Duty::Variable).count();
            (
                None,
                quote!((#returned, [#runtime::Interval; #width])),
                "Encloses the value and its partial derivatives over the box.",
            )
        } else {
            (
                Some(quote!(#jacobian: &mut [#runtime::Interval])),
                returned,
                "Runs the function, and encloses its partial derivatives over the box in `jacobian`, which has a row for each result and a column for each variable.",
            )
        };
        let body = match &self.entry.kernels {
            Some(kernels) => self.body_of_derivatives(kernels.slopes, &jacobian),
            None => quote!(#runtime::unreachable()),
        };
        quote! {
            #[doc = #summary]
            ///
            /// It gives `None` unless the function is defined and continuous on the whole box, and
            /// the derivatives enclose its slopes there.
            #[inline]
            #[must_use]
            #[track_caller]
            #visibility fn derivatives(#(#parameters,)* #buffer) -> ::core::option::Option<#result> { #body }
        }
    }

    /// All that goes in and comes out passes `kept`, so that flush-to-zero is off in between.
    fn body_of_derivatives(&self, kernel: usize, jacobian: &Ident) -> TokenStream {
        let (runtime, [kept, value, gradient]) =
            (self.runtime, ["kept", "value", "gradient"].map(local));
        let inputs = self
            .function
            .parameters
            .iter()
            .map(|Parameter { name, .. }| quote!(let #name = #kept.pass(#name);));
        let (call, members) =
            (self.call_slopes(kernel, jacobian), self.results_have_members(&value));
        let work = if self.is_scalar_form() {
            let width = self.with_duty(Duty::Variable).count();
            quote! {
                let mut #gradient = [#runtime::Interval::ZERO; #width];
                let #jacobian = &mut #gradient[..];
                let #value = { #call };
                #kept.finish((#value, #gradient));
                let #value = #value?;
                (#runtime::slopes::have_members(&#gradient) #members).then_some((#value, #gradient))
            }
        } else {
            quote! {
                let #jacobian = #kept.pass(#jacobian);
                let #value = #kept.pass({ #call })?;
                (#runtime::slopes::have_members(#jacobian) #members).then_some(#value)
            }
        };
        quote!(let #kept = #runtime::slopes::Subnormals::keep(); #(#inputs)* #work)
    }

    /// An empty operand anywhere shows here.
    fn results_have_members(&self, value: &Ident) -> TokenStream {
        let runtime = self.runtime;
        let returned = self.function.returns_interval().then(|| quote!(& !#value.is_empty()));
        let changed = self.with_duty(Duty::Result).map(
            |Parameter { name, passing, shape, .. }| match passing {
                _ if shape.is_some() => quote!(& #runtime::slopes::have_members(#name.as_slice())),
                Passing::Slice => quote!(& #runtime::slopes::have_members(#name)),
                _ => quote!(& !#name.is_empty()),
            },
        );
        returned.into_iter().chain(changed).collect()
    }

    fn call_slopes(&self, kernel: usize, jacobian: &Ident) -> TokenStream {
        let (runtime, width, rest) = (self.runtime, local("width"), local("rest"));
        let columns = self.with_duty(Duty::Variable).map(count);
        let returned = usize::from(self.function.returns_interval());
        let rows = self.with_duty(Duty::Result).map(count);
        let start = quote! {
            let #width = 0 #(+ #columns)*;
            #runtime::slopes::check_size(#jacobian, #returned #(+ #rows)*, #width);
        };
        let mut arguments: Vec<_> =
            self.function.parameters.iter().map(|Parameter { name, .. }| quote!(#name)).collect();
        if !self.entry.has_rows(self.function) {
            let entries = (returned + self.with_duty(Duty::Result).count())
                * self.with_duty(Duty::Variable).count();
            let entries: Vec<_> = (0..entries).map(|at| local(&format!("entry{at}"))).collect();
            arguments.extend(entries.iter().map(|entry| quote!(#entry)));
            let call = self.call(Some(kernel), &arguments);
            return quote! {
                #start
                let [#(#entries),*] = &mut *#jacobian else { return #runtime::unreachable() };
                #call
            };
        }
        let without_variables = quote!(Self::__interval_checked(#(#arguments),*));
        let (first_row, mut cuts) = (local("returned_row"), TokenStream::new());
        let mut next_column: Option<TokenStream> = None;
        for (at, (parameter, duty)) in
            self.function.parameters.iter().zip(&self.entry.duties).enumerate()
        {
            let (rows, count) = (local(&format!("rows{at}")), count(parameter));
            match duty {
                Duty::Variable => {
                    let Some(column) = next_column.replace(quote!(#rows + #count)) else {
                        cuts.extend(quote!(let #rows = 0_usize;));
                        continue;
                    };
                    cuts.extend(quote!(let #rows = #column;));
                    arguments.push(quote!(#rows as ::core::primitive::i64));
                }
                Duty::Result => {
                    cuts.extend(quote!(let (#rows, #rest) = #rest.split_at_mut(#count * #width);));
                    arguments.push(quote!(#rows));
                }
                Duty::Other => {}
            }
        }
        arguments.extend(self.function.returns_interval().then(|| quote!(#first_row)));
        arguments.push(quote!(#width as ::core::primitive::i64));
        let call = self.call(Some(kernel), &arguments);
        quote! {
            #start
            #runtime::slopes::clear(#jacobian);
            let (#first_row, #rest) = #jacobian.split_at_mut(#returned * #width);
            #cuts
            if #width == 0 { #without_variables } else { #call }
        }
    }
}

fn argument_name(position: usize) -> Ident {
    local(&format!("argument{position}"))
}
