//! The kinds of surroundings. Each is one test.

use crate::scene::Scene;
use crate::scenes::{fragments, lengths, logging, plain};

/// Where a program's statements stand.
#[derive(Clone, Copy)]
pub enum Frame {
    Block,
    UnsafeBlock,
    /// In a `macro_rules!` macro that binds expression fragments.
    Macro,
    /// Likewise, but in angle brackets, so that `interval_scope!` rewrites the Rust around them.
    ScopeInMacro,
    /// In functions of one invocation, which pass references to each other.
    Functions,
    /// Beside Rust functions that are named like those of the invocation.
    Namesakes,
    /// Where a trait gives every type methods with ordinary names.
    Blanket,
}

pub struct Family {
    pub name: &'static str,
    pub programs: usize,
    pub frame: Frame,
    /// The programs take these in turn.
    pub scenes: &'static [Scene],
}

const fn family(
    name: &'static str,
    programs: usize,
    frame: Frame,
    scenes: &'static [Scene],
) -> Family {
    Family { name, programs, frame, scenes }
}

pub const FAMILIES: &[Family] = &[
    family("spellings", 16, Frame::Block, plain::SPELLINGS),
    family("elements", 10, Frame::Block, plain::ELEMENTS),
    family("integers", 20, Frame::Block, plain::INTEGERS),
    family("increments", 6, Frame::Block, plain::INCREMENTS),
    family("pointers", 6, Frame::UnsafeBlock, plain::POINTERS),
    family("deques", 6, Frame::Block, plain::DEQUES),
    family("deref", 12, Frame::Block, logging::DEREF),
    family("index", 10, Frame::Block, logging::INDEX),
    family("methods", 12, Frame::Block, logging::METHODS),
    family("lazy", 6, Frame::Block, logging::LAZY),
    family("fragments", 6, Frame::Macro, fragments::SCENES),
    family("scoped_fragments", 2, Frame::ScopeInMacro, fragments::SCOPED),
    family("aliases", 8, Frame::Functions, crate::aliases::CALLER),
    family("namesakes", 8, Frame::Namesakes, crate::namesakes::SCENES),
    family("norms", 8, Frame::Block, lengths::NORMS),
    family("row_lengths", 6, Frame::Block, lengths::ROWS),
    family("constants", 4, Frame::Block, logging::CONSTANTS),
    family("blanket", 5, Frame::Blanket, plain::ELEMENTS),
];
