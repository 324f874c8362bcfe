//! `#[differentiable]`: its slopes against the oracle's values, its domains and its models.

mod domains;
mod operations;
mod programs;
mod quotients;
#[cfg(feature = "numerics")]
mod vectors;
