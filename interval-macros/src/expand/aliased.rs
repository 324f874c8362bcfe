//! The twin of a function, for calls such as `g(t, t)` in which a `const` reference may name what
//! another parameter changes. Rust's references cannot, so the twin takes a `Lent` in its place.

use super::plain::local;
use super::{Expander, hidden_attributes, unhidden};
use crate::ir::operation::Operation;
use crate::ir::tokens::spelling;
use crate::ir::{Function, Lent, Parameter, Passing, Program, Statement, VariableId, twin_name};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::BTreeSet;

fn lent_name(parameter: &Parameter) -> Ident {
    local(&format!("lent_{}", spelling(&parameter.name)))
}

/// The positions of the functions whose twins are called.
fn called_twins(program: &Program) -> BTreeSet<usize> {
    let mut called = BTreeSet::new();
    let bodies = program.functions.iter().map(|function| &function.body).chain([&program.body]);
    for statement in bodies.flat_map(|body| &body.statements) {
        statement.walk(&mut |inner| {
            let rust = match inner {
                Statement::Rust(rust) => Some(&**rust),
                Statement::Call(call) => call.original.as_ref(),
                _ => None,
            };
            called.extend(rust.into_iter().flat_map(|rust| &rust.calls_twins));
        });
    }
    called
}

impl<'a> Expander<'a> {
    pub(super) fn twins(&mut self, program: &'a Program) -> TokenStream {
        called_twins(program).into_iter().map(|at| self.twin(&program.functions[at])).collect()
    }

    fn twin(&mut self, function: &'a Function) -> TokenStream {
        let (runtime, name) = (self.runtime.clone(), &function.rust_name());
        let (changing, others): (Vec<_>, Vec<_>) =
            function.parameters.iter().partition(|parameter| parameter.changes_argument());
        let parameters = others.into_iter().chain(changing).map(|parameter| {
            if !function.may_alias(parameter) {
                return self.parameter(parameter);
            }
            let (name, rust_type) = (lent_name(parameter), self.rust_type(parameter.kind));
            quote!(#name: #runtime::Lent<#rust_type>)
        });
        let parameters: Vec<_> = parameters.collect();
        let lent = || function.parameters.iter().filter(|parameter| function.may_alias(parameter));
        let are_apart = lent().map(|parameter| {
            let (lent, changing) = (lent_name(parameter), changing_places(function, parameter));
            quote!(#lent.is_apart_from(#changing))
        });
        let (names, lents) = (lent().map(|parameter| &parameter.name), lent().map(lent_name));
        let arguments: Vec<_> = function.parameters.iter().map(|each| &each.name).collect();
        (self.declared_ahead, self.in_tuples) = Default::default();
        let outer = self.twin_of.replace(function);
        let body = self.function_body(function);
        self.twin_of = outer;
        let (attributes, result) =
            (hidden_attributes(&function.prefix), self.result_type(function));
        let twin = twin_name(name);
        let (name, is_own, resolved) = (unhidden(name), local("is_own"), local("resolved"));
        let types = function.parameters.iter().map(|parameter| self.parameter_type(parameter));
        let gives =
            function.result.map(|kind| self.shaped_type(kind, function.result_shape)).into_iter();
        let instead = (!function.is_checked)
            .then(|| quote!(if !#is_own { return #resolved(#(#arguments),*); }));
        quote! {
            #attributes
            fn #twin(
                #(#parameters,)*
                #is_own: ::core::primitive::bool,
                #resolved: &mut dyn ::core::ops::FnMut(#(#types),*) #(-> #gives)*,
            ) #result {
                #(let #names = &#lents.value;)*
                #instead
                if true #(&& #are_apart)* {
                    return #name(#(#arguments),*);
                }
                #body
            }
        }
    }

    /// The argument for a `const` reference of a twin.
    pub(super) fn lend(
        &self,
        Lent { kind, span, variable }: Lent,
        place: &TokenStream,
    ) -> TokenStream {
        if let Some(lent) = variable.and_then(|variable| self.lent(variable)) {
            return lent;
        }
        let (runtime, name) = (&self.runtime, local("place"));
        let value =
            self.call(Operation::Convert(kind), &[self.capture(&quote!(#name), span)], span);
        let value = self.finish(&value, span);
        let found = quote_spanned!(span=> <_ as #runtime::Capture<_>>::span(&#name));
        quote!(match &(#place) { #name => #runtime::Lent { value: #value, span: #found } })
    }

    /// Inside a twin, the `Lent` that a variable stands for, with its present value.
    pub(super) fn lent(&self, variable: VariableId) -> Option<TokenStream> {
        let function = self.twin_of?;
        let parameter = function.parameter(variable).filter(|found| function.may_alias(found))?;
        let (lent, changing) = (lent_name(parameter), changing_places(function, parameter));
        Some(quote!(#lent.refreshed(#changing)))
    }

    /// Inside a twin, binds the `const` references that Rust code names to their present values.
    pub(super) fn refresh(&self, mentions: &[VariableId]) -> TokenStream {
        let each = |&variable: &VariableId| {
            let (lent, name) = (self.lent(variable)?, &self.twin_of?.parameter(variable)?.name);
            Some(quote!(let #name = &#lent.value;))
        };
        mentions.iter().filter_map(each).collect()
    }
}

/// The parameters through which the function may change what `lent` names, as slices.
fn changing_places(function: &Function, lent: &Parameter) -> TokenStream {
    let places = (function.parameters.iter())
        .filter(|parameter| parameter.changes_argument() && parameter.kind == lent.kind)
        .map(|Parameter { name, passing, shape, .. }| match passing {
            _ if shape.is_some() => quote!(#name.data.as_slice()),
            Passing::Slice => quote!(&*#name),
            _ => quote!(::core::slice::from_ref(&*#name)),
        });
    quote!(&[#(#places),*])
}
