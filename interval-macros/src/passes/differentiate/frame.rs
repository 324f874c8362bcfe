//! What the values and the variables of the source have become in a kernel.

use super::form::Form;
use crate::ir::{Access, Element, LoopId, Operand, ValueId, VariableId};
use std::collections::HashMap;

/// An operand of the kernel.
#[derive(Clone)]
pub struct Dual {
    pub operand: Operand,
    /// `None` if it depends on no variable. A step function's result does, though it has no term.
    pub slopes: Option<Form>,
}

/// What a variable of the source stands for.
#[derive(Clone)]
pub enum Binding {
    Value(Dual),
    Variable(Access),
    Element(Element),
}

/// What the names of one function's body have become. Rust's own stay themselves.
#[derive(Default)]
pub struct Frame {
    pub values: HashMap<ValueId, Dual>,
    pub bound: HashMap<VariableId, Binding>,
    pub loops: HashMap<LoopId, LoopId>,
}

impl Dual {
    pub fn constant(operand: Operand) -> Self {
        Self { operand, slopes: None }
    }
}

impl Binding {
    pub fn root(&self) -> Option<VariableId> {
        match self {
            Self::Value(_) => None,
            Self::Variable(access) | Self::Element(Element { slice: access, .. }) => {
                Some(access.variable)
            }
        }
    }
}
