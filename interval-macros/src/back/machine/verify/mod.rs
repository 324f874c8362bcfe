//! The machine's checks on itself: of the blocks, and of the registers that they were given.

mod allocation;
mod blocks;
#[cfg(test)]
mod tests;

pub use allocation::verify_allocation;
pub use blocks::{Contract, verify_blocks};
