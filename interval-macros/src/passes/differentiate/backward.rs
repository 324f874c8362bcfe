//! One backward pass of narrowing.

use super::code::{Code, literal};
use crate::ir::{Access, Piece, Role, Statement};
use proc_macro2::TokenStream;
use quote::quote;

pub struct Backward {
    pub nodes: Access,
    pub root: usize,
    /// The words of the runtime's `Step`s.
    pub steps: Vec<u32>,
}

impl Backward {
    pub fn write(&self, runtime: &TokenStream, code: &mut Code) {
        let (name, root, steps) = (&self.nodes.tokens, self.root, literal(&self.steps));
        let call = quote!(#runtime::narrowing::backward(#name, #root, #steps));
        let pieces = vec![Piece::Fallible(code.fault(), vec![Piece::Tokens(call)])];
        let rust = code.rust(pieces, Role::Statement, vec![self.nodes.variable]);
        code.push(Statement::Rust(rust));
    }
}
