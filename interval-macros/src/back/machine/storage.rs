//! Where values live across the blocks of a kernel: pinned registers, the frame, and the pool.

use super::{Bank, Block, Cell, Location, Op, Placed, Register, When, Width};
use crate::back::machine::Cpu;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub const SLOT_BYTES: usize = 16;

/// The registers of each bank that are never pinned, so that a block can work.
const fn spare(bank: Bank) -> usize {
    match bank {
        Bank::Vector => 10,
        Bank::Integer => 4,
    }
}

pub struct Storage {
    /// The cells that loops use most stay in registers throughout.
    pub pinned: BTreeMap<Cell, Register>,
    written: BTreeSet<Cell>,
    pub used: BTreeSet<Register>,
    /// The slots that one vector takes, when spilt or in the pool.
    stride: usize,
    first_spill: usize,
    spills: usize,
    pool: Vec<[u64; 2]>,
    pool_positions: HashMap<[u64; 2], usize>,
}

impl Storage {
    pub fn new(blocks: &[Block], slots: usize, width: Width, cpu: &dyn Cpu) -> Self {
        let mut weights = BTreeMap::<Cell, u64>::new();
        let mut written = BTreeSet::new();
        for block in blocks {
            for instruction in &block.instructions {
                let (Op::Read(cell) | Op::Write(cell)) = instruction.op else {
                    continue;
                };
                let is_write = matches!(instruction.op, Op::Write(_));
                written.extend(is_write.then_some(cell));
                if block.frequency > 1 {
                    *weights.entry(cell).or_default() += block.frequency;
                }
            }
        }
        let read: BTreeSet<_> = (blocks.iter().flat_map(|block| &block.instructions))
            .filter_map(
                |instruction| {
                    if let Op::Read(cell) = instruction.op { Some(cell) } else { None }
                },
            )
            .collect();
        // A vector that never changes is as quick from memory.
        let is_worth = |cell: &Cell| {
            read.contains(cell) && (cell.bank == Bank::Integer || written.contains(cell))
        };
        let mut pinned = BTreeMap::new();
        for bank in [Bank::Vector, Bank::Integer] {
            let mut cells: Vec<_> = weights
                .keys()
                .copied()
                .filter(|cell| cell.bank == bank && is_worth(cell))
                .collect();
            cells.sort_by_key(|cell| (!written.contains(cell), std::cmp::Reverse(weights[cell])));
            let numbers = &cpu.registers(bank)[spare(bank)..];
            pinned.extend(
                cells.into_iter().zip(numbers.iter().map(|&number| Register { bank, number })),
            );
        }
        let stride = width.intervals();
        Self {
            used: pinned.values().copied().collect(),
            pinned,
            written,
            stride,
            first_spill: slots.next_multiple_of(stride),
            spills: 0,
            pool: Vec::new(),
            pool_positions: HashMap::new(),
        }
    }

    pub fn load_pinned(&self) -> Vec<Placed> {
        self.pinned
            .iter()
            .map(|(&cell, &register)| narrow_copy(Location::Register(register), home(cell)))
            .collect()
    }

    pub fn save_pinned(&self) -> Vec<Placed> {
        let changed = self.pinned.iter().filter(|(cell, _)| self.written.contains(cell));
        changed
            .map(|(&cell, &register)| narrow_copy(home(cell), Location::Register(register)))
            .collect()
    }

    pub fn is_pinned(&self, register: Register) -> bool {
        self.pinned.values().any(|&pinned| pinned == register)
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

    pub fn slots(&self) -> usize {
        self.first_spill + self.spills * self.stride
    }

    pub fn into_pool(self) -> Vec<[u64; 2]> {
        self.pool
    }
}

pub fn home(cell: Cell) -> Location {
    Location::Frame(cell.slot * SLOT_BYTES)
}

fn narrow_copy(to: Location, from: Location) -> Placed {
    Placed::copy(to, from, Width::Narrow, When::default())
}
