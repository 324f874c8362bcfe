//! Variables and elements, as a program names them.

use super::{Callee, Kind, Operand, VariableId};
use proc_macro2::{Span, TokenStream};

/// A variable as written at one spot.
#[derive(Clone)]
pub struct Access {
    pub variable: VariableId,
    pub tokens: TokenStream,
    pub span: Span,
    pub naming: Naming,
}

/// What the user's code does with a Rust name, and so what is sure to compile.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    Value,
    /// It stands as an index, and may have any type. Reading it gives an integer, or else one
    /// that no region admits.
    Key,
    /// An inlined function takes it by a reference to this type, which may have needed a `Deref`.
    Passed(Kind),
    /// Only in a mention: it is the argument of a method, whose parameter has this type.
    Argument(Kind),
    /// Only in a mention: it is spelt like an own function, and is about to be called.
    Callee(Callee),
}

/// `x[i]`, or a part of it such as `x[i].y[j]`.
#[derive(Clone)]
pub struct Element {
    pub slice: Access,
    pub index: Index,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub struct Index {
    pub operand: Operand,
    pub brackets: Span,
    pub spelling: Spelling,
}

#[derive(Clone)]
pub enum Spelling {
    /// The operand, as a `usize`.
    Ours,
    /// Likewise, into what was passed as a slice.
    OfPassedSlice,
    /// A name or a literal, whose type is left to Rust.
    Verbatim(TokenStream),
}

#[derive(Clone)]
pub struct Part {
    /// It stands for this part of every element.
    pub variable: VariableId,
    pub selector: Selector,
}

#[derive(Clone)]
pub enum Selector {
    /// With its dot.
    Field(TokenStream),
    Index(Index),
    /// `.len()`, which is always last.
    Length(TokenStream),
}

/// `x.len()`.
#[derive(Clone)]
pub struct Length {
    pub slice: Access,
    pub call: TokenStream,
}

impl Access {
    pub fn new(variable: VariableId, tokens: TokenStream, span: Span) -> Self {
        Self { variable, tokens, span, naming: Naming::Value }
    }
}

impl Element {
    /// The variable that stands for this part of every element.
    pub fn column(&self) -> VariableId {
        self.parts.last().map_or(self.slice.variable, |part| part.variable)
    }

    pub fn is_length(&self) -> bool {
        matches!(self.parts.last(), Some(Part { selector: Selector::Length(_), .. }))
    }

    pub fn indices(&self) -> impl Iterator<Item = &Index> {
        let inner = self.parts.iter().filter_map(|part| match &part.selector {
            Selector::Index(index) => Some(index),
            _ => None,
        });
        std::iter::once(&self.index).chain(inner)
    }

    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        self.indices().map(|index| index.operand)
    }
}
