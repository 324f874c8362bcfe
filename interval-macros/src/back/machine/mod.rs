//! From blocks of instructions to a kernel: the text of one `asm!` block and what it needs.

mod allocate;
mod builder;
mod cpu;
mod hoist;
mod instruction;
mod layout;
mod listing;
mod placed;
mod prune;
mod routine;
mod spread;
mod storage;
mod tune;
mod when;

pub use builder::{Builder, Lane};
pub use cpu::{Convention, Cpu};
pub use hoist::Supply;
pub use instruction::*;
pub use listing::Listing;
pub(crate) use listing::emit;
pub use placed::{Location, Placed, Register};
pub use routine::{Overload, Routine};
pub use spread::Seed;
pub use storage::{Passed, SLOT_BYTES};
pub use when::{KindTest, When};

use std::borrow::Cow;
use std::collections::BTreeSet;
use storage::Storage;

/// A loop is taken to run this many times.
pub const ITERATIONS: u64 = 8;

pub struct Kernel {
    pub cpu: &'static dyn Cpu,
    /// A template for `asm!`, in which `{kinds}` has a bit set for each source that is an interval.
    pub text: String,
    pub tests_kinds: bool,
    /// If not, it always ends at the region's end, and sets no code.
    pub has_exit_codes: bool,
    /// Whether it can end at the region's end.
    pub falls_through: bool,
    /// The constants, one for each 16 bytes.
    pub pool: Vec<[u64; 2]>,
    /// The size of the frame, with room for spills.
    pub slots: usize,
    pub passed: Vec<Passed>,
    pub registers: BTreeSet<Register>,
    pub routines: BTreeSet<Routine>,
    /// Of its widest vectors.
    pub width: Width,
    /// The stretches that round to nearest, and whether some types avoid them.
    pub windows: Vec<When>,
}

/// The blocks without what is never run or never used, and with loops rid of their invariants.
pub fn simplify(blocks: Vec<Block>, supply: &mut dyn Supply) -> Vec<Block> {
    let each = |mut block: Block| {
        routine::share_sines(&mut block.instructions);
        prune::prune(&mut block.instructions);
        hoist::hoist(block, supply)
    };
    layout::arrange(blocks).into_iter().flat_map(each).collect()
}

/// `slots` of the frame are taken by cells.
pub fn assemble(blocks: &[Block], slots: usize, cpu: &'static dyn Cpu) -> Kernel {
    let instructions = || blocks.iter().flat_map(|block| &block.instructions);
    let width = instructions().map(|instruction| instruction.width).max().unwrap_or(Width::Narrow);
    let mut storage = Storage::new(blocks, slots, width, cpu);
    let mut listing = Listing::new(cpu, blocks, width);
    let mut windows = Vec::new();
    listing.enter(&storage.load_pinned());
    for block in blocks {
        let mut instructions = Cow::from(&block.instructions[..]);
        if block.frequency > 0 && cpu.compares_into_bits() {
            tune::compare_into_bits(instructions.to_mut());
        } else if block.frequency > 0 && cpu.switches() {
            tune::gather_nearest(instructions.to_mut());
        }
        let placed = layout::switch_rounding(allocate::allocate(&instructions, &mut storage, cpu));
        let opens = placed
            .iter()
            .filter(|placed| block.frequency > 0 && placed.op == Op::Switch(Rounding::Nearest));
        windows.extend(opens.map(|placed| placed.when.clone()));
        listing.block(block, placed);
    }
    let has_exit_codes = listing.has_exit_codes;
    let (text, tests_kinds) = listing.leave(&storage.save_pinned());
    Kernel {
        cpu,
        text,
        tests_kinds,
        has_exit_codes,
        falls_through: blocks.iter().any(|block| block.next == Next::Leave(0)),
        slots: storage.slots(),
        passed: storage.passed(),
        registers: storage.used.clone(),
        routines: instructions()
            .filter_map(|each| if let Op::Call(routine) = each.op { Some(routine) } else { None })
            .collect(),
        pool: storage.into_pool(),
        width,
        windows,
    }
}
