//! The order of the code: blocks, and switches of the rounding mode within one.

use super::{Block, Label, Next, Op, Placed, PlacedBlock, Rounding, When};
use rustc_hash::{FxHashMap, FxHashSet};

/// Skips empty blocks, drops unreachable ones, and puts the rare ones last.
pub fn arrange(mut blocks: Vec<Block>) -> Vec<Block> {
    let mut shortcuts: FxHashMap<Label, Label> = FxHashMap::default();
    // From the end, so that a chain of forward jumps is followed once. A backward jump may be a loop.
    let mut seen = FxHashSet::default();
    for block in blocks.iter().rev() {
        if let (true, Next::Jump(target)) = (block.instructions.is_empty(), block.next)
            && seen.contains(&target)
        {
            shortcuts.insert(block.label, shortcuts.get(&target).copied().unwrap_or(target));
        }
        seen.insert(block.label);
    }
    let follow = |label: &mut Label| *label = shortcuts.get(label).copied().unwrap_or(*label);
    for block in &mut blocks {
        block.redo.iter_mut().for_each(follow);
        targets(block).for_each(follow);
    }

    let positions: FxHashMap<_, _> =
        blocks.iter().enumerate().map(|(at, block)| (block.label, at)).collect();
    let mut reached = FxHashSet::from_iter([Label::START]);
    let mut open = vec![Label::START];
    while let Some(label) = open.pop() {
        open.extend(
            targets(&mut blocks[positions[&label]])
                .map(|target| *target)
                .filter(|&target| reached.insert(target)),
        );
    }
    blocks.retain(|block| reached.contains(&block.label));
    blocks.sort_by_key(|block| block.frequency == 0);
    blocks
}

fn targets(block: &mut Block) -> impl Iterator<Item = &mut Label> {
    let last = match &mut block.next {
        Next::Jump(label) => Some(label),
        Next::Leave(_) => None,
    };
    block.instructions.iter_mut().filter_map(|instruction| instruction.escape.as_mut()).chain(last)
}

/// Turns each last branch round if it goes to the block that follows.
pub fn fall_through(blocks: &mut [PlacedBlock]) {
    for at in 1..blocks.len() {
        let following = blocks[at].label;
        let PlacedBlock { instructions, next, .. } = &mut blocks[at - 1];
        if let (Next::Jump(otherwise), Some(last)) = (next, instructions.last_mut())
            && let (Op::EscapeIf(comparison), Some(taken)) = (&mut last.op, &mut last.escape)
            && last.when.0.is_empty()
            && *taken == following
        {
            *comparison = comparison.opposite();
            std::mem::swap(taken, otherwise);
        }
    }
}

/// Puts each stretch that rounds to nearest between two switches. Every jump sees upward rounding.
pub fn switch_rounding(instructions: Vec<Placed>) -> Vec<Placed> {
    let mut out = Vec::with_capacity(instructions.len());
    let mut window: Option<When> = None;
    let switch = |rounding, when| Placed::bare(Op::Switch(rounding), when);
    for placed in instructions {
        let closes = match placed.op.rounding() {
            Rounding::Nearest => window.as_ref().is_none_or(|open| !placed.when.implies(open)),
            Rounding::Up => true,
            Rounding::Any => placed.escape.is_some(),
        };
        if closes {
            out.extend(window.take().map(|when| switch(Rounding::Up, when)));
            if placed.op.rounding() == Rounding::Nearest {
                window = Some(placed.when.clone());
                out.push(switch(Rounding::Nearest, placed.when.clone()));
            }
        }
        out.push(placed);
    }
    out.extend(window.map(|when| switch(Rounding::Up, when)));
    out
}
