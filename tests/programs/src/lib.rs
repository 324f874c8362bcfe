//! Seeded random programs in the language of `interval!`: their text, and an interpreter that
//! runs them on the exact oracle.

mod expressions;
mod interpret;
mod print;
mod statements;
mod tree;
mod value;

pub use interpret::{Fault, Memory, interpret};
pub use statements::corpus;
pub use tree::{Family, Program, Style};

/// A program has this many Rust variables of each type: `a0`, `a1`, … and `r0`, `r1`, ….
pub const VARIABLES: usize = 4;

/// A program has this many slices of each type: `x0`, `x1`, … and `p0`, `p1`, ….
pub const SLICES: usize = 3;

/// The length of the slices `intervals` and `reals`, where it leaves its declared variables.
pub const RESULTS: usize = 64;
