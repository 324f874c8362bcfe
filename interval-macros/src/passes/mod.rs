//! Program to program. `differentiate` adds functions. The others change nothing that a program
//! means, and a portable target runs none of them.

mod differentiate;
mod inline;
pub mod regions;

pub use differentiate::differentiate;

use crate::ir::Program;

pub fn run(program: &mut Program) {
    inline::inline(program);
    regions::form(program);
}
