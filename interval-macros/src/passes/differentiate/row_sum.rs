//! The loops over all columns that a table can run as one step.

use crate::ir::{Access, LoopId, Operand};
use rustc_hash::FxHashMap;

pub type RowSums = FxHashMap<LoopId, RowSum>;

/// Sets a row to a sum of multiples of rows, column by column.
pub struct RowSum {
    pub target: RowStart,
    pub terms: Vec<(RowStart, Operand)>,
    pub width: Operand,
}

pub struct RowStart {
    pub slice: Access,
    pub index: Operand,
}
