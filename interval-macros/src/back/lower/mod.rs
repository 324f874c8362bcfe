//! A region's segments to blocks of instructions.
//!
//! A segment with a product or a quotient is lowered twice. The quick block skips the special
//! cases, tests once whether any arose, and only then stores anything. If one did, the exact block
//! runs from the same start. Both stay under the one switch.

mod block;
mod call;
mod check;
mod compute;
mod element;
mod group;
mod lanes;
mod number;
mod operand;
mod step;
mod variable;

pub use group::sizes;

use super::arch::Style;
use super::machine::{self, Bank, Block, Cell, Comparison, ITERATIONS, Label, Next, Supply, Width};
use super::region::{End, Exit, Facts, Flow, Interface, Segment, SegmentId, Site, Step};
use super::wide::{Key, Plans};
use crate::ir::{LoopId, Statement, VariableId};
use block::{Lowerer, Pace, Part, Test};
use proc_macro2::Span;
use rustc_hash::FxHashMap;

/// An operation needs an integer where the region holds a `REAL`, or the reverse.
pub struct MixedTypes(pub Span);

type Lowered<T> = Result<T, MixedTypes>;

/// What the blocks of one kernel share.
struct Shared<'a, 'f> {
    facts: &'f Facts<'a>,
    flow: &'f Flow<'a>,
    plans: &'f Plans<'a>,
    interface: &'f mut Interface,
    style: Style,
    labels: usize,
    blocks: Vec<Block>,
    /// The block for each exit code.
    exits: FxHashMap<usize, Label>,
    /// Of the group that is being lowered.
    group_cells: FxHashMap<(Key, Part), Cell>,
    /// The counter of each wide loop.
    counters: FxHashMap<LoopId, VariableId>,
    sink: Option<Cell>,
}

pub fn lower<'a>(
    flow: &Flow<'a>,
    facts: &Facts<'a>,
    plans: &Plans<'a>,
    interface: &mut Interface,
    style: Style,
) -> Lowered<Vec<Block>> {
    let (blocks, exits, group_cells, counters) = Default::default();
    let labels = flow.segment_count;
    let mut shared = Shared {
        facts,
        flow,
        plans,
        interface,
        style,
        labels,
        blocks,
        exits,
        group_cells,
        counters,
        sink: None,
    };
    for segment in &flow.segments {
        shared.segment(segment)?;
    }
    Ok(machine::simplify(std::mem::take(&mut shared.blocks), &mut shared))
}

fn label(segment: SegmentId) -> Label {
    Label(segment.0)
}

impl Supply for Shared<'_, '_> {
    fn scratch(&mut self, bank: Bank, width: Width) -> Cell {
        self.interface.scratch(bank, width)
    }

    fn label(&mut self) -> Label {
        self.new_label()
    }
}

impl<'a> Shared<'a, '_> {
    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// A cell to store to in vain.
    fn sink(&mut self) -> Cell {
        *self.sink.get_or_insert_with(|| self.interface.scratch(Bank::Vector, Width::Narrow))
    }

    fn resume(&mut self, id: LoopId, counter: VariableId) -> Cell {
        self.counters.insert(id, counter);
        self.interface.resume(id)
    }

    /// A block that does nothing but leave.
    fn exit(&mut self, site: Site, exit: Exit) -> Label {
        let (code, label) = (self.interface.exit_code(site, exit), self.new_label());
        *self.exits.entry(code).or_insert_with(|| {
            let (instructions, next) = (Vec::new(), Next::Leave(code));
            self.blocks.push(Block { label, instructions, next, frequency: 0, redo: None });
            label
        })
    }

    fn segment(&mut self, segment: &Segment<'a>) -> Lowered<()> {
        let (start, frequency) = (label(segment.id), ITERATIONS.pow(segment.depth.min(8)));
        if let (End::Wide { id, narrow }, Some(width)) = (&segment.end, self.style.wide)
            && let Ok(plan) = &self.plans[id]
        {
            return group::lower(self, *id, plan, width, [start, label(*narrow)], frequency);
        }
        let redo = self.new_label();
        let quick =
            if self.style.guesses { self.block(segment, Pace::Quick { redo })? } else { None };
        let Some(exact) = self.block(segment, Pace::Exact)? else {
            return Ok(());
        };
        match quick {
            Some(quick) => {
                self.blocks.extend([Block { frequency, ..quick }, Block { label: redo, ..exact }])
            }
            None => self.blocks.push(Block { frequency, ..exact }),
        }
        Ok(())
    }

    /// `None` if a quick block would skip nothing.
    fn block(&mut self, segment: &Segment<'a>, pace: Pace) -> Lowered<Option<Block>> {
        let mut lowerer = Lowerer::new(self, pace, None);
        lowerer.repeats = matches!(segment.end, End::Branch { then, .. } if then == segment.id);
        lowerer.assigned.extend(segment.steps.iter().filter_map(|step| match step {
            Step::Statement(Statement::Assign(access, _)) => Some(access.variable),
            _ => None,
        }));
        segment.steps.iter().try_for_each(|step| lowerer.step(*step))?;
        let mut branches = Vec::new();
        let next = match segment.end {
            End::Goto(next) | End::Wide { narrow: next, .. } => Next::Jump(label(next)),
            End::Leave(None) => Next::Leave(0),
            End::Leave(Some(jump)) => {
                Next::Leave(lowerer.shared.interface.exit_code(Site::Jump(jump), Exit::Jump(*jump)))
            }
            End::Branch { test, then, otherwise, resume } => {
                if let Some(resume) = resume {
                    let counter = lowerer.int_variable(lowerer.shared.counters[&resume.id]);
                    let due = lowerer.shared.interface.resume(resume.id);
                    let operands = [counter, lowerer.builder.read(due)];
                    branches.push((
                        Test { comparison: Comparison::Equal, operands },
                        label(resume.wide),
                    ));
                }
                branches.push((lowerer.truth(test)?, label(then)));
                Next::Jump(label(otherwise))
            }
        };
        let is_needed = pace == Pace::Exact || lowerer.has_guessed;
        let (label, instructions) = (label(segment.id), lowerer.finish(&branches));
        Ok(is_needed.then_some(Block {
            label,
            instructions,
            next,
            frequency: 0,
            redo: pace.redo(),
        }))
    }
}
