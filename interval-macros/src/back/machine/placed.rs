//! Instructions whose operands have their places.

use super::{Bank, Label, Op, When, Width};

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

impl Placed {
    pub fn bare(op: Op, when: When) -> Self {
        Self { op, width: Width::Narrow, when, result: None, operands: Vec::new(), escape: None }
    }

    pub fn copy(to: Location, from: Location, width: Width, when: When) -> Self {
        Self { width, result: Some(to), operands: vec![from], ..Self::bare(Op::Move, when) }
    }
}
