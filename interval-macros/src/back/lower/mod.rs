//! A region's segments to blocks of instructions.
//!
//! A segment with a product or a quotient is lowered twice. The quick block skips the special
//! cases, tests once whether any arose, and only then stores anything. If one did, the exact block
//! runs from the same start. Both stay under the one switch.

mod block;
mod call;
mod check;
mod compute;
mod doubts;
mod element;
mod group;
mod held;
mod lanes;
mod number;
mod operand;
mod segment;
mod shared;
mod step;
mod twins;
mod variable;

pub use group::sizes;
pub use held::MixedTypes;

use super::arch::Style;
use super::machine::{self, Block};
use super::region::{Facts, Flow, Interface};
use super::wide::Plans;
use held::Lowered;
use shared::Shared;

pub fn lower<'a>(
    flow: &Flow<'a>,
    facts: &Facts<'a>,
    plans: &Plans<'a>,
    interface: &mut Interface,
    style: Style,
) -> Lowered<Vec<Block>> {
    let mut shared = Shared::new(flow, facts, plans, interface, style);
    for segment in &flow.segments {
        shared.segment(segment)?;
    }
    Ok(machine::simplify(std::mem::take(&mut shared.blocks), &mut shared))
}
