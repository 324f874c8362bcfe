//! The blocks of a wide loop: groups of eight iterations where that pays, then of four, and then
//! a few iterations of the narrow loop. Each size hands on to the next what it cannot do.

use super::block::Lowerer;
use super::held::{Group, Held, Lowered, Pace, Test, comparison};
use super::shared::Shared;
use crate::back::machine::{Block, Checked, ITERATIONS, Instruction, Label, Next, Width};
use crate::back::wide::{MOST_LANES, Stretch, Tier, WideLoop};
use crate::ir::LoopId;

const FEWEST_LANES: usize = 4;

/// Up to this weight, a group of four is too short to keep the CPU busy.
const HEAVIEST_FOR_EIGHT: usize = 40;

/// The sizes of a loop's groups, largest first.
pub fn sizes(plan: &WideLoop<'_>, width: Width) -> &'static [usize] {
    // A sum goes at the pace of its additions, and eight addresses would not fit the registers.
    let pays = width == Width::Quadruple
        && plan.weight <= HEAVIEST_FOR_EIGHT
        && !plan.is_reduction()
        && !plan.loads_records();
    // Each round of a masked loop waits for the last, so only more lanes keep the CPU busy.
    let waits =
        plan.has_masked_loops && width != Width::Narrow && plan.weight <= HEAVIEST_FOR_EIGHT;
    // A routine's own vectors are wider than a short group, and each call has a fixed cost.
    if pays || waits || plan.has_calls() { &[MOST_LANES, FEWEST_LANES] } else { &[FEWEST_LANES] }
}

/// The places that the blocks of one size jump to.
#[derive(Clone, Copy)]
struct Stage {
    head: Label,
    /// The next size, or the narrow loop.
    smaller: Label,
    /// The head of the largest size.
    entry: Label,
    frequency: u64,
}

pub(super) fn lower<'a>(
    shared: &mut Shared<'a, '_>,
    id: LoopId,
    plan: &WideLoop<'a>,
    width: Width,
    [entry, narrow]: [Label; 2],
    frequency: u64,
) -> Lowered<()> {
    let mut stage = Stage {
        head: entry,
        smaller: entry,
        entry,
        frequency: frequency * ITERATIONS * ITERATIONS,
    };
    for &lanes in sizes(plan, width) {
        stage = Stage { head: stage.smaller, smaller: shared.new_label(), ..stage };
        shared.stage(Group { plan, lanes, width }, stage)?;
        stage.frequency /= ITERATIONS * 2;
    }
    let mut lowerer = Lowerer::new(shared, Pace::Exact, None);
    let counter = lowerer.int_variable(plan.counter.variable);
    let later = lowerer.builder.plus(counter, plan.increment * FEWEST_LANES as i64);
    let resume = lowerer.shared.resume(id, plan.counter.variable);
    lowerer.write(resume, Held::Int(later));
    let (label, instructions) = (stage.smaller, lowerer.finish(&[]));
    shared.blocks.push(Block {
        label,
        instructions,
        next: Next::Jump(narrow),
        frequency,
        redo: None,
    });
    Ok(())
}

impl<'a> Shared<'a, '_> {
    fn stage(&mut self, group: Group<'a, '_>, stage: Stage) -> Lowered<()> {
        let Stage { head, smaller, entry, frequency } = stage;
        let (pace, stretches) = (Pace::Quick { redo: smaller }, &group.plan.stretches);
        let labels: Vec<_> = stretches.iter().map(|_| self.new_label()).collect();
        self.group_cells.clear();

        let mut lowerer = Lowerer::new(self, pace, Some(group));
        lowerer.steps(&stretches[0].steps[..group.plan.test_steps])?;
        let fits = lowerer.fits_after(0)?;
        lowerer.give_up_if(fits.opposite());
        let (instructions, once) = (lowerer.finish(&[]), frequency.div_ceil(ITERATIONS));
        self.blocks.push(Block {
            label: head,
            instructions,
            next: Next::Jump(labels[0]),
            frequency: once,
            redo: Some(smaller),
        });

        for (at, stretch) in stretches.iter().enumerate() {
            let mut lowerer = Lowerer::new(self, pace, Some(group));
            let goes_round = stretches.len() == 1 && head == entry;
            lowerer.repeats =
                goes_round || stretch.repeats.is_some_and(|repeat| repeat.start == at);
            lowerer.steps(&stretch.steps)?;
            let (instructions, next) = match labels.get(at + 1) {
                Some(&next) => (lowerer.end_stretch(stretch, &labels)?, next),
                None if goes_round => (lowerer.end_group(Some(labels[0]))?, smaller),
                None => (lowerer.end_group(None)?, entry),
            };
            let frequency = frequency * ITERATIONS.pow(stretch.depth);
            self.blocks.push(Block {
                label: labels[at],
                instructions,
                next: Next::Jump(next),
                frequency,
                redo: Some(smaller),
            });
        }
        Ok(())
    }
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Whether the loop's test holds throughout the group that starts this many iterations later.
    fn fits_after(&mut self, iterations: usize) -> Lowered<Test> {
        let Group { plan, lanes, .. } = self.group();
        let distance =
            self.builder.immediate(self.stride(plan.position) * (iterations + lanes - 1) as i64);
        let (position, end) = (self.int(plan.position)?, self.int(plan.end)?);
        let last = self.checked(Checked::Add, [position, distance]);
        Ok(Test { comparison: comparison(plan.relation), operands: [last, end] })
    }

    fn end_stretch(mut self, stretch: &Stretch<'a>, labels: &[Label]) -> Lowered<Vec<Instruction>> {
        for carry in &stretch.carries {
            for part in self.group().parts(self.group().plan.values[&carry.to].tier) {
                self.in_part(part, |this| this.pass_on(carry.from, carry.to))?;
            }
        }
        let branch =
            stretch.repeats.map(|repeat| Ok((self.truth_of(repeat.test)?, labels[repeat.start])));
        Ok(self.finish(branch.transpose()?.as_slice()))
    }

    /// Goes to `again` if another group fits.
    fn end_group(mut self, again: Option<Label>) -> Lowered<Vec<Instruction>> {
        let Group { plan, lanes, .. } = self.group();
        for lane in self.group().parts(Tier::Serial) {
            plan.serial.iter().try_for_each(|step| self.step_in(step, lane))?;
        }
        let branch = again.map(|again| Ok((self.fits_after(lanes)?, again))).transpose()?;
        let counter = self.int_variable(plan.counter.variable);
        let distance = self.builder.immediate(plan.increment * lanes as i64);
        let next = self.checked(Checked::Add, [counter, distance]);
        self.set(plan.counter, Held::Int(next));
        Ok(self.finish(branch.as_slice()))
    }
}
