//! One region to the text of its `asm!` blocks.
//!
//! 1. `region` works out the inputs, the control flow, and which loops can run wide.
//! 2. `lower` turns that into the instructions of `machine`, by the formulas in `recipe`.
//! 3. `machine` gives them registers, and `arch` spells them for one CPU.

pub mod arch;
mod lower;
pub mod machine;
mod recipe;
pub mod region;

use crate::ir::{Region, Statement, Tables};
use arch::{Loops, Target, Variant};
use lower::MixedTypes;
use machine::{Kernel, Width};
use proc_macro2::Span;
use region::{Facts, Flow, Interface, wide};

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
    let loops = loops(&facts);
    let weight: usize = facts.rounding().map(|compute| compute.operation.weight()).sum();
    if weight < if loops == Loops::None { LEAST_WEIGHT } else { 1 } {
        return Err(Unfused::TooSmall);
    }
    let mut interface = Interface::new();
    let mut lowered = Vec::new();
    for variant in target.variants(loops) {
        let flow = Flow::of(region, &facts, variant.width != Width::Narrow);
        let blocks = lower::lower(&flow, &facts, &mut interface, variant);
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

fn loops(facts: &Facts<'_>) -> Loops {
    let each = facts.outline.iter().map(|statement| match statement {
        Statement::Loop(repeat) if wide::plan(repeat, facts).is_ok() => Loops::Wide,
        Statement::Loop(_) => Loops::Narrow,
        _ => Loops::None,
    });
    each.fold(Loops::None, Loops::max)
}
