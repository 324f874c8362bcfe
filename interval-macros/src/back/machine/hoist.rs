//! Moves what no iteration changes out of a quick block that is a whole loop.
//!
//! Every other jump to the block now passes through the moved part, so "unchanged" only has to
//! hold within the block. A check may move too: it leads to a start afresh, as it would have in
//! the first iteration.

use super::headroom::Headroom;
use super::prune::prune;
use super::{Bank, Block, Cell, Instruction, Label, Next, Op, Value, Width};
use rustc_hash::FxHashSet;

/// Where new cells and labels come from.
pub trait Supply {
    fn scratch(&mut self, bank: Bank, width: Width) -> Cell;
    fn label(&mut self) -> Label;
}

/// The block, or the part before its loop and then the loop.
pub fn hoist(block: Block, supply: &mut dyn Supply) -> Vec<Block> {
    let Block { label, instructions, next, frequency, redo } = &block;
    let repeats = instructions.iter().any(|instruction| instruction.escape == Some(*label));
    if redo.is_none() || !repeats {
        return vec![block];
    }
    let invariant = invariant(instructions, *redo);
    let moves = |at: usize| invariant[at] && !instructions[at].operands.is_empty();
    let headroom = Headroom::of(instructions, &invariant, *redo);
    if headroom.is_none() && !(0..instructions.len()).any(moves) {
        return vec![block];
    }
    let needed: FxHashSet<_> = (instructions.iter().enumerate())
        .filter(|(at, _)| !invariant[*at])
        .flat_map(|(_, instruction)| instruction.operands.iter().copied())
        .collect();
    let again = supply.label();
    // Both keep every position, so that no operand changes. Pruning drops the fillers.
    let (mut before, mut inside, mut writes) = (Vec::new(), Vec::new(), Vec::new());
    for (at, instruction) in instructions.iter().enumerate() {
        let is_early = invariant[at] || headroom.as_ref().is_some_and(|room| room.comes_first(at));
        before.push(if is_early { instruction.clone() } else { Instruction::filler() });
        inside.push(if !moves(at) {
            let escape = instruction.escape.map(|to| if to == *label { again } else { to });
            Instruction { escape, ..instruction.clone() }
        } else if needed.contains(&Value(at)) {
            let bank = instruction.op.bank();
            let width = if bank == Bank::Vector { instruction.width } else { Width::Narrow };
            let cell = supply.scratch(bank, width);
            let write = Instruction::bare(Op::Write(cell), vec![Value(at)], width);
            writes.push(Instruction { when: instruction.when.clone(), ..write });
            Instruction::bare(Op::Read(cell), Vec::new(), width)
        } else {
            Instruction::filler()
        });
    }
    if let Some(headroom) = headroom {
        let (limit, cell) =
            (headroom.limit(&mut before), supply.scratch(Bank::Integer, Width::Narrow));
        writes.push(Instruction::bare(Op::Write(cell), vec![limit], Width::Narrow));
        headroom.relieve(&mut inside, cell, again);
    }
    before.append(&mut writes);
    prune(&mut before);
    prune(&mut inside);
    let once = frequency.div_ceil(super::ITERATIONS);
    vec![
        Block { instructions: before, next: Next::Jump(again), frequency: once, ..block },
        Block { label: again, instructions: inside, next: *next, ..block },
    ]
}

/// The checks that guard a load or a division have its operands, so they move whenever it does.
fn invariant(instructions: &[Instruction], redo: Option<Label>) -> Vec<bool> {
    let written: FxHashSet<_> = (instructions.iter())
        .filter_map(|each| if let Op::Write(cell) = each.op { Some(cell) } else { None })
        .collect();
    let stores = instructions.iter().any(|each| matches!(each.op, Op::Store(_)));
    let mut invariant: Vec<bool> = Vec::with_capacity(instructions.len());
    for instruction in instructions {
        let may_move = match instruction.op {
            Op::Read(cell) => !written.contains(&cell),
            Op::Load(memory) => memory.is_constant || !stores,
            Op::Checked(_) | Op::EscapeIf(_) => instruction.escape == redo,
            op => !op.has_effect(),
        };
        invariant.push(may_move && instruction.operands.iter().all(|operand| invariant[operand.0]));
    }
    invariant
}
