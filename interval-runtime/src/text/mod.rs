//! Intervals as text, with no heap.
//!
//! In: `parse`, `bounds` and `ball` know the forms of an interval, `number` those of a number, and
//! `ratio` rounds an exact value both ways.
//!
//! Out: `format` lays out the bounds, and `digits` rounds them.

mod ball;
mod bounds;
mod cursor;
mod decorated;
mod digits;
mod error;
mod format;
mod natural;
mod number;
mod parse;
mod ratio;

pub use error::ParseIntervalError;

/// The longest text that is parsed, in bytes. It holds every digit of any two `f64`.
const MAX_LENGTH: usize = 4096;
