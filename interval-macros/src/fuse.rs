//! Takes one region through the back end.

use crate::arch::{Target, Variant};
use crate::ir::{Region, Tables};
use crate::lower::{self, MixedTypes};
use crate::machine::{self, Kernel};
use crate::region::{Facts, Flow, Interface};
use proc_macro2::Span;

/// Operations that weigh less than this are faster without a switch, unless they are in a loop.
const LEAST_WEIGHT: usize = 3;

pub struct Fused<'a> {
    pub facts: Facts<'a>,
    pub interface: Interface,
    /// Best first; the last needs no detection.
    pub kernels: Vec<(Variant, Kernel)>,
}

/// Why a region runs as plain Rust.
pub enum Unfused {
    TooSmall,
    MixedTypes(Span),
}

pub fn fuse<'a>(
    region: &'a Region,
    tables: &'a Tables,
    target: Target,
) -> Result<Fused<'a>, Unfused> {
    let facts = Facts::of(&region.body, tables);
    let has_loop = facts.outline.has_loop();
    let weight: usize = facts.rounding().map(|compute| compute.operation.weight()).sum();
    if weight < if has_loop { 1 } else { LEAST_WEIGHT } {
        return Err(Unfused::TooSmall);
    }
    let mut interface = Interface::new();
    let mut lowered = Vec::new();
    for variant in target.variants(has_loop) {
        let flow = Flow::of(region, &facts, variant.allows_wide);
        let blocks = lower::lower(&flow, &facts, &mut interface, variant.cpu.permutes());
        lowered.push((
            variant,
            machine::simplify(blocks.map_err(|MixedTypes(span)| Unfused::MixedTypes(span))?),
        ));
    }
    // The variants share the frame's cells, so spills are placed only now.
    let kernels = (lowered.into_iter())
        .map(|(variant, blocks)| {
            (
                variant,
                machine::assemble(&blocks, interface.slots, target.speller(variant.cpu, &blocks)),
            )
        })
        .collect();
    Ok(Fused { facts, interface, kernels })
}
