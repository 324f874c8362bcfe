//! The kernels that are wanted.

use crate::ir::Function;
use crate::ir::derivatives::Purpose;
use crate::ir::tokens::spelling;
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

/// What all kernels share.
pub struct Project<'a> {
    pub functions: &'a [Function],
    /// The path of the runtime's `expansion` module.
    pub runtime: &'a TokenStream,
    /// The kernels that are wanted, in the order in which they follow the functions.
    pub requests: Vec<Request>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Request {
    pub source: usize,
    pub purpose: Purpose,
    /// One for each parameter, or none if all are constant.
    pub roles: Vec<Role>,
    pub has_rows: bool,
    /// Whether the rows of its results hold zeros when it is called.
    pub starts_at_zero: bool,
}

/// What a parameter's slopes are when the kernel starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Constant,
    /// A variable, or a slice of them. With rows, the kernel takes its first column.
    Variable,
    /// Likewise, from column 0 on.
    FirstVariable,
    /// The kernel takes its row, or a row for each of its elements.
    Carried,
}

impl Project<'_> {
    /// The position that the kernel will have.
    pub fn request(&mut self, request: Request) -> usize {
        let known = self.requests.iter().position(|known| *known == request);
        self.functions.len()
            + known.unwrap_or_else(|| {
                self.requests.push(request);
                self.requests.len() - 1
            })
    }
}

impl Request {
    pub fn plain(source: usize, purpose: Purpose) -> Self {
        Self { source, purpose, roles: Vec::new(), has_rows: false, starts_at_zero: false }
    }
}

/// Of the Rust function that calls the kernel at this position.
pub fn kernel_name(source: &Function, position: usize) -> Ident {
    format_ident!(
        "__interval_kernel{position}_{}",
        spelling(&source.name),
        span = Span::call_site()
    )
}
