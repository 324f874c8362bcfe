//! A region's segments to blocks of instructions.
//!
//! A segment with a product or a quotient is lowered twice. The quick block skips the special
//! cases, tests once whether any arose, and only then stores anything. If one did, the exact block
//! runs from the same start. Both stay under the one switch.

mod block;
mod compute;
mod memory;
mod number;
mod operand;
mod wide;

use crate::back::arch::Variant;
use crate::back::machine::{Block, Comparison, Integer, Label, Next, Op};
use crate::back::region::{End, Exit, Facts, Flow, Interface, Segment, SegmentId};
use block::{Lowerer, Pace};
use proc_macro2::Span;

/// An operation needs an integer where the region holds a `REAL`, or the reverse.
pub struct MixedTypes(pub Span);

type Lowered<T> = Result<T, MixedTypes>;

/// A loop is taken to run this many times.
const ITERATIONS: u64 = 8;

/// What the blocks of one kernel share.
struct Shared<'a, 'f> {
    facts: &'f Facts<'a>,
    flow: &'f Flow<'a>,
    interface: &'f mut Interface,
    variant: Variant,
    labels: usize,
    blocks: Vec<Block>,
}

pub fn lower<'a>(
    flow: &Flow<'a>,
    facts: &Facts<'a>,
    interface: &mut Interface,
    variant: Variant,
) -> Lowered<Vec<Block>> {
    let mut shared =
        Shared { facts, flow, interface, variant, labels: flow.segment_count, blocks: Vec::new() };
    for segment in &flow.segments {
        shared.segment(segment)?;
    }
    Ok(shared.blocks)
}

fn label(segment: SegmentId) -> Label {
    Label(segment.0)
}

impl<'a> Shared<'a, '_> {
    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// A block that does nothing but leave.
    fn exit(&mut self, exit: Exit) -> Label {
        let (label, code) = (self.new_label(), self.interface.exit_code(exit));
        self.blocks.push(Block {
            label,
            instructions: Vec::new(),
            next: Next::Leave(code),
            frequency: 0,
        });
        label
    }

    fn segment(&mut self, segment: &Segment<'a>) -> Lowered<()> {
        let (start, frequency) =
            (label(segment.id), ITERATIONS.saturating_pow(segment.depth.min(8)));
        if let End::Wide { plan, narrow } = &segment.end {
            return wide::lower(self, plan, [start, label(*narrow)], frequency);
        }
        let leave = match segment.end {
            End::Leave(Some(jump)) => self.interface.exit_code(Exit::Jump(jump)),
            _ => 0,
        };
        let redo = self.new_label();
        let quick = self.block(segment, Pace::Quick { redo }, leave)?;
        let Some(exact) = self.block(segment, Pace::Exact, leave)? else {
            return Ok(());
        };
        match quick {
            Some(quick) => self.blocks.extend([
                Block { label: start, frequency, ..quick },
                Block { label: redo, ..exact },
            ]),
            None => self.blocks.push(Block { label: start, frequency, ..exact }),
        }
        Ok(())
    }

    /// `None` if a quick block would skip nothing.
    fn block(&mut self, segment: &Segment<'a>, pace: Pace, leave: usize) -> Lowered<Option<Block>> {
        let mut lowerer = Lowerer::new(self, pace, None);
        segment.steps.iter().try_for_each(|step| lowerer.step(*step))?;
        let (test, taken, next) = match segment.end {
            End::Goto(next) | End::Wide { narrow: next, .. } => {
                (None, next, Next::Jump(label(next)))
            }
            End::Leave(_) => (None, segment.id, Next::Leave(leave)),
            End::Branch { test, then, otherwise } => {
                (Some(lowerer.truth(test)?), then, Next::Jump(label(otherwise)))
            }
            End::Resume { counter, wide, narrow } => {
                let (counter, three) =
                    (lowerer.int_variable(counter), lowerer.builder.immediate(3));
                let phase = lowerer.builder.op(Op::Integer(Integer::And), &[counter, three]);
                (
                    Some(lowerer.against_zero(Comparison::NotEqual, phase)),
                    narrow,
                    Next::Jump(label(wide)),
                )
            }
        };
        let is_needed = pace == Pace::Exact || lowerer.has_guessed;
        let instructions = lowerer.finish(test.map(|test| (test, label(taken))));
        Ok(is_needed.then_some(Block {
            label: label(segment.id),
            instructions,
            next,
            frequency: 0,
        }))
    }
}
