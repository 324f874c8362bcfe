//! Register allocation within one block, in one pass. When the registers run out, the value
//! whose next use is furthest away goes to memory (Belady's rule), so no block is too big.
//!
//! Some instructions are assembled only for some types. A value that they would have computed
//! or loaded is otherwise garbage, which is harmless: only such instructions use it.

use super::prune::when_read;
use super::storage::{Storage, home};
use super::{Bank, Cell, Instruction, Location, Op, Placed, Register, Value, When};
use crate::back::machine::Cpu;
use rustc_hash::FxHashMap;

#[derive(Default)]
struct State {
    /// The positions of its remaining uses, last first.
    uses: Vec<usize>,
    register: Option<Register>,
    /// The types for which the register really holds it.
    loaded: When,
    /// Where else it is.
    home: Option<Location>,
    spill_slot: Option<usize>,
}

struct Allocator<'a> {
    instructions: &'a [Instruction],
    storage: &'a mut Storage,
    cpu: &'a dyn Cpu,
    states: Vec<State>,
    /// The registers for values, in order of preference, and what each holds.
    registers: Vec<(Register, Option<Value>)>,
    /// The value that each cell had when the block began.
    reads: FxHashMap<Cell, Value>,
    free_slots: Vec<usize>,
    slot_count: usize,
    out: Vec<Placed>,
}

pub fn allocate(instructions: &[Instruction], storage: &mut Storage, cpu: &dyn Cpu) -> Vec<Placed> {
    let mut states: Vec<_> = instructions.iter().map(|_| State::default()).collect();
    for (at, instruction) in instructions.iter().enumerate().rev() {
        instruction.operands.iter().for_each(|operand| states[operand.0].uses.push(at));
    }
    let registers = [Bank::Vector, Bank::Integer]
        .into_iter()
        .flat_map(|bank| cpu.registers(bank).iter().map(move |&number| Register { bank, number }))
        .filter(|&register| storage.pinned_in(register).is_none())
        .map(|register| (register, None))
        .collect();
    let (reads, free_slots, out) = (FxHashMap::default(), Vec::new(), Vec::new());
    let mut allocator = Allocator {
        instructions,
        storage,
        cpu,
        states,
        registers,
        reads,
        free_slots,
        slot_count: 0,
        out,
    };
    for (at, instruction) in instructions.iter().enumerate() {
        allocator.instruction(Value(at), instruction);
    }
    allocator.out
}

impl Allocator<'_> {
    fn instruction(&mut self, value: Value, instruction: &Instruction) {
        match instruction.op {
            Op::Constant(bits) => self.states[value.0].home = Some(self.storage.constant(bits)),
            Op::Immediate(int) => self.states[value.0].home = Some(Location::Immediate(int)),
            Op::Read(cell) => self.read(value, cell),
            Op::Write(cell) => self.write(cell, instruction),
            Op::Choose(..) => self.choose(value, instruction),
            Op::Call(_) => self.call(value, instruction),
            Op::Returned(_) => {}
            _ => self.compute(value, instruction),
        }
    }

    fn read(&mut self, value: Value, cell: Cell) {
        self.states[value.0].home = Some(self.storage.place(cell));
        self.reads.insert(cell, value);
    }

    fn write(&mut self, cell: Cell, instruction: &Instruction) {
        let (new, when) = (instruction.operands[0], &instruction.when);
        if self.reads.get(&cell) == Some(&new) {
            return self.release(&[new]);
        }
        if let Some(old) =
            self.reads.remove(&cell).filter(|old| !self.states[old.0].uses.is_empty())
        {
            self.load(old, &When::default(), &[new]);
            self.states[old.0].home = None;
        }
        let (to, from) = match self.storage.pinned.get(&cell) {
            Some(&register) => (Location::Register(register), self.anywhere(new, when)),
            None => (home(cell), self.in_register(new, when, &[])),
        };
        self.out.push(Placed::copy(to, from, cell.width, when.clone()));
        self.release(&[new]);
    }

    /// At most one move is assembled, and none if the chosen operand is in the register already.
    fn choose(&mut self, value: Value, instruction: &Instruction) {
        let operands = &instruction.operands;
        let heir = operands.iter().rev().find_map(|&operand| self.dying_register(operand));
        let register = heir.unwrap_or_else(|| self.vacate(instruction.op.bank(), operands));
        let to = Location::Register(register);
        for (position, &operand) in operands.iter().enumerate() {
            let when = when_read(instruction, position);
            let from = self.anywhere(operand, &when);
            if from != to {
                self.out.push(Placed::copy(to, from, instruction.width, when));
            }
        }
        self.release(operands);
        self.define(value, register);
    }

    /// All calls share one buffer, so the results are fetched at once.
    fn call(&mut self, call: Value, Instruction { op, operands, when, .. }: &Instruction) {
        let mut slot = 0;
        for &operand in operands {
            let (from, width) =
                (self.in_register(operand, when, &[]), self.instructions[operand.0].width);
            self.out.push(Placed::copy(self.storage.buffer_slot(slot), from, width, when.clone()));
            self.release(&[operand]);
            slot += width.intervals();
        }
        for (register, held) in self.registers.clone() {
            if let Some(value) = held.filter(|_| !self.cpu.survives_calls(register)) {
                self.evict(value, register);
            }
        }
        let operands = vec![self.storage.buffer_slot(0)];
        self.out.push(Placed { operands, ..Placed::bare(*op, when.clone()) });
        for at in std::mem::take(&mut self.states[call.0].uses).into_iter().rev() {
            let Instruction { op: Op::Returned(slot), width, when, .. } = &self.instructions[at]
            else {
                continue;
            };
            let register = self.vacate(Bank::Vector, &[]);
            let (to, from) = (Location::Register(register), self.storage.buffer_slot(*slot));
            self.out.push(Placed::copy(to, from, *width, when.clone()));
            self.define(Value(at), register);
        }
    }

    fn compute(&mut self, value: Value, instruction: &Instruction) {
        let Instruction { op, width, ref when, escape, .. } = *instruction;
        let mut values = instruction.operands.clone();
        // The first operand is best one whose register the result can take; the second may be in memory.
        let rank = |value: Value| match self.anywhere(value, when) {
            Location::Register(_) => usize::from(self.dying_register(value).is_none()),
            _ => 2,
        };
        if op.commutes() && rank(values[0]) > rank(values[1]) {
            values.swap(0, 1);
        }
        let operands = (values.iter().enumerate())
            .map(|(position, &operand)| match self.anywhere(operand, when) {
                location if self.cpu.accepts(op, position, location) => location,
                _ => self.in_register(operand, when, &values),
            })
            .collect();
        let register = op.has_result().then(|| {
            let reusable = if self.cpu.overwrites_first(op) { 1 } else { values.len() };
            let heir = values[..reusable.min(values.len())]
                .iter()
                .filter_map(|&operand| self.dying_register(operand))
                .find(|heir| heir.bank == op.bank());
            heir.unwrap_or_else(|| self.vacate(op.bank(), &values))
        });
        self.out.push(Placed {
            op,
            width,
            when: when.clone(),
            result: register.map(Location::Register),
            operands,
            escape,
        });
        self.release(&values);
        register.into_iter().for_each(|register| self.define(value, register));
    }

    /// The best place that holds the value for these types.
    fn anywhere(&self, value: Value, when: &When) -> Location {
        let state = &self.states[value.0];
        let register = state.register.map(Location::Register);
        let usable = register.filter(|_| when.implies(&state.loaded));
        usable.or(state.home).or(register).expect("a live value has a place")
    }

    fn in_register(&mut self, value: Value, when: &When, keep: &[Value]) -> Location {
        match self.anywhere(value, when) {
            location @ Location::Register(_) => location,
            _ => self.load(value, when, keep),
        }
    }

    /// Copies the value from its home into a register of its own, unless it is there.
    fn load(&mut self, value: Value, when: &When, keep: &[Value]) -> Location {
        let (instruction, from) = (&self.instructions[value.0], self.anywhere(value, when));
        let own = self.states[value.0].register;
        let register = own.unwrap_or_else(|| self.vacate(instruction.op.bank(), keep));
        let to = Location::Register(register);
        if from != to {
            self.out.push(Placed::copy(to, from, instruction.width, when.clone()));
            self.define(value, register);
            self.states[value.0].loaded = when.clone();
        }
        to
    }

    /// The value's register, if the present instruction is its last use.
    fn dying_register(&self, value: Value) -> Option<Register> {
        let state = &self.states[value.0];
        state.register.filter(|_| state.uses.first() == state.uses.last())
    }

    /// A register that holds nothing. Never one of `keep`.
    fn vacate(&mut self, bank: Bank, keep: &[Value]) -> Register {
        let next_use = |held: Option<Value>| {
            held.map_or(usize::MAX, |value| {
                self.states[value.0].uses.last().copied().unwrap_or(usize::MAX - 1)
            })
        };
        let (register, held) = (self.registers.iter().copied().rev())
            .filter(|(register, held)| {
                register.bank == bank && !held.is_some_and(|held| keep.contains(&held))
            })
            .max_by_key(|&(_, held)| next_use(held))
            .expect("an instruction has fewer operands than there are registers");
        if let Some(value) = held {
            self.evict(value, register);
        }
        self.storage.used.insert(register);
        register
    }

    fn evict(&mut self, value: Value, register: Register) {
        if self.states[value.0].home.is_none() {
            let slot = self.free_slots.pop().unwrap_or_else(|| {
                self.slot_count += 1;
                self.slot_count - 1
            });
            let (to, instruction) = (self.storage.spill_slot(slot), &self.instructions[value.0]);
            self.out.push(Placed::copy(
                to,
                Location::Register(register),
                instruction.width,
                instruction.when.clone(),
            ));
            (self.states[value.0].home, self.states[value.0].spill_slot) = (Some(to), Some(slot));
        }
        self.states[value.0].register = None;
        self.occupy(register, None);
    }

    fn define(&mut self, value: Value, register: Register) {
        self.states[value.0].register = Some(register);
        self.occupy(register, Some(value).filter(|_| !self.states[value.0].uses.is_empty()));
    }

    fn occupy(&mut self, register: Register, value: Option<Value>) {
        self.registers
            .iter_mut()
            .filter(|(own, _)| *own == register)
            .for_each(|(_, held)| *held = value);
    }

    /// Counts one use of each, and frees what is then dead.
    fn release(&mut self, values: &[Value]) {
        for value in values {
            let state = &mut self.states[value.0];
            state.uses.pop();
            if state.uses.is_empty() {
                self.free_slots.extend(state.spill_slot.take());
                if let Some(register) = state.register.take() {
                    self.occupy(register, None);
                }
            }
        }
    }
}
