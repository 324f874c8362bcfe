//! Tokens to a checked program: `syntax` parses them, and `check` resolves names and types.

pub mod check;
mod fragment;
pub mod scope;
pub mod syntax;
