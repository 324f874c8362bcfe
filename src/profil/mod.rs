//! What code from PROFIL/BIAS calls beyond the language, as plain Rust items.
//!
//! They are not built in, so that they take no name from a program: import them with
//! `use interval_dsl::profil::*;`. The functions of C take and give a `REAL`, the same on every
//! target. They are not enclosures.

#[cfg(feature = "numerics")]
mod checks;

#[cfg(feature = "numerics")]
pub use checks::{
    CheckColIndex, CheckDimensions, CheckMatrixIndex, CheckRowIndex, CheckSquare, CheckVectorIndex,
};
pub use interval_runtime::profil::*;
