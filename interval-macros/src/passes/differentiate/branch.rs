//! Branches and scopes. Slopes that an arm changes leave it through variables.

use super::code::{block, int};
use super::deriver::{Deriver, Seal};
use super::form::{Column, Factor, Form, Source};
use super::frame::Dual;
use super::rows::RowPlace;
use crate::ir::{Access, Block, Condition, If, Kind, Operand, Statement, ValueId, VariableId};
use proc_macro2::Span;
use std::collections::{BTreeMap, BTreeSet};

const IN_CONDITION: &str = "this branch depends on a variable, so the function may jump inside a box: write the choice with `Min`, `Max` or `IAbs`, or test a parameter that is not listed in `#[differentiable(…)]`";

struct Arm {
    statements: Vec<Statement>,
    value: Option<Dual>,
    /// At its end, or `None` if no path leads there.
    slopes: Option<BTreeMap<VariableId, Form>>,
}

/// The first value and variable that belong to the arms.
#[derive(Clone, Copy)]
struct Border {
    value: ValueId,
    variable: VariableId,
}

/// A term after the arms. Each part is the same in all of them, or else in its variable.
struct Joined {
    source: Source,
    column: Option<Access>,
    factor: Factor,
    value: Option<Access>,
}

impl Deriver<'_, '_> {
    pub fn condition(&mut self, condition: &Condition, span: Span) -> Condition {
        let mut each =
            |parts: &[Condition]| parts.iter().map(|part| self.condition(part, span)).collect();
        match condition {
            Condition::All(parts) => Condition::All(each(parts)),
            Condition::Any(parts) => Condition::Any(each(parts)),
            Condition::Not(inner) => Condition::Not(Box::new(self.condition(inner, span))),
            Condition::Test(test) => {
                let seal = Seal { span, message: IN_CONDITION };
                Condition::Test(self.sealed(seal, |deriver| deriver.sealed_block(test)))
            }
        }
    }

    pub fn branch(&mut self, branch: &If) {
        let condition = self.condition(&branch.condition, branch.span);
        let kind = branch.result.map(|result| self.code.tables.values[result.0]);
        let result = kind.map(|kind| self.code.tables.new_value(kind));
        let slopes = self.one_of([&branch.then, &branch.otherwise], |[then, otherwise]| {
            Statement::If(Box::new(If { condition, then, otherwise, result, span: branch.span }))
        });
        if let Some((old, new)) = branch.result.zip(result) {
            self.frame.values.insert(old, Dual { operand: Operand::Value(new), slopes });
        }
    }

    pub fn scope(&mut self, scope: &Block) {
        let needs_scope = |statement: &Statement| match statement {
            Statement::Declare(variable) => self.keeps_name(*variable),
            // No region may reach out of a loop over whole arrays.
            Statement::Rust(rust) => rust.on_arrays.is_some(),
            _ => false,
        };
        if scope.statements.iter().any(needs_scope) {
            self.one_of([scope], |[only]| Statement::Block(only));
        } else {
            self.statements(&scope.statements);
        }
    }

    /// Writes a statement that runs one of the blocks, and gives the slopes of its value.
    fn one_of<const N: usize>(
        &mut self,
        blocks: [&Block; N],
        statement: impl FnOnce([Block; N]) -> Statement,
    ) -> Option<Form> {
        let tables = &self.code.tables;
        let border = Border {
            value: ValueId(tables.values.len()),
            variable: VariableId(tables.variables.len()),
        };
        let mut arms = blocks.map(|block| self.arm(block));
        let mut ending: Vec<_> = arms.iter_mut().filter(|arm| arm.slopes.is_some()).collect();
        self.is_reachable = !ending.is_empty();
        let ends = || ending.iter().flat_map(|arm| &arm.slopes);
        let changed: BTreeSet<_> = (ends().chain([&self.slopes]).flat_map(BTreeMap::keys).copied())
            .filter(|&variable| variable < border.variable)
            .filter(|variable| ends().any(|end| end.get(variable) != self.slopes.get(variable)))
            .collect();
        let mut joins = Vec::new();
        for variable in changed {
            let of_variable = |arm: &Arm| arm.slopes.as_ref()?.get(&variable).cloned();
            joins.push((variable, self.join(&mut ending, border, of_variable)));
        }
        let value = self.join(&mut ending, border, |arm| arm.value.as_ref()?.slopes.clone());
        self.code.push(statement(arms.map(|arm| Block {
            value: arm.value.map(|dual| dual.operand),
            ..block(arm.statements)
        })));
        for (variable, terms) in joins {
            self.slopes.remove(&variable);
            let form = terms.map(|terms| self.joined_form(terms));
            self.slopes.extend(form.map(|form| (variable, form)));
        }
        value.map(|terms| self.joined_form(terms))
    }

    fn arm(&mut self, block: &Block) -> Arm {
        let (before, scope) = (self.slopes.clone(), self.code.open());
        self.statements(&block.statements);
        let value = block.value.map(|value| self.dual(value));
        let slopes = std::mem::replace(&mut self.slopes, before);
        let slopes = std::mem::replace(&mut self.is_reachable, true).then_some(slopes);
        Arm { statements: self.code.close(scope), value, slopes }
    }

    fn append<T>(&mut self, arm: &mut Arm, write: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.code.reopen(std::mem::take(&mut arm.statements));
        let result = write(self);
        arm.statements = self.code.close(scope);
        result
    }

    /// `None` if it depends on a variable in no arm.
    fn join(
        &mut self,
        arms: &mut [&mut Arm],
        border: Border,
        slopes: impl Fn(&Arm) -> Option<Form>,
    ) -> Option<Vec<Joined>> {
        arms.iter().find_map(|arm| slopes(arm))?;
        let mut forms = Vec::new();
        for arm in arms.iter_mut() {
            let form = slopes(arm).unwrap_or_default();
            forms.push(self.append(arm, |deriver| deriver.code.flatten(form)));
        }
        let sources: BTreeSet<_> = forms.iter().flat_map(|form| form.0.keys().copied()).collect();
        let terms: Vec<_> =
            sources.into_iter().map(|source| self.joined(source, &forms, border)).collect();
        for (arm, form) in arms.iter_mut().zip(&forms) {
            self.append(arm, |deriver| terms.iter().for_each(|term| deriver.supply(term, form)));
        }
        Some(terms)
    }

    fn joined(&mut self, source: Source, forms: &[Form], border: Border) -> Joined {
        let is_outer = |value: Option<ValueId>| value.is_none_or(|value| value < border.value);
        // An index that only one arm uses may be out of range in the other.
        let is_in_all = forms.iter().all(|form| form.0.contains_key(&source));
        let column = match source {
            Source::Column(column)
                if self.request.has_rows && !(is_in_all && is_outer(column.operand().value())) =>
            {
                Some(self.code.temporary(Kind::Int))
            }
            Source::Row(row) => {
                let RowPlace { ref slice, start } = *self.rows.place(row);
                let outlives = is_in_all && is_outer(start) && slice.variable < border.variable;
                if start.is_some() && !outlives {
                    self.lessons.learn_to_copy_rows();
                }
                None
            }
            _ => None,
        };
        let factor = forms[0].factor(source);
        let is_same = forms.iter().all(|form| form.factor(source) == factor);
        let value =
            (!is_same || !is_outer(factor.value)).then(|| self.code.temporary(Kind::Interval));
        Joined { source, column, factor, value }
    }

    fn supply(&mut self, term: &Joined, form: &Form) {
        if let (Some(variable), Source::Column(column)) = (&term.column, term.source) {
            let is_used = form.0.contains_key(&term.source);
            self.code.assign(variable, if is_used { column.operand() } else { int(0) });
        }
        if let Some(variable) = &term.value {
            let value = self.code.evaluate(form.factor(term.source));
            self.code.assign(variable, value);
        }
    }

    fn joined_form(&mut self, terms: Vec<Joined>) -> Form {
        let each = |Joined { source, column, factor, value }: Joined| {
            let source = column
                .map_or(source, |variable| Source::Column(Column::of(self.code.read(&variable))));
            let value = value.map(|variable| self.code.read(&variable));
            (source, value.map_or(factor, |value| self.code.factor(value)))
        };
        Form(terms.into_iter().map(each).collect())
    }
}
