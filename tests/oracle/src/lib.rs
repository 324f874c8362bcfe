//! Exact reference arithmetic that shares no code with the product.

mod compare;
pub mod elementary;
mod extended;
mod functions;
mod generator;
mod integer_power;
mod interval;
mod precise;
pub mod real;
mod rounded_once;
mod steps;
pub mod text;

pub use extended::Extended;
pub use generator::{Generator, SPECIAL_MAGNITUDES};
pub use interval::Interval;
pub use steps::Step;
