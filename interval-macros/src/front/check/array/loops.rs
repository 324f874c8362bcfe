//! The loops that run a formula: to store its elements, or to combine them.

use super::super::{Checked, Checker, Reported, Typed};
use super::formula::{Formula, Stored, yielding};
use super::routine::Given;
use crate::ir::operation::{Constant, Operator, Relation};
use crate::ir::{
    Access, ArrayEffect, ArrayVariable, Block, Condition, Contents, Element, If, Index, Kind, Loop,
    Operand, Shape, Spelling, Statement, VariableId,
};
use proc_macro2::Span;
use std::collections::HashMap;

/// The arrays of one loop, each as a vector of all its elements.
struct Flattened(HashMap<VariableId, Access>);

impl Flattened {
    fn element(&self, stored: &Stored, index: Operand) -> Element {
        let slice = self.0[&stored.access.variable].clone();
        let index = Index { operand: index, brackets: slice.span, spelling: Spelling::Ours };
        Element { slice, index, parts: Vec::new() }
    }
}

impl Checker<'_> {
    /// Each element is read before it is stored, so the target may be an operand.
    pub(super) fn store_each(&mut self, target: &Stored, formula: &Formula) -> Checked<()> {
        self.for_each(formula, Some(target), |_, _| Ok(()))
    }

    /// Combines the elements from the first up, starting from `start`.
    pub(super) fn reduce(
        &mut self,
        formula: &Formula,
        operator: Operator,
        start: f64,
    ) -> Checked<Typed> {
        let span = formula.span;
        let start = self.convert(Typed::constant(Constant::Real(start), span), formula.kind())?;
        let total = self.hidden_variable(start);
        self.for_each(formula, None, |checker, element| {
            let old = checker.read_hidden(&total);
            let new = checker.arithmetic(operator, old, element, span)?;
            checker.out.push(Statement::Assign(total.clone(), new.operand));
            Ok(())
        })?;
        let rounds = operator == Operator::Add && formula.kind() == Kind::Real;
        Ok(Typed { rounded: rounds.then_some(span), ..self.read_hidden(&total) })
    }

    /// Whether every element is true. It does not stop early, so that none escapes its check.
    pub(super) fn all(&mut self, formula: &Formula) -> Checked<Typed> {
        let span = formula.span;
        let holds = self.hidden_variable(Typed::constant(Constant::Bool(true), span));
        self.for_each(formula, None, |checker, element| {
            let fail = Statement::Assign(holds.clone(), Operand::Constant(Constant::Bool(false)));
            checker.out.push(Statement::If(Box::new(If {
                condition: Condition::Not(Box::new(Condition::Test(yielding(element)))),
                then: Block { statements: vec![fail], value: None },
                otherwise: Block::default(),
                result: None,
                span,
            })));
            Ok(())
        })?;
        Ok(self.read_hidden(&holds))
    }

    /// One block that checks the sizes and runs the loop.
    ///
    /// The block always holds Rust code, so no region reaches out of it. Only that makes it right
    /// to know a matrix under a second variable inside.
    fn for_each(
        &mut self,
        formula: &Formula,
        target: Option<&Stored>,
        take: impl FnOnce(&mut Self, Typed) -> Checked<()>,
    ) -> Checked<()> {
        let (span, first) = (formula.span, formula.operands().next().ok_or(Reported)?);
        self.enclosed(|checker| {
            let mut flat = Flattened(HashMap::new());
            for operand in formula.operands() {
                if checker.flatten(operand, &mut flat) {
                    let both = [Given::Read(first), Given::Read(operand)];
                    checker.run("require_same_size", &both, operand.access.span);
                    checker.describe(ArrayEffect::Inspects);
                }
            }
            if let Some(target) = target.filter(|target| checker.flatten(target, &mut flat)) {
                checker.run("resize_like", &[Given::Changed(target), Given::Read(first)], span);
                checker.describe_contents(target, Contents::Resized);
            }
            let count = checker.size("count", &flat.0[&first.access.variable], span);
            checker.count_to(count, span, |checker, index| {
                let load =
                    |checker: &mut Self, stored: &Stored| checker.load(flat.element(stored, index));
                let element = checker.evaluate(formula, load)?;
                if let Some(target) = target {
                    checker
                        .out
                        .push(Statement::Store(flat.element(target, index), element.operand));
                }
                take(checker, element)
            })
        })
    }

    /// Adds the array, and says whether it is new.
    fn flatten(&mut self, stored: &Stored, flat: &mut Flattened) -> bool {
        let whole = stored.access.variable;
        let array = self.tables.variable(whole).array.clone();
        let Some(array) = array.filter(|_| !flat.0.contains_key(&whole)) else { return false };
        let (element, shape) = (stored.of_type.element, Shape::Vector);
        let variable = match array.shape {
            Shape::Vector => whole,
            Shape::Matrix => self.tables.new_array(element, ArrayVariable { shape, ..array }),
        };
        flat.0.insert(whole, Access { variable, ..stored.access.clone() });
        true
    }

    /// `for (INT i = 0; i < end; i++)`.
    fn count_to(
        &mut self,
        end: Typed,
        span: Span,
        body: impl FnOnce(&mut Self, Operand) -> Checked<()>,
    ) -> Checked<()> {
        let int = |int| Typed::constant(Constant::Int(int), span);
        let (counter, id) = (self.hidden_variable(int(0)), self.tables.new_loop());
        let (test, _) = self.value_block(|checker| {
            let index = checker.read_hidden(&counter);
            checker.compare(Relation::Less, index, end, span)
        })?;
        let (body, outcome) = self.block(|checker| {
            let index = checker.read_hidden(&counter);
            body(checker, index.operand).map(|()| None)
        });
        let (step, _) = self.block(|checker| {
            let index = checker.read_hidden(&counter);
            let next = checker.arithmetic(Operator::Add, index, int(1), span)?;
            checker.out.push(Statement::Assign(counter.clone(), next.operand));
            Ok(None)
        });
        let condition = Some(Condition::Test(test));
        let repeat = Loop { id, span, tests_first: true, condition, body, step };
        self.out.push(Statement::Loop(Box::new(repeat)));
        outcome
    }

    pub(super) fn read_hidden(&mut self, access: &Access) -> Typed {
        let kind: Kind = self.tables.variable(access.variable).kind;
        self.emit_value(kind, access.span, |value| Statement::Read(value, access.clone()))
    }
}
