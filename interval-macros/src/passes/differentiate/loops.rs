//! What is known of the loops around the statement that is being copied.

use super::form::Column;
use super::lessons::SlotKey;
use super::rows::RowPlace;
use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::{Access, LoopId, Operand, ValueId, VariableId};
use std::collections::HashMap;

#[derive(Default)]
pub struct Loops {
    pub open: Vec<OpenLoop>,
    pub seen: usize,
    /// The integers that are a variable plus a constant.
    pub offsets: HashMap<ValueId, Offset>,
}

pub struct OpenLoop {
    pub id: LoopId,
    pub slots: Vec<Slot>,
}

#[derive(Clone)]
pub struct Slot {
    pub variable: VariableId,
    pub home: Home,
    pub key: SlotKey,
}

#[derive(Clone)]
pub enum Home {
    /// It depends on no variable, as far as is known.
    Nowhere,
    Scalars(Vec<(Column, Access)>),
    Row(RowPlace),
}

/// What a variable held at one read, plus a constant.
#[derive(Clone, Copy)]
pub struct Offset {
    pub variable: VariableId,
    pub read: ValueId,
    pub by: i64,
}

/// The constant that the operation adds to its first operand.
pub fn increment(operation: Operation, operands: &[Operand]) -> Option<(ValueId, i64)> {
    let &[Operand::Value(value), Operand::Constant(Constant::Int(by))] = operands else {
        return None;
    };
    match operation {
        Operation::Arithmetic(Operator::Add) => Some((value, by)),
        Operation::Arithmetic(Operator::Sub) => Some((value, by.checked_neg()?)),
        _ => None,
    }
}

impl Loops {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn note_read(&mut self, variable: VariableId, operand: Operand) {
        self.offsets.extend(operand.value().map(|read| (read, Offset { variable, read, by: 0 })));
    }

    pub fn note_result(&mut self, operation: Operation, operands: &[Operand], result: Operand) {
        let moved = increment(operation, operands).and_then(|(value, by)| {
            let offset = self.offsets.get(&value)?;
            Some(Offset { by: offset.by.checked_add(by)?, ..*offset })
        });
        self.offsets.extend(result.value().zip(moved));
    }
}
