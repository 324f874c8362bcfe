//! Where values live across the blocks of a kernel: pinned registers, the frame, and the pool.

use super::{Bank, Block, Cell, Location, Op, Placed, Register, When, Width};
use crate::back::machine::Cpu;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

pub const SLOT_BYTES: usize = 16;

/// The registers of a bank that are never pinned, so that a block can work.
fn spare(bank: Bank, count: usize) -> usize {
    match bank {
        Bank::Vector => count * 5 / 8,
        Bank::Integer => 4,
    }
}

/// How the blocks use a cell.
#[derive(Clone, Copy, Default)]
struct Usage {
    is_read: bool,
    is_written: bool,
    /// How often loops touch it.
    weight: u64,
}

/// A cell that Rust passes, or takes back.
#[derive(Clone, Copy)]
pub struct Passed {
    pub slot: usize,
    pub is_written: bool,
    /// `None` if it is in the frame.
    pub register: Option<Register>,
}

pub struct Storage {
    /// The cells that loops use most stay in registers throughout.
    pub pinned: BTreeMap<Cell, Register>,
    owners: FxHashMap<Register, Cell>,
    cells: BTreeMap<Cell, Usage>,
    /// Those of the pinned cells that are in their registers from the start.
    arguments: BTreeSet<Cell>,
    pub used: BTreeSet<Register>,
    /// The slots that one vector takes, when spilt or in the pool.
    stride: usize,
    /// The first slot of what a routine takes and gives.
    buffer: usize,
    first_spill: usize,
    spills: usize,
    pool: Vec<[u64; 2]>,
    pool_positions: FxHashMap<[u64; 2], usize>,
}

impl Storage {
    pub fn new(blocks: &[Block], slots: usize, width: Width, cpu: &dyn Cpu) -> Self {
        let mut cells = BTreeMap::<Cell, Usage>::new();
        for block in blocks {
            for instruction in &block.instructions {
                if let Op::Read(cell) | Op::Write(cell) = instruction.op {
                    let usage = cells.entry(cell).or_default();
                    usage.is_read |= instruction.op == Op::Read(cell);
                    usage.is_written |= instruction.op == Op::Write(cell);
                    usage.weight += if block.frequency > 1 { block.frequency } else { 0 };
                }
            }
        }
        let buffer_size = blocks.iter().map(buffer_size).max().unwrap_or(0);
        let lasts = |register: &Register| buffer_size == 0 || cpu.survives_calls(*register);
        let vector = |&number| Register { bank: Bank::Vector, number };
        let is_narrow = |cell: &Cell| cell.bank == Bank::Vector && cell.width == Width::Narrow;
        let mut narrow: Vec<_> = cells.keys().copied().filter(is_narrow).collect();
        // Rust waits for the results. Its own cells take what is left.
        narrow.sort_by_key(|cell| (cell.is_scratch, !cells[cell].is_written));
        let spare_registers = cpu.argument_registers().iter().map(vector).filter(lasts);
        let mut pinned: BTreeMap<_, _> = narrow.into_iter().zip(spare_registers).collect();
        let arguments = pinned.keys().copied().filter(|cell| !cell.is_scratch).collect();
        let of_scratch = pinned.iter().filter(|(cell, _)| cell.is_scratch);
        let mut used: BTreeSet<_> = of_scratch.map(|(_, &register)| register).collect();
        for bank in [Bank::Vector, Bank::Integer] {
            let numbers = cpu.registers(bank);
            // Where registers are few, a vector that never changes is as quick from memory.
            let takes_constants = bank == Bank::Integer || numbers.len() > 16;
            let mut wanted: Vec<_> = (cells.iter())
                .filter(|(cell, usage)| cell.bank == bank && usage.weight > 0 && usage.is_read)
                .filter(|(_, usage)| takes_constants || usage.is_written)
                .collect();
            wanted.sort_by_key(|(_, usage)| std::cmp::Reverse(usage.weight));
            let registers = numbers[spare(bank, numbers.len())..]
                .iter()
                .map(|&number| Register { bank, number })
                .filter(lasts);
            for ((&cell, _), register) in wanted.into_iter().zip(registers) {
                pinned.insert(cell, register);
                used.insert(register);
            }
        }
        let stride = width.intervals();
        let buffer = slots.next_multiple_of(stride);
        Self {
            used,
            owners: pinned.iter().map(|(&cell, &register)| (register, cell)).collect(),
            pinned,
            cells,
            arguments,
            stride,
            buffer,
            first_spill: buffer + buffer_size.next_multiple_of(stride),
            spills: 0,
            pool: Vec::new(),
            pool_positions: FxHashMap::default(),
        }
    }

    /// The pinned cells that Rust has in the frame.
    fn mirrored(&self) -> impl Iterator<Item = (Cell, Location)> {
        let is_mirrored = |cell: &Cell| !cell.is_scratch && !self.arguments.contains(cell);
        (self.pinned.iter().filter(move |(cell, _)| is_mirrored(cell)))
            .map(|(&cell, &register)| (cell, Location::Register(register)))
    }

    pub fn load_pinned(&self) -> Vec<Placed> {
        self.mirrored().map(|(cell, register)| narrow_copy(register, home(cell))).collect()
    }

    pub fn save_pinned(&self) -> Vec<Placed> {
        let changed = self.mirrored().filter(|(cell, _)| self.cells[cell].is_written);
        changed.map(|(cell, register)| narrow_copy(home(cell), register)).collect()
    }

    pub fn passed(&self) -> Vec<Passed> {
        let each = |(cell, usage): (&Cell, &Usage)| Passed {
            slot: cell.slot,
            is_written: usage.is_written,
            register: self.arguments.contains(cell).then(|| self.pinned[cell]),
        };
        self.cells.iter().filter(|(cell, _)| !cell.is_scratch).map(each).collect()
    }

    pub fn pinned_in(&self, register: Register) -> Option<Cell> {
        self.owners.get(&register).copied()
    }

    /// The cell that lives in this slot of the frame.
    pub fn cell_at(&self, slot: usize) -> Option<Cell> {
        let next =
            Cell { slot: slot + 1, bank: Bank::Vector, width: Width::Narrow, is_scratch: false };
        let (&cell, _) = self.cells.range(..next).next_back()?;
        (slot < cell.slot + cell.width.intervals() && !self.pinned.contains_key(&cell))
            .then_some(cell)
    }

    /// Where the cell is between blocks.
    pub fn place(&self, cell: Cell) -> Location {
        self.pinned.get(&cell).map_or(home(cell), |&register| Location::Register(register))
    }

    /// Whether Rust is told that the kernel changes it.
    pub fn may_change(&self, register: Register) -> bool {
        self.used.contains(&register)
            || self.pinned_in(register).is_some_and(|cell| self.cells[&cell].is_written)
    }

    pub fn constant(&mut self, bits: [u64; 2]) -> Location {
        let position = *self.pool_positions.entry(bits).or_insert(self.pool.len());
        if position == self.pool.len() {
            self.pool.extend(std::iter::repeat_n(bits, self.stride));
        }
        Location::Pool(position * SLOT_BYTES)
    }

    /// A block's spill slot with this number. All blocks share them.
    pub fn spill_slot(&mut self, number: usize) -> Location {
        self.spills = self.spills.max(number + 1);
        Location::Frame((self.first_spill + number * self.stride) * SLOT_BYTES)
    }

    pub fn buffer_slot(&self, number: usize) -> Location {
        Location::Frame((self.buffer + number) * SLOT_BYTES)
    }

    pub fn slots(&self) -> usize {
        self.first_spill + self.spills * self.stride
    }

    pub fn pool(&self) -> &[[u64; 2]] {
        &self.pool
    }
}

/// The slots that the block's largest call needs.
fn buffer_size(Block { instructions, .. }: &Block) -> usize {
    let sizes = instructions.iter().filter_map(|each| {
        let Op::Call(routine) = each.op else { return None };
        let passed = each.operands.iter().map(|operand| instructions[operand.0].width.intervals());
        Some(routine.results().max(passed.sum()))
    });
    sizes.max().unwrap_or(0)
}

pub fn home(cell: Cell) -> Location {
    Location::Frame(cell.slot * SLOT_BYTES)
}

fn narrow_copy(to: Location, from: Location) -> Placed {
    Placed::copy(to, from, Width::Narrow, When::default())
}
