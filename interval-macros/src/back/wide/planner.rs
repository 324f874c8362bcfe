//! Goes through a loop's body, and gives each value its tier.

use super::access::Accesses;
use super::linear::{Atom, Change, Linear};
use super::nest::Open;
use super::plan::Planned;
use super::{Action, Key, Narrow, Node, Plans, Step, Stretch, Tier, WideLoop};
use crate::back::region::{Class, Facts};
use crate::ir::operation::{Constant, Operation, Operator, Relation};
use crate::ir::{
    Access, Block, Compute, Condition, Effects, Kind, Loop, LoopId, Operand, Statement, ValueId,
    VariableId,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

pub type Planning<T = ()> = Result<T, Narrow>;

/// Larger strides would not fit an instruction.
const LARGEST_STRIDE: i64 = 1 << 20;

/// What an iteration can assign to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Variable(VariableId),
    /// An element, by its position among those that the loop stores to.
    Target(usize),
}

/// Which lanes reach a point of the body, and what all of them have assigned by then.
#[derive(Clone, Default)]
pub struct Reach {
    pub guard: Option<Key>,
    pub assigned: BTreeSet<Slot>,
}

pub struct Planner<'a, 'p> {
    pub facts: &'p Facts<'a>,
    pub plan: WideLoop<'a>,
    pub body: &'a Block,
    pub written: BTreeSet<VariableId>,
    /// The variables declared in the body, each with the guard of its declaration.
    pub locals: FxHashMap<VariableId, Option<Key>>,
    /// The value of each slot, in the lanes that have assigned it.
    pub bindings: BTreeMap<Slot, Key>,
    /// `None` where no lane gets to.
    pub reach: Option<Reach>,
    /// The lanes that have jumped to the end of a body that is still open.
    pub arrivals: FxHashMap<LoopId, Vec<Reach>>,
    pub accesses: Accesses<'a>,
    /// The statements that were planned before their turn.
    pub anticipated: FxHashSet<ValueId>,
    /// The values that the loop computes.
    pub own_values: FxHashSet<ValueId>,
    /// The inlined calls so far.
    pub calls: FxHashSet<LoopId>,
    pub inner_loops: Vec<Open>,
    pub depth: u32,
    forms: FxHashMap<ValueId, Linear>,
    next_key: usize,
}

pub fn plan<'a>(
    repeat: &'a Loop,
    facts: &Facts<'a>,
    inner_plans: &Plans<'a>,
) -> Planning<WideLoop<'a>> {
    let (counter, increment) = counter(repeat, facts).ok_or(Narrow::NotCounted)?;
    let (test, others) = match &repeat.condition {
        Some(Condition::Test(test)) => (test, &[][..]),
        Some(Condition::All(parts)) => match parts.split_first() {
            Some((Condition::Test(test), others)) => (test, others),
            _ => return Err(Narrow::NotCounted),
        },
        _ => return Err(Narrow::NotCounted),
    };
    super::nest::require_worthwhile(repeat, inner_plans)?;
    let mut effects = Effects::default();
    for block in repeat.condition.iter().flat_map(Condition::blocks_of).chain([&repeat.body]) {
        block.statements.iter().for_each(|statement| effects.add(statement, facts.tables));
    }
    if effects.writes.contains(&counter.variable) {
        return Err(Narrow::NotCounted);
    }
    let zero = Operand::Constant(Constant::Int(0));
    let mut planner = Planner {
        facts,
        plan: WideLoop {
            counter,
            increment,
            position: zero,
            relation: Relation::Less,
            end: zero,
            test_steps: 0,
            stretches: vec![Stretch::default()],
            serial: Vec::new(),
            values: FxHashMap::default(),
            crossing: FxHashSet::default(),
            weight: 0,
        },
        body: &repeat.body,
        written: effects.writes,
        locals: FxHashMap::default(),
        bindings: BTreeMap::new(),
        reach: Some(Reach::default()),
        arrivals: FxHashMap::default(),
        accesses: Accesses::default(),
        anticipated: FxHashSet::default(),
        own_values: effects.defines.into_iter().collect(),
        calls: FxHashSet::default(),
        inner_loops: Vec::new(),
        depth: 0,
        forms: FxHashMap::default(),
        next_key: facts.tables.values.len(),
    };
    planner.count(test).map_err(|_| Narrow::NotCounted)?;
    others.iter().try_for_each(|other| planner.require(other).map(drop))?;
    planner.labelled(repeat.id, &repeat.body)?;
    planner.store_targets()?;
    planner.finish()
}

/// The variable to which the step adds a constant, if it does nothing else.
fn counter<'a>(repeat: &'a Loop, facts: &Facts<'_>) -> Option<(&'a Access, i64)> {
    let (Statement::Assign(access, next), before) = repeat.step.statements.split_last()? else {
        return None;
    };
    let Statement::Compute(Compute {
        operation: Operation::Arithmetic(operator), operands, ..
    }) = facts.outline.definition(*next)?
    else {
        return None;
    };
    let increment = match (operator, operands[1]) {
        (Operator::Add, Operand::Constant(Constant::Int(int))) => int,
        (Operator::Sub, Operand::Constant(Constant::Int(int))) => int.checked_neg()?,
        _ => return None,
    };
    let mut old = facts.outline.definition(operands[0])?;
    let mut statements = 2;
    if let Statement::Compute(Compute {
        operation: Operation::Convert(Kind::Int), operands, ..
    }) = old
    {
        (old, statements) = (facts.outline.definition(operands[0])?, 3);
    }
    let reads_itself = matches!(before.first(), Some(first @ Statement::Read(_, read))
        if std::ptr::eq(first, old) && read.variable == access.variable);
    let acting = before.iter().filter(|statement| !facts.is_idle_check(statement));
    let is_plain = reads_itself && acting.count() == statements && repeat.tests_first;
    let fits = (1..=LARGEST_STRIDE.unsigned_abs()).contains(&increment.unsigned_abs());
    (is_plain && fits && facts.place_class(access.variable) == Class::Int)
        .then_some((access, increment))
}

impl<'a> Planner<'a, '_> {
    /// Takes the test that the counter, or an index that follows it, has not passed a fixed end.
    fn count(&mut self, test: &'a Block) -> Planning {
        let Some((
            Statement::Compute(Compute {
                operation: Operation::Compare(relation),
                operands,
                value,
                ..
            }),
            before,
        )) = test.statements.split_last()
        else {
            return Err(Narrow::NotCounted);
        };
        self.statements(before)?;
        let (position, relation, end) = match self.plan.tier(operands[0]) {
            Tier::Uniform => (operands[1], relation.mirrored(), operands[0]),
            _ => (operands[0], *relation, operands[1]),
        };
        let nears_end = match relation {
            Relation::Less | Relation::BoundedLess | Relation::LessEqual => {
                self.plan.stride(position) > 0
            }
            Relation::Greater | Relation::GreaterEqual => self.plan.stride(position) < 0,
            Relation::Equal | Relation::NotEqual => false,
        };
        let steps = &self.plan.stretches[0].steps;
        let is_count = nears_end
            && test.value.and_then(Operand::value) == Some(*value)
            && before.iter().all(|each| {
                each.blocks().is_empty()
                    && !matches!(each, Statement::Assign(..) | Statement::Store(..))
            })
            && self.plan.serial.is_empty()
            && steps.iter().all(|step| step.tier <= Tier::Index)
            && self.plan.tier(end) == Tier::Uniform
            && self.facts.is_int(end);
        self.plan.test_steps = steps.len();
        (self.plan.position, self.plan.relation, self.plan.end) = (position, relation, end);
        if is_count { Ok(()) } else { Err(Narrow::NotCounted) }
    }

    fn finish(mut self) -> Planning<WideLoop<'a>> {
        let last = self.plan.stretches.len() - 1;
        let mut computed_in = FxHashMap::default();
        for (at, stretch) in self.plan.stretches.iter().enumerate() {
            let serial = if at == last { &self.plan.serial[..] } else { &[] };
            let mut used = Vec::new();
            for step in stretch.steps.iter().chain(serial) {
                used.extend(step.uses());
                computed_in.extend(step.defines().map(|key| (key, at)));
            }
            used.extend(stretch.carries.iter().map(|carry| carry.from));
            used.extend(stretch.repeats.map(|repeat| repeat.test));
            let crosses = |key: &Key| computed_in.get(key).is_some_and(|&source| source != at);
            self.plan.crossing.extend(used.into_iter().filter(crosses));
        }
        if self.plan.weight == 0 { Err(Narrow::Recurrence) } else { Ok(self.plan) }
    }

    pub fn guard(&self) -> Option<Key> {
        self.reach.as_ref()?.guard
    }

    pub fn tier(&self, key: Key) -> Tier {
        self.plan.values[&key].tier
    }

    pub fn push(&mut self, action: Action<'a>, tier: Tier) -> Planning {
        let step = Step { action, tier, guard: self.guard() };
        match self.plan.stretches.last_mut() {
            Some(stretch) if tier != Tier::Serial => stretch.steps.push(step),
            _ if self.depth > 0 => return Err(Narrow::Recurrence),
            _ => self.plan.serial.push(step),
        }
        Ok(())
    }

    pub fn new_key(&mut self) -> Key {
        self.next_key += 1;
        ValueId(self.next_key - 1)
    }

    /// Notes a value whose inputs reach the tier `inputs`, and gives its own tier.
    pub fn note(&mut self, key: Key, class: Class, inputs: Tier, form: Option<Linear>) -> Tier {
        let stride = (form.as_ref().filter(|form| form.change() <= Change::Counts))
            .and_then(|form| form.counters().checked_mul(self.plan.increment))
            .filter(|stride| stride.unsigned_abs() <= LARGEST_STRIDE.unsigned_abs());
        let tier = match (inputs, class) {
            (Tier::Uniform | Tier::Serial, _) => inputs,
            (_, Class::Pair(_)) | (Tier::Wide, Class::Bool) => Tier::Wide,
            (Tier::Index, Class::Int) if stride.is_some() => Tier::Index,
            _ => Tier::Lane,
        };
        let change = if tier == Tier::Uniform { Change::None } else { Change::Any };
        if class == Class::Int {
            self.forms.insert(key, form.unwrap_or_else(|| Linear::atom(Atom::Value(key), change)));
        }
        let stride = stride.filter(|_| tier == Tier::Index).unwrap_or(0);
        self.plan.values.insert(key, Planned { tier, class, stride, is_nested: self.depth > 0 });
        tier
    }

    pub fn define_as(&mut self, key: Key, node: Node<'a>, class: Class) -> Planning<Key> {
        let step = Step { action: Action::Define(key, node), tier: Tier::Uniform, guard: None };
        let inputs = self.highest(step.uses().into_iter().map(Operand::Value));
        let form = match (node, class) {
            (Node::Convert(operand), Class::Int) => Some(self.form(operand)),
            (Node::Copy(source), Class::Int) => Some(self.form(Operand::Value(source))),
            _ => None,
        };
        let tier = self.note(key, class, inputs, form);
        self.push(step.action, tier).map(|()| key)
    }

    pub fn define(&mut self, node: Node<'a>, class: Class) -> Planning<Key> {
        let key = self.new_key();
        self.define_as(key, node, class)
    }

    pub fn highest(&self, operands: impl IntoIterator<Item = Operand>) -> Tier {
        operands.into_iter().map(|operand| self.plan.tier(operand)).fold(Tier::Uniform, Tier::max)
    }

    pub fn form(&self, operand: Operand) -> Linear {
        match operand {
            Operand::Constant(Constant::Int(int)) => Linear::constant(int),
            // It is no integer, so the lowering will refuse it.
            Operand::Constant(_) => Linear::default(),
            Operand::Value(value) => self.forms.get(&value).cloned().unwrap_or_else(|| {
                let is_uniform = self.plan.tier(operand) == Tier::Uniform;
                let change = if is_uniform { Change::None } else { Change::Any };
                Linear::atom(Atom::Value(self.facts.first_read(value)), change)
            }),
        }
    }

    /// Makes an integer unlike any that has been seen.
    pub fn forget_form(&mut self, key: Key) {
        let change = if self.tier(key) == Tier::Uniform { Change::None } else { Change::Any };
        let unlike = Linear::atom(Atom::Value(self.new_key()), change);
        self.forms.insert(key, unlike);
    }

    pub fn statements(&mut self, statements: &'a [Statement]) -> Planning {
        for statement in statements {
            let is_planned =
                statement.defines().is_some_and(|value| self.anticipated.contains(&value));
            if self.reach.is_some() && !is_planned {
                self.statement(statement)?;
            }
        }
        Ok(())
    }

    pub fn statement(&mut self, statement: &'a Statement) -> Planning {
        let is_ready =
            statement.defines().is_some_and(|value| self.facts.is_ready(Operand::Value(value)));
        match statement {
            Statement::Compute(compute) if is_ready => {
                self.forms.extend(self.form_of(compute).map(|form| (compute.value, form)));
            }
            Statement::Read(value, access) if is_ready => {
                self.forms
                    .insert(*value, Linear::atom(Atom::Variable(access.variable), Change::None));
            }
            _ if is_ready => {}
            Statement::Declare(variable) => {
                self.locals.insert(*variable, self.guard());
                self.bindings.remove(&Slot::Variable(*variable));
            }
            Statement::Read(value, access) => self.read(statement, *value, access.variable)?,
            Statement::Assign(access, operand) => self.assign(access, *operand)?,
            Statement::Load(value, element) => self.load(*value, element).map(drop)?,
            Statement::Store(element, operand) => self.store(element, *operand)?,
            Statement::Compute(compute) => {
                let (class, inputs) =
                    (self.class(compute.value), self.highest(statement.operands()));
                let tier = self.note(compute.value, class, inputs, self.form_of(compute));
                self.plan.weight +=
                    if tier == Tier::Wide { statement.weight(self.facts.tables) } else { 0 };
                self.push(Action::Statement(statement), tier)?;
            }
            Statement::Check(_) if self.facts.is_idle_check(statement) => {}
            Statement::Check(_) => {
                let tier = match self.highest(statement.operands()) {
                    Tier::Index | Tier::Lane => Tier::Wide,
                    tier => tier,
                };
                self.push(Action::Statement(statement), tier)?;
            }
            // A fault makes the group give up, so no lane gets to the handler.
            Statement::Try(attempt) => self.statements(&attempt.body.statements)?,
            Statement::Block(block) => self.statements(&block.statements)?,
            Statement::If(branch) => self.branch(branch)?,
            Statement::Call(call) => self.call(call)?,
            Statement::Jump(jump) => self.jump(jump.to)?,
            Statement::Loop(repeat) => self.inner_loop(repeat)?,
            // None of these is left in a region, or it does nothing there.
            Statement::Mention(_)
            | Statement::Length(..)
            | Statement::Rust(_)
            | Statement::Rehearse(_)
            | Statement::Region(_) => {}
        }
        Ok(())
    }

    pub fn class(&self, value: ValueId) -> Class {
        self.facts.class(Operand::Value(value))
    }

    fn form_of(&self, compute: &Compute) -> Option<Linear> {
        if !self.facts.is_int(Operand::Value(compute.value)) {
            return None;
        }
        let form = |at: usize| self.form(compute.operands[at]);
        match compute.operation {
            Operation::Convert(Kind::Int) => Some(form(0)),
            Operation::Negate => Linear::default().plus(-1, &form(0)),
            Operation::Arithmetic(Operator::Add) => form(0).plus(1, &form(1)),
            Operation::Arithmetic(Operator::Sub) => form(0).plus(-1, &form(1)),
            Operation::Arithmetic(Operator::Mul) => form(0).times(&form(1)),
            _ => None,
        }
    }

    fn read(&mut self, statement: &'a Statement, value: ValueId, variable: VariableId) -> Planning {
        let (slot, class) = (Slot::Variable(variable), self.class(value));
        if let Some(&key) = self.bindings.get(&slot)
            && (self.locals.contains_key(&variable) || self.has_assigned(slot))
        {
            return self.define_as(value, Node::Copy(key), class).map(drop);
        }
        let found = |change| Some(Linear::atom(Atom::Variable(variable), change));
        let (inputs, form) = match variable {
            _ if variable == self.plan.counter.variable => (Tier::Index, found(Change::Counts)),
            _ if self.written.contains(&variable) => (Tier::Serial, None),
            _ => (Tier::Uniform, found(Change::None)),
        };
        let tier = self.note(value, class, inputs, form);
        self.push(Action::Statement(statement), tier)
    }

    /// A variable from outside the loop is also assigned in earnest, lane after lane.
    fn assign(&mut self, access: &'a Access, operand: Operand) -> Planning {
        let variable = access.variable;
        let value = self.define(Node::Convert(operand), self.facts.place_class(variable))?;
        let declared_under = self.locals.get(&variable).copied();
        if declared_under == Some(self.guard()) {
            self.bindings.remove(&Slot::Variable(variable));
        }
        self.bind(Slot::Variable(variable), value)?;
        match (declared_under, self.depth) {
            (None, 0) => self.push(Action::Assign(access, value), Tier::Serial),
            _ => Ok(()),
        }
    }

    pub fn has_assigned(&self, slot: Slot) -> bool {
        self.reach.as_ref().is_some_and(|reach| reach.assigned.contains(&slot))
    }

    /// Gives the slot this value in the lanes that get here.
    pub fn bind(&mut self, slot: Slot, value: Key) -> Planning {
        let value = match self.guard().zip(self.bindings.get(&slot).copied()) {
            Some((test, otherwise)) => self.define(
                Node::Select { test, then: value, otherwise },
                self.plan.values[&value].class,
            )?,
            None => value,
        };
        self.bindings.insert(slot, value);
        if let Some(reach) = &mut self.reach {
            reach.assigned.insert(slot);
        }
        Ok(())
    }
}
