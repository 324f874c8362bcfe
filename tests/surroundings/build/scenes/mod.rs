//! The scenes of each family.

pub mod fragments;
pub mod lengths;
pub mod logging;
pub mod plain;
