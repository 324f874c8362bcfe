//! The proofs that a call of the invocation's own function calls that function. The plain form
//! calls whatever Rust resolves, and a region runs only if every call so far was an own one.
//!
//! | the call stands | proof |
//! | --- | --- |
//! | among statements | The name has the type that it has where no variable can hide it. |
//! | in a function | It has the path of the caller, so they stand in no `impl`. |
//! | in checked code | rustc refuses another type, and finds no item of an `impl` by a bare name. |

use super::plain::local;
use super::{Expander, conditions, unhidden};
use crate::ir::tokens::{line, spelling};
use crate::ir::{Access, Block, Callee, Function, Naming, Statement, own_type_name};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::BTreeMap;

fn callee(statement: &Statement) -> Option<(&Access, Callee)> {
    match statement {
        Statement::Mention(access @ Access { naming: Naming::Callee(callee), .. }) => {
            Some((access, *callee))
        }
        _ => None,
    }
}

/// The functions that the block calls by their positions, and whether any call must be an own one.
fn callees(block: &Block) -> BTreeMap<usize, bool> {
    let mut found = BTreeMap::<_, bool>::new();
    block.walk(&mut |statement| {
        if let Some((_, Callee { function, must_be_own, .. })) = callee(statement) {
            *found.entry(function).or_default() |= must_be_own;
        }
    });
    found
}

/// Only a neighbour of the function outside an `impl` sees it. Its name is the error message.
fn beacon(function: &Function) -> Ident {
    let (name, line) = (spelling(&function.name), line(function.name.span()).unwrap_or_default());
    format_ident!("__interval_only_outside_an_impl_is_{name}_the_function_of_line_{line}")
}

impl<'a> Expander<'a> {
    /// Several share a name if `#[cfg]` chooses between them.
    fn definitions(&self, position: usize) -> impl Iterator<Item = &'a Function> {
        let name = &self.functions[position].name;
        self.functions.iter().filter(move |function| function.name == *name && !function.is_checked)
    }

    pub(super) fn beacons(&self) -> TokenStream {
        let called = self.functions.iter().flat_map(|function| callees(&function.body));
        let needed: BTreeMap<_, _> = called.filter(|&(_, must_be_own)| must_be_own).collect();
        let each = |position| {
            let name = beacon(&self.functions[position]);
            let conditions = self.definitions(position).map(|each| conditions(&each.prefix));
            quote!(#(#conditions #[allow(warnings)] const #name: () = ();)*)
        };
        needed.into_keys().map(each).collect()
    }

    /// The statements of a function or of the invocation, after what their proofs need.
    pub(super) fn calling(&mut self, block: &Block, caller: Option<&Ident>) -> TokenStream {
        let callees = callees(block);
        (self.makes_own_calls, self.in_function) = (!callees.is_empty(), caller.is_some());
        let statements = self.statements(&block.statements);
        if callees.is_empty() {
            return statements;
        }
        let (runtime, are_own) = (&self.runtime, local("are_own"));
        let witnesses = callees.into_iter().map(|(position, must_be_own)| {
            let function = &self.functions[position];
            let (name, own_type) = (unhidden(&function.name), own_type_name(&function.name));
            let conditions: Vec<_> = self.definitions(position).map(|each| conditions(&each.prefix)).collect();
            let of_type = quote! {
                #[allow(unused)] let #own_type = ::core::marker::PhantomData::<()>;
                #(#conditions #[allow(deprecated, unused)] let #own_type = #runtime::type_at(&#name);)*
            };
            let (beacon, exists) = (beacon(function), local(&format!("exists{position}")));
            match (caller, must_be_own) {
                (None, _) => of_type,
                (Some(_), _) => {
                    let required = must_be_own.then(|| quote!(let () = #beacon; #of_type));
                    quote! {
                        #required
                        #[allow(unused)] let #exists = false;
                        #(#conditions #[allow(unused)] let #exists = true;)*
                    }
                }
            }
        });
        let start = quote!(#[allow(unused)] let mut #are_own = true; #(#witnesses)*);
        let Some(caller) = caller else { return quote!(#start #statements) };
        let (name, place) = (spelling(caller), local("caller"));
        // In a block, so that no item that a macro defines among them comes before a witness.
        quote! {
            fn __interval_here() {}
            #[allow(unused)]
            let #place = #runtime::callee::Caller::new(__interval_here, #name, "__interval_here");
            #start
            { #statements };
        }
    }

    /// What the plain form does before an own call.
    pub(super) fn note_callee(&self, access: &Access, callee: Callee) -> TokenStream {
        let (runtime, are_own) = (&self.runtime, local("are_own"));
        if !callee.must_be_own {
            let proof = self.is_own(access, callee);
            return quote!(#[allow(unreachable_code)] { #are_own &= #proof; let _ = #are_own; };);
        }
        let own_type = own_type_name(&self.functions[callee.function].name);
        let resolved = self.resolved_type(access, callee);
        let both = local("both");
        let check = quote_spanned!(access.span=> <_ as #runtime::callee::IsOwn>::require(#both));
        quote!(#[allow(unreachable_code)] { let #both = #runtime::callee::Callee(#own_type, #resolved); #check; };)
    }

    /// Whether the calls before a region and in it are own ones. It needs more than the copies that
    /// it holds, since it also trusts the declared type of each result.
    pub(super) fn calls_are_own<'s>(
        &self,
        region: impl Iterator<Item = &'s Statement>,
    ) -> Option<TokenStream> {
        let inner = region.filter_map(callee).filter(|(_, callee)| !callee.must_be_own);
        let distinct: BTreeMap<_, _> =
            inner.map(|(access, callee)| (access.variable, (access, callee))).collect();
        let proofs = distinct.into_values().map(|(access, callee)| self.is_own(access, callee));
        let are_own = local("are_own");
        self.makes_own_calls.then(|| quote!(#are_own #(&& #proofs)*))
    }

    fn is_own(&self, access: &Access, callee: Callee) -> TokenStream {
        let (runtime, name) = (&self.runtime, &self.functions[callee.function].name);
        let resolved = self.resolved_type(access, callee);
        if !self.in_function {
            return crate::ir::is_own(name, &resolved, runtime);
        }
        let (caller, name) = (local("caller"), spelling(name));
        let exists = local(&format!("exists{}", callee.function));
        quote!((#exists && #caller.is_beside(#resolved, #name)))
    }

    /// A generic function has a type only with its arguments.
    fn resolved_type(&self, Access { tokens, .. }: &Access, callee: Callee) -> TokenStream {
        if !(self.in_function && callee.converts_arguments) {
            return crate::ir::tokens::type_of(&TokenStream::new(), tokens, &self.runtime);
        }
        let (runtime, found) = (&self.runtime, local("callee"));
        let parameters = self.functions[callee.function].parameters.iter();
        let types = parameters.map(|parameter| self.parameter_type(parameter));
        let call = quote! {
            #[allow(deprecated)] let #found = #tokens;
            let _ = #found(#(#runtime::unreachable::<#types>()),*);
        };
        crate::ir::tokens::type_of(&call, &quote!(#found), runtime)
    }
}
