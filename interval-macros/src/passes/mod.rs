//! Program to program. `differentiate` adds functions. The others change nothing that a program
//! means, and a portable target runs none of them.

mod differentiate;
mod inline;
mod members;
pub mod regions;

pub use differentiate::differentiate;

use crate::ir::Program;

pub fn run(program: &mut Program) {
    inline::inline(program);
    let bodies = program.functions.iter_mut().map(|function| &mut function.body);
    for body in bodies.chain([&mut program.body]) {
        members::drop_needless_checks(body, &program.tables);
    }
    regions::form(program);
}
