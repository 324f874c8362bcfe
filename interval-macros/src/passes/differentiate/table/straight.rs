//! Which steps of a straight line go into its table, and which stay code in front of it.

use super::super::code::is_fresh;
use super::super::row_sum::RowSum;
use super::{Census, Step, Tabulator};
use crate::ir::operation::Operation;
use crate::ir::{
    Check, Destination, Element, Jump, Kind, Need, Operand, Origin, Shape, Statement, Tables,
    ValueId, VariableId,
};
use interval_runtime::expansion::table::ROUTINE_OPERANDS;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// It needs nothing that the table computes or changes.
    Ahead,
    Table,
}

#[derive(Default)]
pub struct Straight {
    pub steps: Vec<(Step, Placement)>,
    /// The slices that the table only reads.
    pub sources: BTreeSet<VariableId>,
    pub targets: BTreeSet<VariableId>,
    values: FxHashSet<ValueId>,
    /// The variables that the table assigns.
    assigned: FxHashSet<VariableId>,
}

/// Whether the operation takes this operand as an interval.
pub fn takes_as_interval(operation: Operation, kind: Kind) -> bool {
    kind == Kind::Interval || matches!(operation, Operation::Arithmetic(_))
}

impl Straight {
    pub fn in_table(&self) -> usize {
        self.steps.iter().filter(|(_, placement)| *placement == Placement::Table).count()
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps.into_iter().map(|(step, _)| step).collect()
    }

    /// Gives back a statement that ends the line.
    pub fn offer(
        &mut self,
        step: Step,
        tabulator: &Tabulator<'_>,
        census: &Census,
    ) -> Option<Statement> {
        let (step, placement) = match step {
            Step::Backward(ref backward) => {
                self.note_store(backward.nodes.variable);
                (step, Placement::Table)
            }
            Step::Statement(statement) => {
                let judge = Judge { straight: self, tables: tabulator.tables, census };
                let placement = if let Statement::Loop(repeat) = &statement
                    && let Some(sum) = tabulator.row_sums.get(&repeat.id)
                    && judge.fits_rows(sum)
                {
                    sum.terms.iter().for_each(|(row, _)| self.note_load(row.slice.variable));
                    self.note_store(sum.target.slice.variable);
                    Placement::Table
                } else if judge.fits_table(&statement) {
                    self.note(&statement);
                    Placement::Table
                } else if judge.can_go_ahead(&statement) {
                    Placement::Ahead
                } else {
                    return Some(statement);
                };
                (Step::Statement(statement), placement)
            }
        };
        self.steps.push((step, placement));
        None
    }

    fn note(&mut self, statement: &Statement) {
        self.values.extend(statement.defines());
        match statement {
            Statement::Assign(access, _) => self.assigned.extend([access.variable]),
            Statement::Store(element, _) => self.note_store(element.slice.variable),
            Statement::Load(_, element) => self.note_load(element.slice.variable),
            _ => {}
        }
    }

    fn note_load(&mut self, slice: VariableId) {
        if !self.targets.contains(&slice) {
            self.sources.insert(slice);
        }
    }

    fn note_store(&mut self, slice: VariableId) {
        self.sources.remove(&slice);
        self.targets.insert(slice);
    }
}

struct Judge<'a> {
    straight: &'a Straight,
    tables: &'a Tables,
    census: &'a Census,
}

impl Judge<'_> {
    fn fits_table(&self, statement: &Statement) -> bool {
        let is_interval = |&operand: &Operand| self.tables.kind(operand) == Kind::Interval;
        match statement {
            Statement::Read(_, access) => self.straight.assigned.contains(&access.variable),
            Statement::Assign(access, operand) => {
                self.holds_intervals(access.variable)
                    && self.tables.array_type(access.variable).is_none()
                    && is_interval(operand)
            }
            Statement::Load(_, element) => self.is_in_slice(element),
            Statement::Store(element, operand) => self.is_in_slice(element) && is_interval(operand),
            Statement::Compute(compute) => {
                self.tables.values[compute.value.0] == Kind::Interval
                    && self.takes_cells(compute.operation, &compute.operands)
            }
            Statement::Check(check) if is_fault(check) => match check.need {
                Need::Members => check.operands.iter().all(is_interval),
                Need::Domain => self.takes_cells(check.operation, &check.operands),
            },
            _ => false,
        }
    }

    fn fits_rows(&self, RowSum { target, terms, .. }: &RowSum) -> bool {
        let mut rows = terms.iter().map(|(row, _)| row).chain([target]);
        rows.all(|row| self.holds_intervals(row.slice.variable))
    }

    /// Whether it is on intervals, and any other operand is a constant.
    fn takes_cells(&self, operation: Operation, operands: &[Operand]) -> bool {
        let fits = |&operand: &Operand| {
            let is_cell = takes_as_interval(operation, self.tables.kind(operand));
            match operand {
                Operand::Constant(constant) => !is_cell || constant.interval().is_some(),
                Operand::Value(value) => is_cell && !self.tables.array_values.contains(&value),
            }
        };
        operands.len() <= ROUTINE_OPERANDS
            && operands.iter().all(fits)
            && operands.iter().any(|&operand| self.tables.kind(operand) == Kind::Interval)
    }

    /// Whether no other name can reach it.
    fn is_own(&self, id: VariableId) -> bool {
        let variable = self.tables.variable(id);
        self.census.parameters.contains(&id)
            || match &variable.array {
                Some(array) => !array.is_reference,
                None => matches!(variable.origin, Origin::Declared(_)),
            }
    }

    fn holds_intervals(&self, variable: VariableId) -> bool {
        self.tables.variable(variable).kind == Kind::Interval && self.is_own(variable)
    }

    fn is_in_slice(&self, element: &Element) -> bool {
        let slice = element.slice.variable;
        element.parts.is_empty()
            && self.holds_intervals(slice)
            && self.tables.array_type(slice).is_none_or(|array| array.shape == Shape::Vector)
    }

    fn can_go_ahead(&self, statement: &Statement) -> bool {
        let Self { straight, tables, .. } = self;
        let is_apart = match statement {
            // Any other name might hide one that the table needs.
            Statement::Declare(variable) => tables.declared_name(*variable).is_some_and(is_fresh),
            Statement::Read(_, access) if tables.is_foreign(access.variable) => {
                !tables.may_hide_code(access.variable)
            }
            Statement::Read(_, access) => self.is_own(access.variable),
            Statement::Assign(access, _) => {
                self.is_own(access.variable) && !straight.assigned.contains(&access.variable)
            }
            Statement::Load(_, Element { slice, .. }) => {
                self.is_own(slice.variable) && !straight.targets.contains(&slice.variable)
            }
            Statement::Length(_, length) => self.is_own(length.slice.variable),
            Statement::Compute(_) => true,
            Statement::Check(check) => is_fault(check),
            _ => false,
        };
        let mut used = statement.operands().into_iter().filter_map(Operand::value);
        is_apart && used.all(|value| !straight.values.contains(&value))
    }
}

/// Whether it leaves the kernel, whose results then mean nothing.
fn is_fault(check: &Check) -> bool {
    matches!(check.on_fault, Some(Jump { to: Destination::Fault, .. }))
}
