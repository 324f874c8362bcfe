//! The statements of a region, flattened.

use crate::ir::operation::{Operation, Operator};
use crate::ir::{Compute, Naming, Operand, Statement, ValueId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The statements of a region at every depth, in order.
pub struct Outline<'a> {
    pub statements: Vec<Entry<'a>>,
    definitions: FxHashMap<ValueId, &'a Statement>,
}

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub statement: &'a Statement,
    pub in_loop: bool,
}

impl<'a> Outline<'a> {
    pub fn of(body: &'a [Statement]) -> Self {
        let mut outline = Self { statements: Vec::new(), definitions: FxHashMap::default() };
        outline.add(body, false);
        outline
    }

    fn add(&mut self, statements: &'a [Statement], in_loop: bool) {
        for statement in statements {
            for block in statement.blocks() {
                self.add(&block.statements, in_loop || matches!(statement, Statement::Loop(_)));
            }
            self.definitions.extend(statement.defines().map(|value| (value, statement)));
            self.statements.push(Entry { statement, in_loop });
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &'a Statement> {
        self.statements.iter().map(|entry| entry.statement)
    }

    pub fn has_nested_loops(&self) -> bool {
        (self.statements.iter())
            .any(|entry| entry.in_loop && matches!(entry.statement, Statement::Loop(_)))
    }

    /// `None` for a constant, and for a value from before the region.
    pub fn definition(&self, operand: Operand) -> Option<&'a Statement> {
        self.definitions.get(&operand.value()?).copied()
    }

    pub fn repeated_reads(&self, written: &BTreeSet<VariableId>) -> FxHashMap<ValueId, ValueId> {
        let mut firsts = FxHashMap::default();
        let each = |statement: &Statement| match statement {
            Statement::Read(value, access)
                if !written.contains(&access.variable) && access.naming != Naming::Key =>
            {
                Some((*value, *firsts.entry(access.variable).or_insert(*value)))
            }
            _ => None,
        };
        self.iter().filter_map(each).collect()
    }

    /// In how many products with another value each value is a factor.
    pub fn count_products(
        &self,
        firsts: &FxHashMap<ValueId, ValueId>,
    ) -> FxHashMap<ValueId, usize> {
        let mut seen = FxHashSet::default();
        let mut counts = FxHashMap::default();
        for statement in self.iter() {
            if let Statement::Compute(Compute {
                operation: Operation::Arithmetic(Operator::Mul),
                operands,
                ..
            }) = statement
                && let [Operand::Value(x), Operand::Value(y)] = operands[..]
                && let [x, y] = [x, y].map(|value| firsts.get(&value).copied().unwrap_or(value))
                && seen.insert([x.min(y), x.max(y)])
            {
                *counts.entry(x).or_default() += 1;
                *counts.entry(y).or_default() += usize::from(x != y);
            }
        }
        counts
    }
}
