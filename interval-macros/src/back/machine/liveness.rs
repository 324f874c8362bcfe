//! Drops the writes to scratch cells that no path reads.

use super::prune::prune;
use super::slots::Slots;
use super::{Block, Instruction, Label, Next, Op, Value};
use rustc_hash::FxHashMap;

/// The cells that are read from the start of each block on, before they are written.
type Live = FxHashMap<Label, Slots>;

pub fn drop_dead_writes(blocks: &mut [Block]) {
    let mut live = Live::default();
    let mut is_new = true;
    while std::mem::take(&mut is_new) {
        for block in blocks.iter().rev() {
            let at_start = go_back(block, &live, |_| ());
            is_new |= live.entry(block.label).or_default().add_all(&at_start);
        }
    }
    for block in blocks {
        let mut dead = Vec::new();
        go_back(block, &live, |write| dead.push(write));
        for &write in &dead {
            block.instructions[write.0] = Instruction::filler();
        }
        if !dead.is_empty() {
            prune(&mut block.instructions);
        }
    }
}

/// What is live at the block's start. A read finds the cell as it was then, wherever it stands.
fn go_back(block: &Block, live: &Live, mut on_dead: impl FnMut(Value)) -> Slots {
    let (mut later, mut read) = (Slots::default(), Slots::default());
    let join = |later: &mut Slots, label| live.get(&label).map(|cells| later.add_all(cells));
    if let Next::Jump(label) = block.next {
        join(&mut later, label);
    }
    for (at, Instruction { op, when, escape, .. }) in block.instructions.iter().enumerate().rev() {
        match *op {
            Op::Read(cell) => read.insert(cell),
            Op::Write(cell) if cell.is_scratch && !later.contains(cell) => on_dead(Value(at)),
            Op::Write(cell) if when.0.is_empty() => later.remove(cell),
            _ => drop(escape.map(|label| join(&mut later, label))),
        }
    }
    later.add_all(&read);
    later
}
