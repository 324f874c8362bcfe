//! What a region's statements need: which values Rust computes ahead of the assembly, what the
//! assembly assumes of their types, and its control flow.

mod facts;
mod flow;
mod integers;
mod interface;
mod outline;
mod signs;
mod twins;

pub use facts::{Class, Facts, Nature, Source, Timing};
pub use flow::{End, Flow, Segment, SegmentId, Step};
pub use interface::{Exit, Fault, Form, Interface, Site, Word};
pub use outline::Outline;
pub use twins::{Shape, Turn, Twins, turns};
