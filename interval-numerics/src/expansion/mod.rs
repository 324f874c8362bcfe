//! What the expansion of `interval!` calls. None of it is public API.

mod array;
mod functions;
mod index;
mod slopes;
mod transfer;

pub use array::{Array, Arrays, Entry};
pub use index::At;
pub use nalgebra::{DMatrix, DVector};
pub use slopes::Slopes;
pub use transfer::{Owned, SizeOrSource, Source};
