//! What a function shows of the lengths that it needs its slices to have.

use super::form::Column;
use crate::ir::derivatives::Extent;
use crate::ir::{Destination, Function, Jump, Statement, VariableId};

/// Of the first `count` parameters of a kernel, which holds the bodies of the simple calls too.
pub fn of_parameters(kernel: &Function, count: usize) -> Vec<Extent> {
    let each = |&slice: &VariableId| Extent {
        least: least_length(&kernel.body.statements, slice),
        may_be_measured: may_be_measured(kernel, slice),
    };
    kernel.variables[..count].iter().map(each).collect()
}

/// By the literal indices that every call reaches.
fn least_length(statements: &[Statement], slice: VariableId) -> usize {
    let needed = |statement: &Statement| match statement {
        Statement::Load(_, element) | Statement::Store(element, _)
            if element.slice.variable == slice =>
        {
            match Column::of(element.index.operand) {
                Column::Fixed(index) => u32::try_from(index).ok().map(|index| index as usize + 1),
                Column::Computed(_) => None,
            }
        }
        _ => None,
    };
    statements.iter().take_while(|each| !may_return(each)).filter_map(needed).max().unwrap_or(0)
}

fn may_return(statement: &Statement) -> bool {
    let mut is_found = false;
    statement.walk(&mut |inner| {
        is_found |= match inner {
            Statement::Jump(Jump { to: Destination::Return(_), .. }) => true,
            // Braces and macros may hold a `return`.
            Statement::Rust(rust) => rust.call.is_none(),
            _ => false,
        };
    });
    is_found
}

fn may_be_measured(kernel: &Function, slice: VariableId) -> bool {
    let mut is_found = kernel.parameter(slice).is_some_and(|parameter| parameter.shape.is_some());
    kernel.body.walk(&mut |statement| {
        is_found |= match statement {
            Statement::Length(_, length) => length.slice.variable == slice,
            Statement::Rust(rust) => rust.mentions.contains(&slice),
            _ => false,
        };
    });
    is_found
}
