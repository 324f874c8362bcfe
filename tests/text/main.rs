//! Text in and out, against exact rationals.

mod errors;
mod forms;
mod fuzz;
mod other_tools;
mod printing;

use interval_dsl::Interval;

/// The longest text that the parser takes, in bytes.
const LIMIT: usize = 4096;

#[track_caller]
fn parse(text: &str) -> Interval {
    text.parse().unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// Checks that each text gives the tightest interval around its two numbers.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (text, lo, hi) in cases {
        oracle::assert_bounds!(parse(text), between(lo, hi), "{text:?}");
    }
}

/// The tightest interval around two numbers in plain spelling.
fn between(lo: &str, hi: &str) -> oracle::Interval {
    oracle::Interval::enclosing(&[oracle::text::value(lo), oracle::text::value(hi)])
}
