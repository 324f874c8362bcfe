//! Checked arithmetic: what an operation needs, and where a fault goes.

use super::operation::{Constant, Operation, Operator};
use super::{Block, Jump, LoopId, Operand};
use proc_macro2::Span;

/// Stands before an operation, and faults if that is on intervals and lacks what it needs.
pub struct Check {
    pub operation: Operation,
    pub need: Need,
    pub operands: Vec<Operand>,
    /// `None` for a panic.
    pub on_fault: Option<Jump>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// None of these operands is empty.
    Members,
    /// It is defined and continuous on all its operands, which are not empty.
    Domain,
}

pub struct Try {
    /// A `break` to it goes to the handler.
    pub id: LoopId,
    pub span: Span,
    pub body: Block,
    /// Whether a path leads to the end of the body.
    pub completes: bool,
    pub handler: Block,
}

impl Operation {
    /// Its function in the runtime's `domain`, unless it cannot fault on these operands.
    ///
    /// The operations on sets, such as `Hull`, are no functions of numbers, and have none.
    pub fn domain(self, operands: &[Operand]) -> Option<&'static str> {
        match (self, operands) {
            (Self::Arithmetic(Operator::Div), [_, Operand::Constant(divisor)])
                if divisor.interval().is_some_and(|set| !set.contains(0.0)) =>
            {
                None
            }
            (Self::Arithmetic(Operator::Div), _) => Some("div"),
            (Self::Function(function), _) => function.domain.map(|_| function.method),
            (Self::Method(method), _) => method.is_partial.then_some(method.name),
            (Self::Power, [_, Operand::Constant(Constant::Int(0..))]) => None,
            (Self::Power, _) => Some("pow"),
            (Self::Root, _) => Some("root"),
            _ => None,
        }
    }
}
