//! A region: the assembly if the gate stays open, else the same statements as plain Rust.
//!
//! No token of the user's stands inside an `unsafe` block.

mod ahead;
mod array;
mod entry;
mod exit;
mod kernel;
mod length;
mod proof;
mod view;

pub(super) use length::measured_slices;

use super::Expander;
use super::plain::{local, returned_name, value_name};
use crate::back::region::Exit;
use crate::back::{Fused, fuse};
use crate::ir::{Region, Statement, ValueId, VariableId};
use proc_macro2::{Ident, Span, TokenStream};
use proof::Use;
use quote::{quote, quote_spanned};
use std::collections::{BTreeMap, HashMap};

/// Writes the Rust around one region's assembly.
struct Wrapper<'e, 'a> {
    expander: &'e Expander<'a>,
    fused: &'e Fused<'e>,
    runtime: &'e TokenStream,
    uses: BTreeMap<VariableId, Use<'e>>,
    /// The Rust places by their root.
    families: HashMap<String, Vec<VariableId>>,
    /// The name of each value that Rust has computed ahead.
    ahead: HashMap<ValueId, TokenStream>,
    gate: Ident,
    frame: Ident,
}

impl Expander<'_> {
    pub(super) fn region(&mut self, region: &Region) -> TokenStream {
        if self.twin_of.is_some() {
            return self.statements(&region.body);
        }
        let Ok(fused) = fuse(region, self.tables, self.target) else {
            return self.statements(&region.body);
        };
        self.declared_ahead.extend(&region.outputs);
        self.returned = fused.interface.exits.iter().filter_map(Exit::returned).collect();
        let plain = self.statements(&region.body);
        let outputs = region.outputs.iter().map(|&output| value_name(output));
        let mut wrapper = Wrapper::new(self, &fused);
        let (entry, call, exit) = (wrapper.entry(), wrapper.call(), wrapper.exit(region));
        let returned = std::mem::take(&mut self.returned).into_iter().map(returned_name);
        let (runtime, code) = (&self.runtime, local("code"));
        quote! {
            #(let #outputs;)*
            #[allow(unreachable_code, unused_parens)]
            {
                #(let #returned;)*
                #entry
                match #call {
                    ::core::option::Option::None => {
                        #runtime::unlikely();
                        #plain
                    }
                    ::core::option::Option::Some(#code) => { #exit }
                }
            };
        }
    }
}

impl<'e, 'a> Wrapper<'e, 'a> {
    fn new(expander: &'e Expander<'a>, fused: &'e Fused<'e>) -> Self {
        let mut uses = BTreeMap::new();
        for statement in fused.facts.outline.iter() {
            let used = match statement {
                Statement::Read(_, access) | Statement::Assign(access, _) => Use::Single(access),
                Statement::Load(_, element) | Statement::Store(element, _) => Use::Slice(element),
                Statement::Length(_, length) => Use::Length(length),
                _ => continue,
            };
            let first = uses.entry(used.access().variable).or_insert(used);
            if first.tells_less_than(used) {
                *first = used;
            }
        }
        let mut families = HashMap::<_, Vec<_>>::new();
        for &variable in uses.keys() {
            if let Some(place) = expander.tables.place(variable) {
                families.entry(place.root.text.clone()).or_default().push(variable);
            }
        }
        Self {
            expander,
            fused,
            runtime: &expander.runtime,
            uses,
            families,
            ahead: HashMap::new(),
            gate: local("gate"),
            frame: local("frame"),
        }
    }

    /// An `unsafe` block, which counts as written by the caller of the hidden macro.
    fn trusted(&self, code: &TokenStream) -> TokenStream {
        let span = self.expander.promise.as_ref().map_or_else(Span::call_site, Ident::span);
        quote_spanned!(span=> unsafe { #code })
    }

    /// Reads a slot that the assembly has written, as the type that the context wants.
    fn take(&self, slot: usize) -> TokenStream {
        let frame = &self.frame;
        // SAFETY, of the expansion: Rust or the assembly has written each slot that an exit
        // reads, and the gate has checked that its class fits the type.
        self.trusted(&quote!(#frame.get(#slot)))
    }
}

/// The value of a variable that the region assigns, on its way in and out.
fn carried_name(variable: VariableId) -> Ident {
    local(&format!("carried{}", variable.0))
}

fn view_name(slice: VariableId) -> Ident {
    local(&format!("view{}", slice.0))
}
