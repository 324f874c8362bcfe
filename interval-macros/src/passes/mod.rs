//! Program to program. `differentiate` adds functions. The others change nothing that a program
//! means, and a portable target runs none of them.

mod dead;
mod defaults;
mod differentiate;
mod inline;
mod members;
pub mod regions;

pub use differentiate::differentiate;

use crate::flaw::{Flawed, IS_THOROUGH, require_sound};
use crate::ir::Program;

pub fn run(program: &mut Program) -> Result<(), Flawed> {
    // A flaw outlasts the later passes, so users pay only for the last check.
    let verify_in_tests = |program: &Program, after| {
        require_sound(after, if IS_THOROUGH { program.verify() } else { Ok(()) })
    };
    verify_in_tests(program, "checking and differentiating")?;
    inline::inline(program);
    verify_in_tests(program, "inlining")?;
    program.for_each_body(|body, tables| {
        dead::drop_dead_assignments(body, tables);
        defaults::assign_defaults(body, tables);
        members::drop_needless_checks(body, tables);
    });
    verify_in_tests(program, "dropping assignments and checks")?;
    regions::form(program);
    require_sound("forming regions", program.verify().and_then(|()| program.verify_assignments()))
}
