//! The blocks of one segment.

use super::block::Lowerer;
use super::group;
use super::held::{Lowered, Pace, Test};
use super::shared::{Shared, label};
use crate::back::machine::{Block, Comparison, ITERATIONS, Next};
use crate::back::region::{End, Exit, Segment, Site, Step, Turn, turns};
use crate::ir::Statement;

impl<'a> Shared<'a, '_> {
    pub fn segment(&mut self, segment: &Segment<'a>) -> Lowered<()> {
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
        lowerer.is_in_loop = segment.depth > 0;
        lowerer.assigned.extend(segment.steps.iter().filter_map(|step| match step {
            Step::Statement(Statement::Assign(access, _)) => Some(access.variable),
            _ => None,
        }));
        if pace == Pace::Exact || !lowerer.shared.style.has_twins {
            segment.steps.iter().try_for_each(|step| lowerer.step(*step))?;
        } else {
            turns(segment, lowerer.facts).into_iter().try_for_each(|turn| match turn {
                Turn::Step(step) => lowerer.step(step),
                Turn::Twins(twins) => lowerer.twins(twins),
            })?;
        }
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
