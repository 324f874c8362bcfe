//! The compiler behind `interval!`. Use it through the crate `interval-dsl`.
//!
//! Data flows one way:
//!
//! 1. `syntax` parses tokens to a tree.
//! 2. `check` resolves names and types, and flattens the tree to `ir`.
//! 3. `plan` groups statements into regions.
//! 4. `region` works out a region's inputs and control flow, and `lower` turns it into the
//!    instructions of `machine`, by the formulas in `recipe`.
//! 5. `machine` allocates registers, and `arch` spells the result for one CPU.
//! 6. `expand` writes the Rust around it, or `explain` describes it.

mod arch;
mod check;
mod compile;
mod diagnostic;
mod expand;
mod explain;
mod fragment;
mod fuse;
#[cfg(test)]
mod fuzz;
mod ir;
mod kind;
mod lower;
mod machine;
mod operation;
mod plan;
mod recipe;
mod region;
mod scope;
mod syntax;
mod tokens;

use proc_macro::TokenStream;

/// `interval!`, after the library's path and its target.
#[doc(hidden)]
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    compile::compile(input.into()).into()
}

/// `interval_explain!`, after the library's path and its target.
#[doc(hidden)]
#[proc_macro]
pub fn explain(input: TokenStream) -> TokenStream {
    compile::explain(input.into()).into()
}

/// Makes the exact spelling `interval!< … >` work in the Rust items or statements that it wraps.
#[proc_macro]
pub fn interval_scope(input: TokenStream) -> TokenStream {
    scope::expand(input.into()).into()
}
