//! Interval matrix products and verified linear systems on nalgebra's types, and solvers.
//!
//! Use it through the feature `numerics` of `interval-dsl`.

mod element;
#[doc(hidden)]
pub mod expansion;
mod product;
pub mod search;
mod solve;
mod subnormals;

pub use nalgebra;

/// Products, linear systems and inverses whose results enclose the exact ones.
///
/// Each function takes nalgebra's matrices, vectors and views, of `f64` or of `Interval` in any
/// mix, and gives intervals.
pub mod linalg {
    pub use crate::element::Element;
    pub use crate::product::product;
    pub use crate::solve::{SolveError, inverse, solve};
}
