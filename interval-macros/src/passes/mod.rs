//! Program to program. None changes what a program means, and a portable target runs none.

mod inline;
mod members;
pub mod regions;

use crate::ir::Program;

pub fn run(program: &mut Program) {
    inline::inline(program);
    let bodies = program.functions.iter_mut().map(|function| &mut function.body);
    for body in bodies.chain([&mut program.body]) {
        members::drop_needless_checks(body, &program.tables);
    }
    regions::form(program);
}
