//! Program to program. None changes what a program means, and a portable target runs none.

mod inline;
pub mod regions;

use crate::ir::Program;

pub fn run(program: &mut Program) {
    inline::inline(program);
    regions::form(program);
}
