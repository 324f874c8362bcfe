//! Instructions, from first building to registers.

mod builder;
mod instruction;

pub use builder::{Builder, Lane};
pub use instruction::*;
