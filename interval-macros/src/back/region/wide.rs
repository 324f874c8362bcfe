//! Decides whether four iterations of a loop can run at once, and how each statement then runs.

use super::{Class, Facts};
use crate::ir::operation::{Constant, Operation, Operator, Relation};
use crate::ir::{
    Access, Compute, Condition, Effects, Element, Kind, Loop, Operand, Statement, ValueId,
    VariableId,
};
use std::collections::{BTreeSet, HashMap};

/// How a statement runs in a group of four iterations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tier {
    /// Once: no iteration changes it.
    Uniform,
    /// Once: it is the counter plus something uniform, so the other three follow from the first.
    Index,
    /// Four times, in any order.
    Lane,
    /// Twice, on two intervals each.
    Wide,
    /// Four times in source order, after the rest: it depends on the iteration before.
    Serial,
}

pub struct WideLoop<'a> {
    pub counter: VariableId,
    /// The counter where the step assigns it.
    pub step: &'a Access,
    /// The loop runs while `position < end`, or `<=` if `inclusive`.
    pub position: Operand,
    pub end: Operand,
    pub inclusive: bool,
    /// The statements of the test, and then those of the body.
    pub statements: Vec<(&'a Statement, Tier)>,
    pub tiers: HashMap<ValueId, Tier>,
    /// The reads of a variable that the same iteration has assigned, and what it assigned.
    pub forwarded: HashMap<ValueId, Operand>,
    /// The accesses that go through memory one element after another.
    pub streams: Vec<&'a Element>,
}

#[derive(Clone, Copy)]
pub enum Narrow {
    NotCounted,
    Branches,
    ScatteredStore,
    /// It reads or writes elements that another iteration writes.
    SharedElements,
    /// Its arithmetic or a store waits for the iteration before.
    Recurrence,
    NoStream,
}

/// An index expression, in a form that is equal only if the indices are.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Constant(i64),
    Variable(VariableId),
    Value(ValueId),
    Arithmetic(Operator, [usize; 2]),
}

struct Planner<'a, 'f> {
    facts: &'f Facts<'a>,
    plan: WideLoop<'a>,
    written: BTreeSet<VariableId>,
    assigned: HashMap<VariableId, Operand>,
    shapes: HashMap<Shape, usize>,
    shape_of: HashMap<ValueId, usize>,
    /// The one index at which each slice that the loop writes is accessed.
    indices: HashMap<VariableId, usize>,
}

pub fn plan<'a>(repeat: &'a Loop, facts: &Facts<'a>) -> Result<WideLoop<'a>, Narrow> {
    let step = counter(repeat, facts).ok_or(Narrow::NotCounted)?;
    let counter = step.variable;
    let Some(Condition::Test(test)) = &repeat.condition else {
        return Err(Narrow::NotCounted);
    };
    let comparison = test.value.and_then(|value| facts.outline.definition(value));
    let Some(Statement::Compute(Compute {
        operation: Operation::Compare(relation),
        operands,
        value: outcome,
        ..
    })) = comparison
    else {
        return Err(Narrow::NotCounted);
    };
    let (position, end) = match relation {
        Relation::Less | Relation::LessEqual => (operands[0], operands[1]),
        Relation::Greater | Relation::GreaterEqual => (operands[1], operands[0]),
        Relation::Equal | Relation::NotEqual => return Err(Narrow::NotCounted),
    };
    let mut effects = Effects::default();
    repeat.body.statements.iter().for_each(|statement| effects.add(statement, facts.tables));
    let inclusive = matches!(relation, Relation::LessEqual | Relation::GreaterEqual);
    let (statements, streams) = (Vec::new(), Vec::new());
    let (tiers, forwarded) = (HashMap::new(), HashMap::new());
    let mut planner = Planner {
        facts,
        plan: WideLoop {
            counter,
            step,
            position,
            end,
            inclusive,
            statements,
            tiers,
            forwarded,
            streams,
        },
        written: effects.writes,
        assigned: HashMap::new(),
        shapes: HashMap::new(),
        shape_of: HashMap::new(),
        indices: HashMap::new(),
    };
    for statement in
        test.statements.iter().filter(|statement| statement.defines() != Some(*outcome))
    {
        planner.statement(statement).map_err(|_| Narrow::NotCounted)?;
    }
    let is_plain_count =
        planner.plan.statements.iter().all(|(_, tier)| matches!(tier, Tier::Uniform | Tier::Index))
            && planner.plan.tier(position) == Tier::Index
            && planner.plan.tier(end) == Tier::Uniform
            && facts.is_int(end);
    if !is_plain_count || planner.written.contains(&counter) {
        return Err(Narrow::NotCounted);
    }
    repeat.body.statements.iter().try_for_each(|statement| planner.statement(statement))?;
    let plan = planner.plan;
    if !plan
        .statements
        .iter()
        .any(|(statement, tier)| *tier == Tier::Wide && statement.weight(facts.tables) > 0)
    {
        return Err(Narrow::Recurrence);
    }
    if plan.streams.is_empty() { Err(Narrow::NoStream) } else { Ok(plan) }
}

/// The variable to which the step adds 1, if it does nothing else.
fn counter<'a>(repeat: &'a Loop, facts: &Facts<'_>) -> Option<&'a Access> {
    let (Statement::Assign(access, next), before) = repeat.step.statements.split_last()? else {
        return None;
    };
    let Statement::Compute(Compute {
        operation: Operation::Arithmetic(Operator::Add),
        operands,
        ..
    }) = facts.outline.definition(*next)?
    else {
        return None;
    };
    let mut old = facts.outline.definition(operands[0])?;
    if let Statement::Compute(Compute {
        operation: Operation::Convert(Kind::Int), operands, ..
    }) = old
    {
        old = facts.outline.definition(operands[0])?;
    }
    let is_increment = matches!(old, Statement::Read(_, read) if read.variable == access.variable)
        && matches!(operands[1], Operand::Constant(Constant::Int(1)));
    let only_that = before.len() <= 3
        && before
            .iter()
            .all(|statement| matches!(statement, Statement::Read(..) | Statement::Compute(_)));
    let is_int = facts.place_class(access.variable) == Class::Int;
    (is_increment && only_that && is_int && repeat.tests_first).then_some(access)
}

impl WideLoop<'_> {
    pub fn tier(&self, operand: Operand) -> Tier {
        operand.value().and_then(|value| self.tiers.get(&value)).copied().unwrap_or(Tier::Uniform)
    }
}

impl<'a> Planner<'a, '_> {
    fn statement(&mut self, statement: &'a Statement) -> Result<(), Narrow> {
        self.note_shape(statement);
        let tier = match statement {
            Statement::Block(block) => {
                return block.statements.iter().try_for_each(|inner| self.statement(inner));
            }
            Statement::Declare(_) | Statement::Mention(_) => return Ok(()),
            _ if statement
                .defines()
                .is_some_and(|value| self.facts.is_ready(Operand::Value(value))) =>
            {
                return Ok(());
            }
            Statement::Read(value, access) => self.read(*value, access.variable),
            Statement::Assign(access, operand) => {
                self.assigned.insert(access.variable, *operand);
                Tier::Serial
            }
            Statement::Load(_, element) => self.access(element)?,
            Statement::Store(element, operand) => {
                match (self.access(element)?, self.plan.tier(*operand)) {
                    (_, Tier::Serial) => return Err(Narrow::Recurrence),
                    (tier, _) => tier,
                }
            }
            Statement::Compute(compute) => self.compute(compute),
            _ => return Err(Narrow::Branches),
        };
        self.plan.tiers.extend(statement.defines().map(|value| (value, tier)));
        self.plan.statements.push((statement, tier));
        Ok(())
    }

    fn read(&mut self, value: ValueId, variable: VariableId) -> Tier {
        let is_pair = matches!(self.facts.place_class(variable), Class::Pair(_));
        match self.assigned.get(&variable) {
            Some(&operand) if is_pair && self.plan.tier(operand) != Tier::Serial => {
                self.plan.forwarded.insert(value, operand);
                Tier::Wide
            }
            _ if variable == self.plan.counter => Tier::Index,
            _ if self.written.contains(&variable) => Tier::Serial,
            _ => Tier::Uniform,
        }
    }

    fn access(&mut self, element: &'a Element) -> Result<Tier, Narrow> {
        let (slice, tier) = (element.slice.variable, self.plan.tier(element.index));
        if self.written.contains(&slice) {
            let shape = self.shape(element.index);
            if *self.indices.entry(slice).or_insert(shape) != shape || tier == Tier::Uniform {
                return Err(Narrow::SharedElements);
            }
            if tier != Tier::Index {
                return Err(Narrow::ScatteredStore);
            }
        }
        if tier != Tier::Index {
            return Ok(tier);
        }
        self.plan.streams.push(element);
        Ok(Tier::Wide)
    }

    fn compute(&self, compute: &Compute) -> Tier {
        let tiers: Vec<_> =
            compute.operands.iter().map(|&operand| self.plan.tier(operand)).collect();
        if tiers.contains(&Tier::Serial) {
            return Tier::Serial;
        }
        if tiers.iter().all(|&tier| tier == Tier::Uniform) {
            return Tier::Uniform;
        }
        match (self.facts.class(Operand::Value(compute.value)), compute.operation, &tiers[..]) {
            (Class::Pair(_), ..) => Tier::Wide,
            (Class::Int, Operation::Convert(_), [Tier::Index])
            | (
                Class::Int,
                Operation::Arithmetic(Operator::Add | Operator::Sub),
                [Tier::Index, Tier::Uniform],
            )
            | (Class::Int, Operation::Arithmetic(Operator::Add), [Tier::Uniform, Tier::Index]) => {
                Tier::Index
            }
            _ => Tier::Lane,
        }
    }

    fn note_shape(&mut self, statement: &Statement) {
        let Some(value) = statement.defines() else {
            return;
        };
        let shape = match statement {
            Statement::Read(_, access) if !self.written.contains(&access.variable) => {
                self.intern(Shape::Variable(access.variable))
            }
            Statement::Compute(Compute {
                operation: Operation::Convert(Kind::Int),
                operands,
                ..
            }) => self.shape(operands[0]),
            Statement::Compute(Compute {
                operation: Operation::Arithmetic(operator),
                operands,
                ..
            }) if self.facts.is_int(Operand::Value(value)) => {
                let operands = [self.shape(operands[0]), self.shape(operands[1])];
                self.intern(Shape::Arithmetic(*operator, operands))
            }
            _ => return,
        };
        self.shape_of.insert(value, shape);
    }

    fn shape(&mut self, operand: Operand) -> usize {
        match operand {
            Operand::Value(value) => match self.shape_of.get(&value) {
                Some(&shape) => shape,
                None => self.intern(Shape::Value(value)),
            },
            Operand::Constant(Constant::Int(int)) => self.intern(Shape::Constant(int)),
            // No index, so equal to none.
            Operand::Constant(_) => usize::MAX,
        }
    }

    fn intern(&mut self, shape: Shape) -> usize {
        let next = self.shapes.len();
        *self.shapes.entry(shape).or_insert(next)
    }
}
