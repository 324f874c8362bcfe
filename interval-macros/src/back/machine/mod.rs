//! From blocks of instructions to a kernel: the text of one `asm!` block and what it needs.

mod allocate;
mod builder;
mod cpu;
mod headroom;
mod hoist;
mod instruction;
mod layout;
mod listing;
mod liveness;
mod placed;
mod prune;
mod routine;
mod sines;
mod slots;
mod spread;
mod storage;
mod text;
mod tune;
mod verify;
mod when;

pub use builder::{Builder, Lane};
pub use cpu::{Convention, Cpu};
pub use hoist::Supply;
pub use instruction::*;
pub use placed::{Code, Location, Placed, PlacedBlock, Register};
pub use routine::{Overload, Routine};
pub use spread::Seed;
pub use storage::{Passed, SLOT_BYTES};
pub use text::Text;
pub(crate) use text::emit;
pub use verify::{Contract, verify_blocks};
pub use when::{KindTest, When};

use crate::flaw::{Flawed, IS_THOROUGH, require_sound};
use std::borrow::Cow;
use std::collections::BTreeSet;
use storage::Storage;

/// A loop is taken to run this many times.
pub const ITERATIONS: u64 = 8;

pub struct Kernel {
    pub cpu: &'static dyn Cpu,
    /// What the text spells.
    #[cfg(test)]
    pub code: Code,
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
    let mut blocks = layout::arrange(blocks);
    for block in &mut blocks {
        sines::share_sines(&mut block.instructions);
        prune::prune(&mut block.instructions);
    }
    liveness::drop_dead_writes(&mut blocks);
    blocks.into_iter().flat_map(|block| hoist::hoist(block, supply)).collect()
}

/// `slots` of the frame are taken by cells.
pub fn assemble(blocks: &[Block], slots: usize, cpu: &'static dyn Cpu) -> Result<Kernel, Flawed> {
    let instructions = || blocks.iter().flat_map(|block| &block.instructions);
    let width = instructions().map(|instruction| instruction.width).max().unwrap_or(Width::Narrow);
    let mut storage = Storage::new(blocks, slots, width, cpu);
    let (mut windows, mut placed_blocks) = (Vec::new(), Vec::new());
    for block in blocks {
        let mut instructions = Cow::from(&block.instructions[..]);
        if block.frequency > 0 && cpu.compares_into_bits() {
            tune::compare_into_bits(instructions.to_mut());
        } else if block.frequency > 0 && cpu.switches() {
            tune::gather_nearest(instructions.to_mut());
        }
        let placed = layout::switch_rounding(allocate::allocate(&instructions, &mut storage, cpu));
        if IS_THOROUGH {
            let verdict = verify::verify_allocation(&instructions, &placed, &storage, cpu);
            require_sound("allocating registers", verdict)?;
        }
        let opens = placed
            .iter()
            .filter(|placed| block.frequency > 0 && placed.op == Op::Switch(Rounding::Nearest));
        windows.extend(opens.map(|placed| placed.when.clone()));
        placed_blocks.push(PlacedBlock {
            label: block.label,
            instructions: placed,
            next: block.next,
        });
    }
    layout::fall_through(&mut placed_blocks);
    let code = Code {
        setup: storage.load_pinned(),
        blocks: placed_blocks,
        teardown: storage.save_pinned(),
    };
    let Text { lines: text, tests_kinds, .. } = listing::spell(&code, cpu, width);
    Ok(Kernel {
        cpu,
        text,
        tests_kinds,
        has_exit_codes: code.has_exit_codes(),
        #[cfg(test)]
        code,
        falls_through: blocks.iter().any(|block| block.next == Next::Leave(0)),
        slots: storage.slots(),
        passed: storage.passed(),
        registers: storage.used.clone(),
        routines: instructions()
            .filter_map(|each| if let Op::Call(routine) = each.op { Some(routine) } else { None })
            .collect(),
        pool: storage.pool().to_vec(),
        width,
        windows,
    })
}
