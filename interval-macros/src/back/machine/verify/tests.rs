//! Each check finds the mistakes that it is for.

use super::blocks::Flaw;
use super::{Contract, verify_allocation, verify_blocks};
use crate::back::arch::{Loops, Target};
use crate::back::machine::storage::Storage;
use crate::back::machine::{
    Bank, Block, Builder, Cell, Comparison, Label, Location, Next, Op, Value, Width, allocate,
};

fn cell(slot: usize, bank: Bank) -> Cell {
    Cell { slot, bank, width: Width::Narrow, is_scratch: false }
}

fn block(label: usize, next: Next, build: impl FnOnce(&mut Builder)) -> Block {
    let mut builder = Builder::new(true, true);
    build(&mut builder);
    Block { label: Label(label), instructions: builder.finish(), next, frequency: 1, redo: None }
}

#[test]
fn a_cell_must_be_written_on_every_path() {
    let [given, other] = [1, 2].map(|slot| cell(slot, Bank::Integer));
    let copy = |from, to| {
        move |builder: &mut Builder| {
            let value = builder.read(from);
            builder.op(Op::Write(to), &[value]);
        }
    };
    let blocks = |skip_to| {
        let start = block(0, Next::Jump(Label(1)), |builder| {
            let operands = [builder.read(given), builder.immediate(0)];
            builder.branch(Comparison::Equal, operands, Label(skip_to));
        });
        [
            start,
            block(1, Next::Jump(Label(2)), copy(given, other)),
            block(2, Next::Leave(0), |_| ()),
        ]
    };
    let contract = Contract { given: vec![given], taken: vec![vec![other]] };
    assert_eq!(verify_blocks(&blocks(1), &contract), Ok(()));
    assert_eq!(verify_blocks(&blocks(2), &contract), Err(Flaw::Unwritten(other)));
    assert_eq!(verify_blocks(&blocks(3), &contract), Err(Flaw::NoSuchBlock(Label(3))));

    let verdict = |from, to| verify_blocks(&[block(0, Next::Leave(0), copy(from, to))], &contract);
    let vector = cell(2, Bank::Vector);
    assert_eq!(verdict(other, given), Err(Flaw::Unwritten(other)));
    assert_eq!(verdict(given, vector), Err(Flaw::BadOperand(Op::Write(vector))));
    let twin = cell(1, Bank::Vector);
    assert_eq!(verdict(twin, vector), Err(Flaw::SharedSlot([twin, given])));
}

#[test]
fn no_instruction_may_be_lost_or_take_another_register() {
    let crowded = block(0, Next::Leave(0), |builder| {
        let cells = (1..40).map(|slot| cell(slot, Bank::Vector));
        let inputs: Vec<Value> = cells.map(|cell| builder.read(cell)).collect();
        let terms: Vec<_> = inputs.windows(2).map(|two| builder.div(two[0], two[1])).collect();
        let total = terms.into_iter().rev().reduce(|sum, term| builder.sub(sum, term));
        builder.op(Op::Write(cell(1, Bank::Vector)), &[total.expect("there are terms")]);
    });
    for variant in [Target::Sse2, Target::Neon].into_iter().flat_map(|x| x.variants(Loops::None)) {
        let (cpu, instructions) = (variant.cpu, &crowded.instructions);
        let mut storage = Storage::new(std::slice::from_ref(&crowded), 40, Width::Narrow, cpu);
        let mut placed = allocate::allocate(instructions, &mut storage, cpu);
        assert_eq!(verify_allocation(instructions, &placed, &storage, cpu), Ok(()));
        for at in 0..placed.len() {
            let lost = placed.remove(at);
            assert!(verify_allocation(instructions, &placed, &storage, cpu).is_err(), "{at}");
            placed.insert(at, lost);
            let right = std::mem::replace(&mut placed[at].operands[0], Location::Frame(0));
            assert!(verify_allocation(instructions, &placed, &storage, cpu).is_err(), "{at}");
            placed[at].operands[0] = right;
        }
    }
}
