//! After the assembly, with the mode restored: storing the results, and jumping or panicking.

use super::view::named;
use super::{Wrapper, carried_name};
use crate::back::machine::Bank;
use crate::back::region::{Exit, Fault, Timing};
use crate::expand::plain::{local, value_name};
use crate::ir::operation::Operation;
use crate::ir::{Kind, Operand, Region};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Wrapper<'_, '_> {
    pub(super) fn exit(&self, region: &Region) -> TokenStream {
        let variables = self.fused.interface.carried().map(|(variable, cell)| {
            let (name, value) = (carried_name(variable), self.take(cell.slot));
            let assignment = self.expander.assign(&self.proved(variable), &quote!(#name));
            quote!(#name = #value; #assignment)
        });
        let exits = self.fused.interface.exits.iter().zip(1_usize..).map(|(exit, code)| {
            let action = match exit {
                Exit::Jump(jump) => self.expander.jump(*jump, |_, operand| self.result(operand)),
                Exit::Fault(fault) => self.fault(fault),
            };
            quote!(#code => { #action })
        });
        let outputs = region.outputs.iter().map(|&output| {
            let (name, value) = (value_name(output), self.result(Operand::Value(output)));
            quote!(#name = #value;)
        });
        let code = local("code");
        // Rust must see, as it does in the plain code, if every path jumps away.
        let falls_through = self.fused.kernels.iter().any(|(_, kernel)| kernel.falls_through);
        let end = if falls_through { quote!(#(#outputs)*) } else { quote!(::core::unreachable!()) };
        quote!(#(#variables)* match #code { #(#exits)* _ => { #end } })
    }

    /// A value that leaves the region.
    fn result(&self, operand: Operand) -> TokenStream {
        let (facts, runtime) = (&self.fused.facts, self.runtime);
        let cell = operand
            .value()
            .filter(|_| !facts.is_ready(operand))
            .map(|value| (value, self.fused.interface.values.get(&value)));
        let Some((value, cell)) = cell else {
            return self.ready(operand);
        };
        let Some(cell) = cell else {
            return quote!(#runtime::unreachable());
        };
        let taken = self.take(cell.slot);
        if facts.timing(value) == Timing::AheadIfReal {
            let ahead = self.ready(operand);
            return quote!(#runtime::Settle::settle(#ahead, || #taken));
        }
        taken
    }

    fn fault(&self, fault: &Fault) -> TokenStream {
        let (runtime, expander) = (self.runtime, self.expander);
        let int = quote!(#runtime::Int);
        let operand = |position: usize, kind: Kind| {
            let (bank, rust_type) = match kind {
                Kind::Int => (Bank::Integer, int.clone()),
                _ => (Bank::Vector, expander.rust_type(kind)),
            };
            let taken = self.take(self.fused.interface.fault_slot(position, bank));
            quote!(::core::convert::identity::<#rust_type>(#taken))
        };
        let again = match fault {
            Fault::Index(element) => {
                let element = expander.element_with(element, element.parts.len(), |at, index| {
                    let taken = operand(at, Kind::Int);
                    self.fused.facts.slice_of_index(index).map_or(taken.clone(), |slice| {
                        let is_unsigned = named("unsigned", slice);
                        quote!(#runtime::Gate::loaded_index(#taken, #is_unsigned))
                    })
                });
                quote!(&#element)
            }
            Fault::Point(span) => {
                expander.call(Operation::Convert(Kind::Interval), &[operand(0, Kind::Real)], *span)
            }
            Fault::Bounds(span) => expander.call(
                Operation::Bounds,
                &[operand(0, Kind::Real), operand(1, Kind::Real)],
                *span,
            ),
            Fault::SymHull(span) => {
                expander.call(Operation::SymHull, &[operand(0, Kind::Real)], *span)
            }
            Fault::Overflow(span) => {
                return quote_spanned!(*span=> <#int as #runtime::IntOperations>::overflow());
            }
            Fault::ZeroDivisor(span) => {
                return quote_spanned!(*span=> <#int as #runtime::IntOperations>::zero_divisor());
            }
            Fault::Check { operation, need, banks, span } => {
                let typed = |(at, &bank)| {
                    operand(at, if bank == Bank::Integer { Kind::Int } else { Kind::Interval })
                };
                let operands: Vec<_> = banks.iter().enumerate().map(typed).collect();
                return expander.complaint(*operation, *need, &operands, *span);
            }
            Fault::Narrowing(access) => {
                expander.assign(&self.proved(access.variable), &operand(0, Kind::Int))
            }
        };
        quote!(let _ = #again; match #runtime::unreachable::<::core::convert::Infallible>() {})
    }
}
