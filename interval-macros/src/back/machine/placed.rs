//! Instructions whose operands have their places.

use super::{Bank, Label, Next, Op, When, Width};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register {
    pub bank: Bank,
    /// The CPU's own number for it.
    pub number: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Register(Register),
    /// At this byte of the frame.
    Frame(usize),
    /// At this byte of the constants.
    Pool(usize),
    Immediate(i64),
}

pub struct Placed {
    pub op: Op,
    pub width: Width,
    pub when: When,
    /// A register; for a `Move` from a register also the frame.
    pub result: Option<Location>,
    pub operands: Vec<Location>,
    pub escape: Option<Label>,
}

pub struct PlacedBlock {
    pub label: Label,
    pub instructions: Vec<Placed>,
    pub next: Next,
}

/// A whole kernel, but for saving and restoring the control word.
pub struct Code {
    pub setup: Vec<Placed>,
    /// In the order of the text.
    pub blocks: Vec<PlacedBlock>,
    pub teardown: Vec<Placed>,
}

impl Code {
    /// If not, it always ends at the region's end, and sets no code.
    pub fn has_exit_codes(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block.next, Next::Leave(1..)))
    }
}

impl Placed {
    pub fn bare(op: Op, when: When) -> Self {
        Self { op, width: Width::Narrow, when, result: None, operands: Vec::new(), escape: None }
    }

    pub fn copy(to: Location, from: Location, width: Width, when: When) -> Self {
        Self { width, result: Some(to), operands: vec![from], ..Self::bare(Op::Move, when) }
    }
}
