//! Drops the assignments that nothing reads.

use crate::ir::operation::{Operation, Operator};
use crate::ir::{Block, Kind, Statement, Tables, ValueId};
use std::collections::HashSet;

pub fn drop_dead_assignments(body: &mut Block, tables: &Tables) {
    drop_in(body, tables, &mut HashSet::new());
}

/// A variable whose every use is served by the value assigned need not hold it, unless the
/// assignment is what finds an integer too `wide` for an `INT`.
fn drop_in(block: &mut Block, tables: &Tables, wide: &mut HashSet<ValueId>) {
    block.statements.retain_mut(|statement| {
        for inner in statement.blocks_mut() {
            drop_in(inner, tables, wide);
        }
        let may_be_wide = match statement {
            Statement::Compute(compute) => matches!(
                compute.operation,
                Operation::Convert(Kind::Int)
                    | Operation::Arithmetic(Operator::Min | Operator::Max)
            ),
            _ => matches!(statement, Statement::If(_) | Statement::Call(_)),
        };
        wide.extend(
            statement.defines().filter(|value| may_be_wide && tables.values[value.0] == Kind::Int),
        );
        let Statement::Assign(access, operand) = statement else { return true };
        let variable = tables.variable(access.variable);
        tables.place(access.variable).is_some()
            || variable.is_read
            || operand.value().is_some_and(|value| wide.contains(&value))
    });
}
