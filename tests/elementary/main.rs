//! The elementary functions and the constants, against a high-precision oracle.
//!
//! `ELEMENTARY_CASES` sets the count of random cases for each function.

mod accuracy;
mod inputs;
mod known_values;
mod tightest;
