//! The invocation's own functions.

use super::{
    Access, Block, Element, Jump, LoopId, Operand, Rust, Statement, Tables, ValueId, VariableId,
};
use crate::ir::tokens::spelling;
use crate::ir::{Kind, Shape};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

pub struct Function {
    pub prefix: TokenStream,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    /// The variable of each parameter.
    pub variables: Vec<VariableId>,
    pub result: Option<Kind>,
    /// If the result is an array of that kind.
    pub result_shape: Option<Shape>,
    /// Whether it is the form that a `try` calls, which gives `None` for a fault.
    pub is_checked: bool,
    pub body: Block,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub kind: Kind,
    /// If it is an array of that kind.
    pub shape: Option<Shape>,
    pub constant: bool,
    pub passing: Passing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Value,
    Reference,
    Slice,
}

/// What the inliner needs of a call.
pub struct OwnCall {
    /// The callee's position among the functions.
    pub function: usize,
    pub arguments: Result<Vec<Passed>, NotInlined>,
    /// If it calls the checked form.
    pub on_fault: Option<Jump>,
    /// Whether it calls the twin, which takes what it changes last.
    pub takes_twin: bool,
}

/// The name in a call, which Rust may resolve to something other than the own function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Callee {
    /// The position of the own function.
    pub function: usize,
    /// Whether a call of anything else is refused.
    pub must_be_own: bool,
    /// Whether each argument has the type of the own function's parameter.
    pub converts_arguments: bool,
}

/// An argument. A variable or an element that stands for a slice is the whole slice or row.
#[derive(Clone)]
pub enum Passed {
    Value(Operand),
    Variable(Access),
    Element(Element),
}

#[derive(Clone, Copy)]
pub enum NotInlined {
    Recursion,
    RustCode,
    Attribute,
    TooLarge,
    HiddenNames,
    Arguments,
}

/// A copy of a callee's body, which means what the call means.
pub struct Call {
    pub name: Ident,
    pub span: Span,
    /// A `break` to it ends the body.
    pub id: LoopId,
    pub body: Block,
    /// Whether it is only the part of a copy that an early `return` leaves.
    pub is_inner_block: bool,
    /// Where the body's value goes.
    pub result: Option<ValueId>,
    /// What the plain form runs. `None` inside another copy.
    pub original: Option<Rust>,
}

impl Function {
    pub fn rust_name(&self) -> Ident {
        if self.is_checked { checked_name(&self.name) } else { self.name.clone() }
    }

    /// Whether it uses a Rust constant or static, which a copy elsewhere might not find.
    pub fn names_rust_items(&self, tables: &Tables) -> bool {
        let mut names = false;
        self.body.walk(&mut |statement| {
            let access = match statement {
                Statement::Read(_, access) | Statement::Assign(access, _) => access,
                Statement::Load(_, element) | Statement::Store(element, _) => &element.slice,
                Statement::Length(_, length) => &length.slice,
                _ => return,
            };
            names |= tables.is_foreign(access.variable);
        });
        names
    }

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
            && self.shape.is_none()
            && self.passing == Passing::Reference
            && all.iter().any(|other| other.changes_argument() && other.kind == self.kind)
    }
}

/// The name of the function's second form, which takes references that may alias.
pub fn twin_name(function: &Ident) -> Ident {
    format_ident!("__interval_aliased_{}", spelling(function), span = Span::call_site())
}

pub fn checked_name(function: &Ident) -> Ident {
    format_ident!("__interval_checked_{}", spelling(function), span = Span::call_site())
}

/// The variable that has the function's type, as a `PhantomData`.
pub fn own_type_name(function: &Ident) -> Ident {
    format_ident!("__interval_type_of_{}", spelling(function), span = Span::mixed_site())
}

/// A Rust `bool`: whether the type in the `PhantomData` `resolved` is that of the function.
pub fn is_own(function: &Ident, resolved: &TokenStream, runtime: &TokenStream) -> TokenStream {
    let own = own_type_name(function);
    quote!(({
        use #runtime::callee::Namesake as _;
        #runtime::callee::Callee(#own, #resolved).__interval_is_own()
    }))
}
