//! Indices as sums, which a table computes itself. A Jacobian has one for each of its entries.

use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::{Compute, Operand, ValueId};
use rustc_hash::FxHashMap;

/// With more, the index stays code.
const MOST_TERMS: usize = 4;

/// A constant, plus multiples of integers that code computes.
#[derive(Clone)]
pub struct Sum {
    pub offset: i64,
    pub terms: Vec<(ValueId, i64)>,
}

#[derive(Default)]
pub struct Indices(FxHashMap<ValueId, Sum>);

impl Sum {
    fn times(self, by: i64) -> Option<Self> {
        let term = |(value, factor): (ValueId, i64)| Some((value, factor.checked_mul(by)?));
        let terms = self.terms.into_iter().map(term).collect::<Option<_>>()?;
        Some(Self { offset: self.offset.checked_mul(by)?, terms })
    }

    fn plus(mut self, other: Self) -> Option<Self> {
        self.terms.extend(other.terms);
        self.offset = self.offset.checked_add(other.offset)?;
        (self.terms.len() <= MOST_TERMS).then_some(self)
    }
}

impl Indices {
    pub fn sum(&self, integer: Operand) -> Sum {
        match integer {
            Operand::Constant(Constant::Int(offset)) => Sum { offset, terms: Vec::new() },
            Operand::Constant(_) => unreachable!("an index is an `INT`"),
            Operand::Value(value) => {
                self.0.get(&value).cloned().unwrap_or(Sum { offset: 0, terms: vec![(value, 1)] })
            }
        }
    }

    pub fn is_sum(&self, value: ValueId) -> bool {
        self.0.contains_key(&value)
    }

    /// Of an operation that gives an `INT`.
    pub fn note(&mut self, compute: &Compute) {
        self.0.extend(self.sum_of(compute).map(|sum| (compute.value, sum)));
    }

    fn sum_of(&self, compute: &Compute) -> Option<Sum> {
        let (Operation::Arithmetic(operator), &[x, y]) = (compute.operation, &compute.operands[..])
        else {
            return None;
        };
        let (x, y) = (self.sum(x), self.sum(y));
        match operator {
            Operator::Add => x.plus(y),
            Operator::Sub => x.plus(y.times(-1)?),
            Operator::Mul if x.terms.is_empty() => y.times(x.offset),
            Operator::Mul if y.terms.is_empty() => x.times(y.offset),
            _ => None,
        }
    }
}
