//! How a region carries out an operation, and what that saves.

use super::operation::{Algebraic, Constant, Function, Operation, Operator};
use super::{Compute, Operand};
use interval_runtime::expansion::CHAINED_EXPONENTS;

impl Compute {
    /// Whether a region calls the runtime for it on intervals, having no recipe.
    pub fn is_called(&self) -> bool {
        match (self.operation, &self.operands[..]) {
            (Operation::Function(function), _) => function.recipe.is_none(),
            (Operation::Method(method), _) => method.recipe.is_none(),
            (Operation::Power, [_, Operand::Constant(Constant::Int(n))]) => {
                !CHAINED_EXPONENTS.contains(n)
            }
            (Operation::Power | Operation::Root, _) => true,
            _ => false,
        }
    }

    /// What a region saves of it on intervals, in additions without a mode switch.
    pub fn weight(&self) -> usize {
        match self.operation {
            _ if self.is_called() => 2,
            Operation::Arithmetic(Operator::Add | Operator::Sub) | Operation::Method(_) => 1,
            Operation::Arithmetic(Operator::Mul | Operator::Div) | Operation::Power => 3,
            Operation::Function(Function {
                recipe: Some(Algebraic::Sqr | Algebraic::Sqrt),
                ..
            }) => 3,
            _ => 0,
        }
    }
}
