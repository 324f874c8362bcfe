//! Interval arithmetic in the notation of PROFIL/BIAS.
#![no_std]

pub use interval_runtime::*;
