//! Drops the checks for emptiness on variables that only ever hold results of checked operations,
//! such as a sum in a loop. The checker could not see that, having one path and no inlined calls.

use crate::ir::operation::Operation;
use crate::ir::{Block, Need, Operand, Statement, Tables, ValueId, VariableId};
use std::collections::HashSet;

/// A longer chain of variables that depend on each other is not worth following.
const MOST_ROUNDS: usize = 6;

pub fn drop_needless_checks(body: &mut Block, tables: &Tables) {
    let mut variables = HashSet::new();
    body.walk(&mut |statement| match statement {
        Statement::Declare(variable) if !tables.variable(*variable).is_lent => {
            variables.insert(*variable);
        }
        _ => {}
    });
    for _ in 0..if tables.with_members.is_empty() { 0 } else { MOST_ROUNDS } {
        let assumed = variables.len();
        let values = with_members(body, tables, &mut variables);
        if variables.len() == assumed {
            return drop_checks(body, &values);
        }
    }
}

fn has_members(operand: Operand, values: &HashSet<ValueId>) -> bool {
    match operand {
        Operand::Constant(constant) => constant.has_members(),
        Operand::Value(value) => values.contains(&value),
    }
}

/// The values that are not empty if the `variables` never are. Those that then may be are removed.
fn with_members(
    body: &Block,
    tables: &Tables,
    variables: &mut HashSet<VariableId>,
) -> HashSet<ValueId> {
    let mut values = HashSet::new();
    body.walk(&mut |statement| {
        let holds = |operand: Option<Operand>| operand.is_some_and(|x| has_members(x, &values));
        let is_known = match statement {
            Statement::Read(_, access) => variables.contains(&access.variable),
            Statement::Compute(compute) => {
                tables.with_members.contains(&compute.value)
                    || (matches!(compute.operation, Operation::Convert(_))
                        && holds(Some(compute.operands[0])))
            }
            Statement::Call(call) => holds(call.body.value),
            Statement::If(branch) => holds(branch.then.value) && holds(branch.otherwise.value),
            Statement::Assign(access, operand) if !holds(Some(*operand)) => {
                variables.remove(&access.variable);
                false
            }
            _ => false,
        };
        values.extend(statement.defines().filter(|_| is_known));
    });
    values
}

fn drop_checks(block: &mut Block, values: &HashSet<ValueId>) {
    block.statements.retain_mut(|statement| {
        statement.blocks_mut().into_iter().for_each(|inner| drop_checks(inner, values));
        match statement {
            Statement::Check(check) if check.need == Need::Members => {
                check.operands.retain(|&operand| !has_members(operand, values));
                !check.operands.is_empty()
            }
            _ => true,
        }
    });
}
