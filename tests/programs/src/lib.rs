//! Seeded random programs in the language of `interval!`: their text, and an interpreter that
//! runs them on the exact oracle.

mod cases;
mod corpus;
mod domain;
mod elementary;
mod expressions;
mod grammar;
mod inputs;
mod interpret;
mod memory;
mod print;
mod shorthand;
mod statements;
mod tame;
mod tree;
mod typing;
mod value;

pub use cases::{Case, cases};
pub use corpus::{any_of_corpus, corpus, share_of_corpus};
pub use grammar::{any_guarded_loop, any_program};
pub use interpret::{Fault, interpret};
pub use memory::{Integers, Memory, State, Table};
pub use tree::{Family, Program, Style, Type};

/// A program has this many Rust variables of each type: `a0`, `a1`, … and `r0`, `r1`, ….
pub const VARIABLES: usize = 4;

/// A program has this many slices of each type: `x0`, `x1`, … and `p0`, `p1`, ….
pub const SLICES: usize = 3;

/// The length of the slices `intervals` and `reals`, where it leaves its declared variables.
pub const RESULTS: usize = 64;
