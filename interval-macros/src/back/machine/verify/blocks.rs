//! The rules that a kernel's blocks obey before they get registers.

use crate::back::machine::slots::Slots;
use crate::back::machine::{Bank, Block, Cell, Instruction, Label, Next, Op};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// What Rust does with the frame.
pub struct Contract {
    /// The cells that it fills before the kernel starts.
    pub given: Vec<Cell>,
    /// The cells that it reads after each exit code.
    pub taken: Vec<Vec<Cell>>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The operand comes later, has no result, or is in the wrong bank.
    BadOperand(Op),
    /// It has an escape and needs none, or the reverse.
    BadEscape(Op),
    NoSuchBlock(Label),
    SharedSlot([Cell; 2]),
    /// Some path reads it, and neither Rust nor that path has written it.
    Unwritten(Cell),
}

type Verdict = Result<(), Flaw>;

pub fn verify_blocks(blocks: &[Block], contract: &Contract) -> Verdict {
    let mut cells = BTreeSet::from_iter(contract.given.iter().copied());
    for Block { instructions, .. } in blocks {
        for (at, instruction) in instructions.iter().enumerate() {
            verify_operands(instruction, &instructions[..at])?;
            if let Op::Read(cell) | Op::Write(cell) | Op::Address(cell) = instruction.op {
                cells.insert(cell);
            }
        }
    }
    for (&cell, &next) in cells.iter().zip(cells.iter().skip(1)) {
        if cell.slot + cell.width.intervals() > next.slot {
            return Err(Flaw::SharedSlot([cell, next]));
        }
    }
    verify_reads(blocks, contract)
}

fn verify_operands(instruction: &Instruction, earlier: &[Instruction]) -> Verdict {
    let op = instruction.op;
    if instruction.escape.is_some() != matches!(op, Op::Checked(_) | Op::EscapeIf(_)) {
        return Err(Flaw::BadEscape(op));
    }
    for (position, operand) in instruction.operands.iter().enumerate() {
        let source = earlier.get(operand.0).ok_or(Flaw::BadOperand(op))?.op;
        let bank = match op {
            Op::Call(_) => source.bank(),
            Op::Load(_) | Op::Store(_) if position < 2 => Bank::Integer,
            Op::FromInt(_) => Bank::Integer,
            Op::ToInt | Op::SignBits | Op::Compared(_) => Bank::Vector,
            _ => op.bank(),
        };
        let is_call = matches!(source, Op::Call(_));
        if !source.has_result() || source.bank() != bank || is_call != matches!(op, Op::Returned(_))
        {
            return Err(Flaw::BadOperand(op));
        }
    }
    Ok(())
}

/// Follows each path with the slots that it has written, until a block learns of no fewer.
fn verify_reads(blocks: &[Block], contract: &Contract) -> Verdict {
    let by_label: FxHashMap<_, _> = blocks.iter().map(|block| (block.label, block)).collect();
    let mut given = Slots::default();
    contract.given.iter().for_each(|&cell| given.insert(cell));
    let mut entries = FxHashMap::from_iter([(Label::START, given)]);
    let mut waiting = vec![Label::START];
    while let Some(label) = waiting.pop() {
        let block = by_label.get(&label).ok_or(Flaw::NoSuchBlock(label))?;
        let mut written = entries[&label].clone();
        let mut arrive = |target, written: &Slots| {
            let is_new = match entries.get_mut(&target) {
                Some(known) => known.keep_only(written),
                None => entries.insert(target, written.clone()).is_none(),
            };
            if is_new && !waiting.contains(&target) {
                waiting.push(target);
            }
        };
        for instruction in &block.instructions {
            match instruction.op {
                Op::Read(cell) => require(&written, cell)?,
                Op::Write(cell) => written.insert(cell),
                _ => instruction.escape.into_iter().for_each(|target| arrive(target, &written)),
            }
        }
        match block.next {
            Next::Jump(target) => arrive(target, &written),
            Next::Leave(code) => {
                contract.taken[code].iter().try_for_each(|&cell| require(&written, cell))?;
            }
        }
    }
    Ok(())
}

fn require(written: &Slots, cell: Cell) -> Verdict {
    if written.contains(cell) { Ok(()) } else { Err(Flaw::Unwritten(cell)) }
}
