//! Runs both sides of one program.

use crate::{Input, Outcome, Panic};
use oracle::Generator;

const RUNS: usize = 200;

/// A generated program.
pub struct Program {
    /// Its position in its family.
    pub number: usize,
    /// The source of `in_macro`, for a report.
    pub text: &'static str,
    /// The side that uses `interval!`.
    pub in_macro: fn(&mut Input) -> Outcome,
    /// The side in ordinary Rust, which is the meaning.
    pub in_rust: fn(&mut Input) -> Outcome,
}

impl Program {
    /// Describes the first run in which the sides differ.
    pub(crate) fn first_difference(&self, seed: u64) -> Option<String> {
        let mut seeds = Generator::new(seed);
        (0..RUNS).find_map(|run| {
            let seed = seeds.bits();
            let in_rust = (self.in_rust)(&mut Input::new(seed));
            if let Some(Panic::Other(message)) = &in_rust.panic {
                return Some(format!("on input {run} the Rust side is at fault: {message}"));
            }
            let in_macro = (self.in_macro)(&mut Input::new(seed));
            let differences = Outcome::differences(&in_macro, &in_rust);
            (!differences.is_empty())
                .then(|| format!("on input {run}:\n{}", differences.join("\n")))
        })
    }
}
