//! Follows each value through the registers and the frame: every instruction must find the
//! operands that were meant, and every jump must find each cell in its place.

use crate::back::machine::storage::Storage;
use crate::back::machine::{
    Cell, Cpu, Instruction, Location, Op, Placed, Register, Rounding, SLOT_BYTES, Shuffle, Value,
    Width,
};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The types of the inputs for which a block is followed, as the bits of `{kinds}`.
const KINDS: [u64; 4] = [u64::MAX, 0, 0x5555_5555_5555_5555, 0xcccc_cccc_cccc_cccc];

#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The placed instructions are not those of the block, in order.
    OutOfStep,
    WrongOperand(Op, usize),
    /// The CPU cannot take an operand where it is, or would overwrite it too soon.
    BadPlace(Op, usize),
    LostCell(Cell),
    /// An effect depends on what is not assembled for these types.
    Unassembled(Op),
    WrongRounding(Op),
    /// Rust is not told that the register changes.
    Unlisted(Register),
}

type Verdict = Result<(), Flaw>;

/// What a place holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meant {
    /// The part of a value at this position of its vector.
    Part(Value, usize),
    AtStart(Cell, usize),
    Bits([u64; 2]),
    Int(i64),
    Garbage,
}

/// Room for one interval or integer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spot {
    Register(Register, usize),
    Slot(usize),
}

type Contents = [Meant; Width::Quadruple as usize];

struct Follower<'a> {
    instructions: &'a [Instruction],
    storage: &'a Storage,
    cpu: &'a dyn Cpu,
    kinds: u64,
    /// The meaning of each instruction so far.
    meanings: Vec<Contents>,
    spots: FxHashMap<Spot, Meant>,
    /// The cells that were written or overwritten, and what each should hold.
    cells: BTreeMap<Cell, Contents>,
    mode: Rounding,
}

pub fn verify_allocation(
    instructions: &[Instruction],
    placed: &[Placed],
    storage: &Storage,
    cpu: &dyn Cpu,
) -> Verdict {
    let tests_kinds = (instructions.iter())
        .any(|each| !each.when.0.is_empty() || matches!(each.op, Op::Choose(..)));
    KINDS[..if tests_kinds { KINDS.len() } else { 1 }].iter().try_for_each(|&kinds| {
        let (meanings, spots, cells) = Default::default();
        let mode = Rounding::Up;
        Follower { instructions, storage, cpu, kinds, meanings, spots, cells, mode }.block(placed)
    })
}

fn spot(location: Location, part: usize) -> Option<Spot> {
    match location {
        Location::Register(register) => Some(Spot::Register(register, part)),
        Location::Frame(offset) => Some(Spot::Slot(offset / SLOT_BYTES + part)),
        Location::Pool(_) | Location::Immediate(_) => None,
    }
}

fn parts(width: Width, part: impl Fn(usize) -> Meant) -> Contents {
    std::array::from_fn(|at| if at < width.intervals() { part(at) } else { Meant::Garbage })
}

fn at_start(cell: Cell) -> Contents {
    parts(cell.width, |at| Meant::AtStart(cell, at))
}

impl Follower<'_> {
    fn block(mut self, placed: &[Placed]) -> Verdict {
        for placed in placed {
            let is_assembled = placed.when.holds(self.kinds);
            match (placed.op, placed.result) {
                (Op::Move | Op::Switch(_), _) if !is_assembled => {}
                (Op::Move, Some(to)) => {
                    self.put(to, placed.width, self.get(placed.operands[0], placed.width))?;
                }
                (Op::Switch(rounding), _) => self.mode = rounding,
                _ => self.instruction(placed, is_assembled)?,
            }
        }
        if self.next_instruction()?.is_some() {
            return Err(Flaw::OutOfStep);
        }
        self.jump(Op::Move)
    }

    fn get(&self, location: Location, width: Width) -> Contents {
        parts(width, |part| match (location, spot(location, part)) {
            (_, Some(spot)) => self.spots.get(&spot).copied().unwrap_or_else(|| {
                self.owner(spot).map_or(Meant::Garbage, |(cell, part)| Meant::AtStart(cell, part))
            }),
            (Location::Immediate(int), _) => Meant::Int(int),
            (Location::Pool(offset), _) => self
                .storage
                .pool()
                .get(offset / SLOT_BYTES + part)
                .map_or(Meant::Garbage, |&bits| Meant::Bits(bits)),
            _ => Meant::Garbage,
        })
    }

    /// The cell that lives there between blocks, and which of its parts does.
    fn owner(&self, spot: Spot) -> Option<(Cell, usize)> {
        let (cell, part) = match spot {
            Spot::Register(register, part) => (self.storage.pinned_in(register)?, part),
            Spot::Slot(slot) => self.storage.cell_at(slot).map(|cell| (cell, slot - cell.slot))?,
        };
        (part < cell.width.intervals()).then_some((cell, part))
    }

    fn put(&mut self, location: Location, width: Width, contents: Contents) -> Verdict {
        let count = match location {
            Location::Register(register) if !self.storage.may_change(register) => {
                return Err(Flaw::Unlisted(register));
            }
            Location::Register(_) => contents.len(),
            _ => width.intervals(),
        };
        for (part, meant) in contents.into_iter().enumerate().take(count) {
            self.set(spot(location, part).ok_or(Flaw::OutOfStep)?, meant);
        }
        Ok(())
    }

    fn set(&mut self, spot: Spot, meant: Meant) {
        if let Some((cell, _)) = self.owner(spot) {
            self.cells.entry(cell).or_insert_with(|| at_start(cell));
        }
        self.spots.insert(spot, meant);
    }

    /// Goes past the instructions that only name or copy a value.
    fn next_instruction(&mut self) -> Result<Option<Value>, Flaw> {
        while let Some(instruction) = self.instructions.get(self.meanings.len()) {
            let Instruction { op, operands, width, when, .. } = instruction;
            let operand = |position: usize| self.meanings[operands[position].0];
            let meaning = match *op {
                Op::Constant(bits) => parts(*width, |_| Meant::Bits(bits)),
                Op::Immediate(int) => parts(Width::Narrow, |_| Meant::Int(int)),
                Op::Read(cell) => at_start(cell),
                Op::Choose(test, _) => operand(usize::from(!test.holds(self.kinds))),
                Op::Returned(slot) => parts(*width, |at| match operand(0)[0] {
                    Meant::Garbage => Meant::Garbage,
                    _ => Meant::Part(operands[0], slot + at),
                }),
                Op::Write(cell) => {
                    let new = parts(cell.width, |at| operand(0)[at]);
                    if when.holds(self.kinds) {
                        if new[..cell.width.intervals()].contains(&Meant::Garbage)
                            && !cell.is_scratch
                        {
                            return Err(Flaw::Unassembled(*op));
                        }
                        self.cells.insert(cell, new);
                    }
                    new
                }
                _ => return Ok(Some(Value(self.meanings.len()))),
            };
            self.meanings.push(meaning);
        }
        Ok(None)
    }

    fn instruction(&mut self, placed: &Placed, is_assembled: bool) -> Verdict {
        let value = self.next_instruction()?.ok_or(Flaw::OutOfStep)?;
        let instruction = &self.instructions[value.0];
        let Instruction { op, width, .. } = *instruction;
        if (op, &instruction.when, instruction.escape) != (placed.op, &placed.when, placed.escape) {
            return Err(Flaw::OutOfStep);
        }
        let is_garbage = |operand: &Value| self.meanings[operand.0][0] == Meant::Garbage;
        let is_meant = is_assembled && !instruction.operands.iter().any(is_garbage);
        let meaning =
            parts(width, |at| if is_meant { Meant::Part(value, at) } else { Meant::Garbage });
        self.meanings.push(meaning);
        if !is_assembled {
            return Ok(());
        }
        if !is_meant && (op.has_effect() || matches!(op, Op::Load(_))) {
            return Err(Flaw::Unassembled(op));
        }
        if ![Rounding::Any, self.mode].contains(&op.rounding()) {
            return Err(Flaw::WrongRounding(op));
        }
        if let Op::Call(routine) = op {
            return self.call(value, routine.results(), placed.operands[0], is_meant);
        }
        if is_meant {
            self.operands(instruction, placed)?;
        }
        placed.result.map_or(Ok(()), |result| self.put(result, width, meaning))?;
        if placed.escape.is_some() { self.jump(op) } else { Ok(()) }
    }

    fn operands(&self, instruction: &Instruction, placed: &Placed) -> Verdict {
        let Instruction { op, operands, width, .. } = instruction;
        let holds = |position: usize, value: Value| {
            let own = self.instructions[value.0].width;
            let needed = match (op, position) {
                (Op::Load(_) | Op::Store(_), 0 | 1)
                | (Op::Shuffle(Shuffle::Repeat | Shuffle::Join), _)
                | (Op::Shuffle(Shuffle::Insert(_)), 1) => Width::Narrow,
                (Op::Shuffle(Shuffle::Extract(_)), _) => own,
                _ => *width,
            };
            let meant = parts(needed, |at| self.meanings[value.0][at]);
            own >= needed && self.get(placed.operands[position], needed) == meant
        };
        let is_swapped = op.commutes() && holds(0, operands[1]) && holds(1, operands[0]);
        for (position, (&value, &location)) in operands.iter().zip(&placed.operands).enumerate() {
            if !is_swapped && !holds(position, value) {
                return Err(Flaw::WrongOperand(*op, position));
            }
            let is_overwritten = self.cpu.overwrites_first(*op)
                && placed.result == Some(location)
                && placed.operands[0] != location;
            if is_overwritten || !self.cpu.accepts(*op, position, location) {
                return Err(Flaw::BadPlace(*op, position));
            }
        }
        Ok(())
    }

    fn call(&mut self, call: Value, results: usize, buffer: Location, is_meant: bool) -> Verdict {
        let Instruction { op, operands, .. } = &self.instructions[call.0];
        let Some(Spot::Slot(first)) = spot(buffer, 0) else { return Err(Flaw::BadPlace(*op, 0)) };
        let mut slot = first;
        for (position, operand) in operands.iter().enumerate() {
            let width = self.instructions[operand.0].width;
            let found = self.get(Location::Frame(slot * SLOT_BYTES), width);
            if is_meant && found != self.meanings[operand.0] {
                return Err(Flaw::WrongOperand(*op, position));
            }
            slot += width.intervals();
        }
        for at in 0..results {
            self.set(Spot::Slot(first + at), Meant::Part(call, at));
        }
        let is_lost = |register: &Register| !self.cpu.survives_calls(*register);
        self.spots.retain(|spot, _| !matches!(spot, Spot::Register(own, _) if is_lost(own)));
        match self.storage.pinned.iter().find(|(_, register)| is_lost(register)) {
            Some((&cell, _)) => Err(Flaw::LostCell(cell)),
            None => Ok(()),
        }
    }

    fn jump(&self, op: Op) -> Verdict {
        if self.mode != Rounding::Up {
            return Err(Flaw::WrongRounding(op));
        }
        for (&cell, meant) in &self.cells {
            let found = self.get(self.storage.place(cell), cell.width);
            if meant[0] != Meant::Garbage && found != *meant {
                return Err(Flaw::LostCell(cell));
            }
        }
        Ok(())
    }
}
