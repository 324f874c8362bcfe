//! Assigns its default to each variable that may be read before it has a value. The plain form
//! gives every variable one, and the assembly gives none.

use crate::ir::operation::Constant;
use crate::ir::{Access, Block, Operand, Origin, Statement, Tables, VariableId, read_unassigned};
use quote::ToTokens;
use std::collections::BTreeSet;

pub fn assign_defaults(body: &mut Block, tables: &Tables) {
    let variables = read_unassigned(&body.statements);
    if !variables.is_empty() {
        assign(body, &variables, tables);
    }
}

fn assign(block: &mut Block, variables: &BTreeSet<VariableId>, tables: &Tables) {
    for mut statement in std::mem::take(&mut block.statements) {
        statement.blocks_mut().into_iter().for_each(|inner| assign(inner, variables, tables));
        let default = match statement {
            Statement::Declare(variable) if variables.contains(&variable) => {
                default_of(variable, tables)
            }
            _ => None,
        };
        block.statements.push(statement);
        block.statements.extend(default);
    }
}

fn default_of(id: VariableId, tables: &Tables) -> Option<Statement> {
    let variable = tables.variable(id);
    let Origin::Declared(name) = &variable.origin else { return None };
    let access = Access::new(id, name.to_token_stream(), name.span());
    Some(Statement::Assign(access, Operand::Constant(Constant::default_of(variable.kind))))
}
