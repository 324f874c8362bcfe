//! What the blocks of one kernel share: labels, exits and cells.

use super::held::Part;
use crate::back::arch::Style;
use crate::back::machine::{Bank, Block, Cell, Label, Next, Supply, Width};
use crate::back::region::{Exit, Facts, Flow, Interface, SegmentId, Site};
use crate::back::wide::{Key, Plans};
use crate::ir::{LoopId, VariableId};
use rustc_hash::FxHashMap;

pub struct Shared<'a, 'f> {
    pub facts: &'f Facts<'a>,
    pub flow: &'f Flow<'a>,
    pub plans: &'f Plans<'a>,
    pub interface: &'f mut Interface,
    pub style: Style,
    labels: usize,
    pub blocks: Vec<Block>,
    /// The block for each exit code.
    exits: FxHashMap<usize, Label>,
    /// Of the group that is being lowered.
    pub group_cells: FxHashMap<(Key, Part), Cell>,
    /// The counter of each wide loop.
    pub counters: FxHashMap<LoopId, VariableId>,
    sink: Option<Cell>,
}

pub fn label(segment: SegmentId) -> Label {
    Label(segment.0)
}

impl Supply for Shared<'_, '_> {
    fn scratch(&mut self, bank: Bank, width: Width) -> Cell {
        self.interface.scratch(bank, width)
    }

    fn label(&mut self) -> Label {
        self.new_label()
    }
}

impl<'a, 'f> Shared<'a, 'f> {
    pub fn new(
        flow: &'f Flow<'a>,
        facts: &'f Facts<'a>,
        plans: &'f Plans<'a>,
        interface: &'f mut Interface,
        style: Style,
    ) -> Self {
        let (blocks, exits, group_cells, counters, sink) = Default::default();
        let labels = flow.segment_count;
        Self {
            facts,
            flow,
            plans,
            interface,
            style,
            labels,
            blocks,
            exits,
            group_cells,
            counters,
            sink,
        }
    }

    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// A cell to store to in vain.
    pub fn sink(&mut self) -> Cell {
        *self.sink.get_or_insert_with(|| self.interface.scratch(Bank::Vector, Width::Narrow))
    }

    pub fn resume(&mut self, id: LoopId, counter: VariableId) -> Cell {
        self.counters.insert(id, counter);
        self.interface.resume(id)
    }

    /// A block that does nothing but leave.
    pub fn exit(&mut self, site: Site, exit: Exit) -> Label {
        let (code, label) = (self.interface.exit_code(site, exit), self.new_label());
        *self.exits.entry(code).or_insert_with(|| {
            let (instructions, next) = (Vec::new(), Next::Leave(code));
            self.blocks.push(Block { label, instructions, next, frequency: 0, redo: None });
            label
        })
    }
}
