//! Guesses which Rust values are integers or `bool`s, from how a region uses them. The gate
//! checks each guess, so a wrong one costs only speed.

use super::Outline;
use crate::ir::operation::{Operation, Operator};
use crate::ir::{Kind, Naming, Operand, Statement, Tables, ValueId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

pub struct Guesses {
    /// The Rust variables that the region assigns, and takes for an `INT` or a `BOOL`.
    pub variables: FxHashMap<VariableId, Kind>,
    /// The values of unknown type that it takes for an `INT`.
    pub ints: FxHashSet<ValueId>,
}

impl Guesses {
    pub fn of(outline: &Outline<'_>, tables: &Tables, written: &BTreeSet<VariableId>) -> Self {
        let mut guesses =
            Self { variables: guess_variables(outline, tables), ints: FxHashSet::default() };
        guesses.variables.retain(|variable, _| {
            written.contains(variable) && tables.variable(*variable).kind == Kind::Unknown
        });
        let leanings = guesses.leanings(outline, tables, written);
        let leaning = |operand| leaning_of(operand, &leanings, tables);
        for statement in outline.iter().rev() {
            let operands = statement.operands();
            let wants_ints = match statement {
                Statement::Assign(access, _) => {
                    guesses.variables.get(&access.variable) == Some(&Kind::Int)
                }
                Statement::Compute(compute) => match compute.operation {
                    Operation::Convert(kind) => kind == Kind::Int,
                    Operation::Compare(_) => {
                        operands.iter().copied().map(leaning).max() == Some(Leaning::Int)
                    }
                    _ => guesses.ints.contains(&compute.value),
                },
                _ => false,
            };
            if wants_ints && operands.iter().all(|&operand| leaning(operand) != Leaning::Never) {
                guesses.ints.extend(operands.into_iter().filter_map(Operand::value));
            }
        }
        guesses
    }

    fn leanings(
        &self,
        outline: &Outline<'_>,
        tables: &Tables,
        written: &BTreeSet<VariableId>,
    ) -> FxHashMap<ValueId, Leaning> {
        let mut leanings = FxHashMap::default();
        for statement in outline.iter() {
            let Some(value) = statement.defines() else {
                continue;
            };
            let of_operands = statement
                .operands()
                .into_iter()
                .map(|operand| leaning_of(operand, &leanings, tables))
                .max();
            let leaning = match statement {
                Statement::Read(_, access) => match self.variables.get(&access.variable) {
                    Some(Kind::Int) => Leaning::Int,
                    _ if written.contains(&access.variable) => Leaning::Never,
                    _ => Leaning::Open,
                },
                Statement::Length(..) => Leaning::Int,
                Statement::Load(_, element) if element.is_length() => Leaning::Int,
                Statement::Load(_, element)
                    if element.parts.is_empty() && element.index.operand.value().is_none() =>
                {
                    Leaning::Open
                }
                Statement::Compute(compute)
                    if matches!(
                        compute.operation,
                        Operation::Arithmetic(_) | Operation::Negate
                    ) =>
                {
                    of_operands.unwrap_or(Leaning::Never)
                }
                _ => Leaning::Never,
            };
            leanings.insert(value, leaning);
        }
        leanings
    }
}

/// Arithmetic leans as the last of its operands in this order does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Leaning {
    /// Nothing speaks for or against an integer.
    Open,
    Int,
    Never,
}

fn leaning_of(
    operand: Operand,
    leanings: &FxHashMap<ValueId, Leaning>,
    tables: &Tables,
) -> Leaning {
    match (tables.kind(operand), operand.value()) {
        (Kind::Int, Some(_)) => Leaning::Int,
        (Kind::Int, None) => Leaning::Open,
        (Kind::Unknown, Some(value)) => leanings.get(&value).copied().unwrap_or(Leaning::Open),
        _ => Leaning::Never,
    }
}

/// A variable is an integer if it is used as one, or if it only counts.
fn guess_variables(outline: &Outline<'_>, tables: &Tables) -> FxHashMap<VariableId, Kind> {
    let read_by = |operand| match outline.definition(operand) {
        Some(Statement::Read(_, access)) => Some(access.variable),
        _ => None,
    };
    let counted_by = |statement: &Statement| match statement {
        Statement::Compute(compute)
            if matches!(
                compute.operation,
                Operation::Arithmetic(Operator::Add | Operator::Sub)
            ) && tables.kind(compute.operands[1]) == Kind::Int =>
        {
            read_by(compute.operands[0])
        }
        _ => None,
    };
    let mut certain = FxHashMap::default();
    let (mut counters, mut others) = (FxHashSet::default(), FxHashSet::default());
    for statement in outline.iter() {
        match statement {
            Statement::Assign(access, operand) => match tables.kind(*operand) {
                Kind::Bool => drop(certain.insert(access.variable, Kind::Bool)),
                Kind::Int if operand.value().is_some() => drop(counters.insert(access.variable)),
                Kind::Int => {}
                _ if outline.definition(*operand).and_then(counted_by) == Some(access.variable) => {
                    counters.insert(access.variable);
                }
                _ => drop(others.insert(access.variable)),
            },
            Statement::Read(_, access) if access.naming == Naming::Key => {
                certain.insert(access.variable, Kind::Int);
            }
            Statement::Compute(compute) => match compute.operation {
                Operation::Convert(kind @ (Kind::Int | Kind::Bool)) => {
                    certain.extend(read_by(compute.operands[0]).map(|variable| (variable, kind)));
                }
                Operation::Compare(_) => {}
                _ if counted_by(statement).is_some() => {}
                _ => others.extend(compute.operands.iter().copied().filter_map(read_by)),
            },
            _ => {}
        }
    }
    let counters = counters.difference(&others).map(|&variable| (variable, Kind::Int));
    counters.chain(certain).collect()
}
