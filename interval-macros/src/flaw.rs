//! What the compiler does when it finds a mistake of its own.

use std::fmt::Debug;

/// Whether the costly checks run too, as they do in all tests.
pub const IS_THOROUGH: bool = cfg!(any(test, feature = "self-check"));

/// A check has failed, so the plain form must serve.
pub struct Flawed;

/// A test must not pass on the plain form, so there a flaw is fatal.
pub fn require_sound<F: Debug>(after: &str, verdict: Result<(), F>) -> Result<(), Flawed> {
    verdict.map_err(|flaw| {
        if IS_THOROUGH {
            panic!("internal error in `interval!`, after {after}: {flaw:?}");
        }
        Flawed
    })
}
