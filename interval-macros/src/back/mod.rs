//! One region to the text of its `asm!` blocks.
//!
//! 1. `region` works out the inputs and the control flow, and `wide` which loops can run wide.
//! 2. `lower` turns that into the instructions of `machine`, by the formulas in `recipe`.
//! 3. `machine` gives them registers, and `arch` spells them for one CPU.

pub mod arch;
mod lower;
pub mod machine;
mod recipe;
pub mod region;
pub mod wide;

pub use lower::sizes;

use crate::flaw::{Flawed, require_sound};
use crate::ir::{Region, Tables};
use arch::{Loops, Style, Target, Variant};
use lower::MixedTypes;
use machine::{Block, Kernel};
use proc_macro2::Span;
use region::{Facts, Flow, Interface};
use rustc_hash::FxHashSet;
use wide::Plans;

/// Operations that weigh less than this are faster without a switch, unless they are in a loop.
const LEAST_WEIGHT: usize = 3;

pub struct Fused<'a> {
    pub facts: Facts<'a>,
    pub plans: Plans<'a>,
    pub interface: Interface,
    /// Best first; the last needs no detection.
    pub kernels: Vec<(Variant, Kernel)>,
}

/// Why a region runs as plain Rust.
pub enum Unfused {
    TooSmall,
    MixedTypes(Span),
    Flawed,
}

impl From<Flawed> for Unfused {
    fn from(_: Flawed) -> Self {
        Self::Flawed
    }
}

pub fn fuse<'a>(
    region: &'a Region,
    tables: &'a Tables,
    target: Target,
) -> Result<Fused<'a>, Unfused> {
    fuse_as(region, tables, |loops| target.variants(loops))
}

pub fn fuse_as<'a>(
    region: &'a Region,
    tables: &'a Tables,
    variants: impl FnOnce(Loops) -> Vec<Variant>,
) -> Result<Fused<'a>, Unfused> {
    let facts = Facts::of(region, tables);
    let plans = wide::plan(&facts);
    let wide: FxHashSet<_> =
        plans.iter().filter(|(_, plan)| plan.is_ok()).map(|(&id, _)| id).collect();
    let loops = match (plans.is_empty(), wide.is_empty()) {
        (true, _) => Loops::None,
        (_, true) => Loops::Narrow,
        _ => Loops::Wide,
    };
    let weight: usize = facts.rounding().map(|compute| compute.weight()).sum();
    if weight < if loops == Loops::None { LEAST_WEIGHT } else { 1 } {
        return Err(Unfused::TooSmall);
    }
    let (variants, mut interface) = (variants(loops), Interface::new(region, &facts));
    let mut lowered: Vec<(Style, Vec<Block>)> = Vec::new();
    for &Variant { style, .. } in &variants {
        if lowered.iter().all(|(done, _)| *done != style) {
            let none = FxHashSet::default();
            let flow = Flow::of(region, &facts, if style.wide.is_some() { &wide } else { &none });
            let blocks = lower::lower(&flow, &facts, &plans, &mut interface, style);
            lowered.push((style, blocks.map_err(|MixedTypes(span)| Unfused::MixedTypes(span))?));
        }
    }
    let contract = interface.contract(region);
    for (_, blocks) in &lowered {
        require_sound("lowering", machine::verify_blocks(blocks, &contract))?;
    }
    // The variants share the frame's cells, so spills are placed only now.
    let assemble = |variant: Variant| {
        let (_, blocks) = lowered.iter().find(|(style, _)| *style == variant.style)?;
        variant
            .pays(blocks, loops, facts.outline.has_nested_loops())
            .then(|| Ok((variant, machine::assemble(blocks, interface.slots, variant.cpu)?)))
    };
    let kernels = variants.into_iter().filter_map(assemble).collect::<Result<_, Flawed>>()?;
    Ok(Fused { facts, plans, interface, kernels })
}
