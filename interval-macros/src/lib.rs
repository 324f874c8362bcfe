//! The compiler behind `interval!`. Use it through the crate `interval-dsl`.
//!
//! Data flows one way, and each stage depends only on `ir` and on the stages before it:
//!
//! 1. `front` parses and checks the tokens, and gives a program of `ir`.
//! 2. `passes` rewrite the program, and group its statements into regions.
//! 3. `back` turns one region into the text of an `asm!` block.
//! 4. `expand` writes the Rust around it, or describes it.

mod back;
mod compile;
mod diagnostic;
mod expand;
mod flaw;
mod front;
#[cfg(test)]
mod fuzz;
mod ir;
mod passes;
#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod simulation;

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
    front::scope::expand(input.into()).into()
}
