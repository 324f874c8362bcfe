//! What is known of an interval before the program runs, and makes its products cheaper.

use super::Outline;
use crate::ir::operation::{Algebraic, Constant, Measure, Operation, Operator};
use crate::ir::{Compute, Kind, Operand, Statement, Tables, ValueId};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Signs {
    points: FxHashSet<ValueId>,
    positives: FxHashSet<ValueId>,
}

impl Signs {
    pub fn of(outline: &Outline<'_>, tables: &Tables) -> Self {
        let mut signs = Self::default();
        for statement in outline.iter() {
            let (is_point, is_positive) = match statement {
                Statement::Compute(compute) => {
                    (signs.makes_point(compute, tables), signs.makes_positive(compute))
                }
                Statement::Call(call) => call
                    .body
                    .value
                    .map_or((false, false), |x| (signs.is_point(x), signs.is_positive(x))),
                _ => continue,
            };
            signs.points.extend(statement.defines().filter(|_| is_point));
            signs.positives.extend(statement.defines().filter(|_| is_positive));
        }
        signs
    }

    /// Whether it is an `INTERVAL` made of one number.
    pub fn is_point(&self, operand: Operand) -> bool {
        operand.value().is_some_and(|value| self.points.contains(&value))
    }

    /// Whether it holds no negative number.
    pub fn is_positive(&self, operand: Operand) -> bool {
        match operand {
            Operand::Constant(constant) => constant.interval().is_some_and(|set| set.inf() >= 0.0),
            Operand::Value(value) => self.positives.contains(&value),
        }
    }

    fn makes_point(&self, compute: &Compute, tables: &Tables) -> bool {
        match compute.operation {
            Operation::Convert(Kind::Interval) => tables.kind(compute.operands[0]).is_scalar(),
            Operation::Negate => self.is_point(compute.operands[0]),
            _ => false,
        }
    }

    fn makes_positive(&self, compute: &Compute) -> bool {
        match (compute.operation, &compute.operands[..]) {
            (Operation::Function(function), _) => {
                matches!(function.recipe, Some(Algebraic::Sqr | Algebraic::Sqrt))
            }
            (Operation::OfInterval(function), _) => function.recipe == Measure::IAbs,
            (Operation::Power, [_, Operand::Constant(Constant::Int(n))]) => n % 2 == 0,
            // No quotient, since a `REAL` divided by -0 is negative.
            (
                Operation::Arithmetic(Operator::Add | Operator::Mul) | Operation::Convert(_),
                operands,
            ) => operands.iter().all(|&operand| self.is_positive(operand)),
            _ => false,
        }
    }
}
