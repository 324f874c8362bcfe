//! A region: the assembly if the gate stays open, else the same statements as plain Rust.
//!
//! No token of the user's stands inside an `unsafe` block.

mod ahead;
mod entry;
mod exit;
mod kernel;

use super::Expander;
use super::plain::{local, returned_name, value_name};
use crate::fuse::{Fused, fuse};
use crate::ir::{Access, Region, Statement, ValueId, VariableId};
use crate::region::Exit;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// Writes the Rust around one region's assembly.
struct Wrapper<'e, 'a> {
    expander: &'e Expander<'a>,
    fused: &'e Fused<'e>,
    runtime: &'e TokenStream,
    /// How the region spells each variable and slice.
    accesses: HashMap<VariableId, &'e Access>,
    /// The name of each value that Rust has computed ahead.
    ahead: HashMap<ValueId, TokenStream>,
    gate: Ident,
    frame: Ident,
}

impl Expander<'_> {
    pub(super) fn region(&mut self, region: &Region) -> TokenStream {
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
            #[allow(unreachable_code)]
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
        let accesses = fused.facts.outline.iter().rev().filter_map(|statement| match statement {
            Statement::Read(_, access) | Statement::Assign(access, _) => Some(access),
            Statement::Load(_, element) | Statement::Store(element, _) => Some(&element.slice),
            _ => None,
        });
        Self {
            expander,
            fused,
            runtime: &expander.runtime,
            accesses: accesses.map(|access| (access.variable, access)).collect(),
            ahead: HashMap::new(),
            gate: local("gate"),
            frame: local("frame"),
        }
    }

    /// Reads a slot that the assembly has written, as the type that the context wants.
    fn take(&self, slot: usize) -> TokenStream {
        let frame = &self.frame;
        // SAFETY, of the expansion: Rust or the assembly has written each slot that an exit
        // reads, and the gate has checked that its class fits the type.
        quote!(unsafe { #frame.get(#slot) })
    }
}

/// The value of a variable that the region assigns, on its way in and out.
fn carried_name(variable: VariableId) -> Ident {
    local(&format!("carried{}", variable.0))
}

fn view_name(slice: VariableId) -> Ident {
    local(&format!("view{}", slice.0))
}
