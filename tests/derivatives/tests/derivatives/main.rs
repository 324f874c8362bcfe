//! `#[differentiable]`: its slopes against the oracle's values, its domains and its models.

mod domains;
mod flush;
mod generated;
mod operations;
mod programs;
mod quotients;
mod roots;
mod tables;
#[cfg(feature = "numerics")]
mod vectors;
