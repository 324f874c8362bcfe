//! The invocation's own functions.

use super::{Block, VariableId};
use crate::ir::Kind;
use crate::ir::tokens::spelling;
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

pub struct Function {
    pub prefix: TokenStream,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    /// The variable of each parameter.
    pub variables: Vec<VariableId>,
    pub result: Option<Kind>,
    pub body: Block,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub kind: Kind,
    pub constant: bool,
    pub passing: Passing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Value,
    Reference,
    Slice,
}

impl Function {
    pub fn parameter(&self, variable: VariableId) -> Option<&Parameter> {
        self.parameters.get(self.variables.iter().position(|&own| own == variable)?)
    }

    pub fn may_alias(&self, parameter: &Parameter) -> bool {
        parameter.may_alias_among(&self.parameters)
    }
}

impl Parameter {
    pub fn changes_argument(&self) -> bool {
        !self.constant && self.passing != Passing::Value
    }

    /// Whether it is a `const` reference to what one of the others may change.
    pub fn may_alias_among(&self, all: &[Self]) -> bool {
        self.constant
            && self.passing == Passing::Reference
            && all.iter().any(|other| other.changes_argument() && other.kind == self.kind)
    }
}

/// The name of the function's second form, which takes references that may alias.
pub fn twin_name(function: &Ident) -> Ident {
    format_ident!("__interval_aliased_{}", spelling(function), span = Span::call_site())
}
