//! Which statements a region can hold.

use super::order;
use crate::ir::operation::Operation;
use crate::ir::{
    Cause, Compute, Effects, Kind, Obstacle, Operand, Statement, Tables, ValueId, VariableId,
    index_elements,
};
use std::collections::{BTreeSet, HashMap, HashSet};

pub struct Fit {
    /// The variables from which Rust must compute something ahead of the region.
    pub fixed: BTreeSet<VariableId>,
}

/// Why a statement as a whole is not in a region, if something in it is the reason.
pub fn obstacle(statement: &Statement, tables: &Tables) -> Option<Obstacle> {
    fit(statement, &Effects::of(statement, tables), tables).err()
}

pub fn fit(statement: &Statement, effects: &Effects, tables: &Tables) -> Result<Fit, Obstacle> {
    let mut statements = Vec::new();
    if !statement.blocks().is_empty() {
        statement.walk(&mut |inner| statements.push(inner));
    }
    let mut survey = Survey {
        tables,
        indices: index_elements(statements.into_iter(), &[]),
        written: &effects.writes,
        invariant: HashMap::new(),
        fixed: BTreeSet::new(),
        loaded: HashSet::new(),
    };
    survey.statement(statement, false)?;
    if order::seem_to_alias(effects, effects, tables) {
        return Err(Obstacle { cause: Cause::Aliasing, span: statement.span() });
    }
    Ok(Fit { fixed: survey.fixed })
}

struct Survey<'a> {
    tables: &'a Tables,
    written: &'a BTreeSet<VariableId>,
    /// The values in loops that no iteration changes, and the variables that they come from.
    invariant: HashMap<ValueId, BTreeSet<VariableId>>,
    fixed: BTreeSet<VariableId>,
    /// The elements that assembly would load as intervals or `REAL`s.
    loaded: HashSet<ValueId>,
    indices: HashMap<ValueId, VariableId>,
}

impl Survey<'_> {
    fn statement(&mut self, statement: &Statement, in_loop: bool) -> Result<(), Obstacle> {
        let blocked = |cause| Err(Obstacle { cause, span: statement.span() });
        if let Statement::Rust(_) = statement {
            return blocked(Cause::RustCode);
        }
        if let Statement::Region(region) = statement {
            return region.body.iter().try_for_each(|inner| self.statement(inner, in_loop));
        }
        for block in statement.blocks() {
            let in_loop = in_loop || matches!(statement, Statement::Loop(_));
            block.statements.iter().try_for_each(|inner| self.statement(inner, in_loop))?;
        }
        let sources = self.sources(statement).filter(|_| in_loop);
        if let Statement::Load(value, element) = statement
            && in_loop
            && sources.is_none()
            && !element.is_length()
            && !self.loads_integer(*value, element.slice.variable)
        {
            self.loaded.insert(*value);
        }
        if self.needs_integer_element(statement) {
            return blocked(Cause::Element);
        }
        if let (Statement::Compute(compute), Some(sources)) = (statement, &sources)
            && self.belongs_outside(compute)
        {
            self.fixed.extend(sources);
        }
        self.invariant.extend(statement.defines().zip(sources));
        Ok(())
    }

    /// Assembly reads `INT`s and indices, but stores no integer.
    fn loads_integer(&self, value: ValueId, slice: VariableId) -> bool {
        (self.tables.values[value.0] == Kind::Int || self.indices.contains_key(&value))
            && !self.written.contains(&slice)
    }

    fn needs_integer_element(&self, statement: &Statement) -> bool {
        let (element, kind) = match statement {
            Statement::Load(value, _) => (Some(*value), self.tables.values[value.0]),
            Statement::Compute(Compute {
                operation: Operation::Convert(kind), operands, ..
            }) => (operands[0].value(), *kind),
            _ => return false,
        };
        matches!(kind, Kind::Int | Kind::Bool)
            && element.is_some_and(|value| self.loaded.contains(&value))
    }

    /// The variables that the statement's value comes from, if it is invariant.
    fn sources(&self, statement: &Statement) -> Option<BTreeSet<VariableId>> {
        let variable = match statement {
            Statement::Read(_, access) => Some(access.variable),
            Statement::Load(_, element) if element.parts.is_empty() => Some(element.slice.variable),
            Statement::Length(..) => None,
            Statement::Compute(compute) if compute.operation.can_go_ahead() => None,
            _ => return None,
        };
        let mut sources: BTreeSet<_> = variable.into_iter().collect();
        if !sources.is_disjoint(self.written) {
            return None;
        }
        for value in statement.operands().into_iter().filter_map(Operand::value) {
            sources.extend(self.invariant.get(&value)?);
        }
        Some(sources)
    }

    /// Inside the loop it would be a call, or cost two switches an iteration.
    fn belongs_outside(&self, compute: &Compute) -> bool {
        let may_be_real = matches!(self.tables.values[compute.value.0], Kind::Real | Kind::Unknown);
        compute.is_called() || (may_be_real && !matches!(compute.operation, Operation::Convert(_)))
    }
}
