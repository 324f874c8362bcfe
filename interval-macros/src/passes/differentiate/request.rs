//! The kernels that are wanted.

use crate::ir::derivatives::Purpose;
use crate::ir::tokens::spelling;
use crate::ir::{Function, Statement, VariableId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use std::collections::HashSet;

/// What all kernels share.
pub struct Project<'a> {
    pub functions: &'a [Function],
    /// The path of the runtime's `expansion` module.
    pub runtime: &'a TokenStream,
    /// The kernels that are wanted, in the order in which they follow the functions.
    pub requests: Vec<Request>,
    /// The variables that Rust code names.
    pub named: HashSet<VariableId>,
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
    /// Whether its twin is called, in which a `const` reference may name what it changes.
    pub has_twin: bool,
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
    /// A vector whose size may change. The kernel takes its shadow.
    Shadowed,
}

impl<'a> Project<'a> {
    pub fn new(functions: &'a [Function], runtime: &'a TokenStream) -> Self {
        let mut named = HashSet::new();
        for function in functions {
            function.body.walk(&mut |statement| {
                if let Statement::Rust(rust) = statement {
                    named.extend(&rust.mentions);
                }
            });
        }
        Self { functions, runtime, requests: Vec::new(), named }
    }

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
        let (roles, has_rows, starts_at_zero, has_twin) = Default::default();
        Self { source, purpose, roles, has_rows, starts_at_zero, has_twin }
    }

    /// For a callee whose arguments depend on no variable.
    pub fn for_constants(&self, callee: usize) -> Self {
        let checks = self.purpose != Purpose::Values;
        Self::plain(callee, if checks { Purpose::Checked } else { Purpose::Values })
    }
}

/// Of the Rust function that calls the kernel at this position.
pub fn kernel_name(source: &Function, position: usize) -> Ident {
    format_ident!(
        "__interval_kernel{position}_{}",
        spelling(&source.name),
        span = Span::call_site().located_at(source.name.span())
    )
}
