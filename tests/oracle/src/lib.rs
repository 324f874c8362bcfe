//! Exact reference arithmetic that shares no code with the product.

mod compare;
mod extended;
mod functions;
mod generator;
mod interval;
pub mod real;

pub use extended::Extended;
pub use generator::{Generator, SPECIAL_MAGNITUDES};
pub use interval::Interval;
