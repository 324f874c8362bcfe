//! A plan while it is made: its steps, and the tier and the form of each value.

use super::linear::{Atom, Change, Linear};
use super::plan::{Key, Narrow, Planned, Planning, Step, Stretch, Tier, WideLoop};
use crate::back::region::{Class, Facts};
use crate::ir::operation::{Constant, Operation, Operator, Relation};
use crate::ir::{Access, Compute, Kind, Operand, ValueId};
use rustc_hash::FxHashMap;

/// Larger strides would not fit an instruction.
pub const LARGEST_STRIDE: i64 = 1 << 20;

pub struct Draft<'a, 'p> {
    facts: &'p Facts<'a>,
    pub plan: WideLoop<'a>,
    /// How many inner loops the next step is in.
    pub depth: u32,
    pub forms: FxHashMap<ValueId, Linear>,
    next_key: usize,
}

impl<'a, 'p> Draft<'a, 'p> {
    pub fn new(facts: &'p Facts<'a>, counter: &'a Access, increment: i64) -> Self {
        let zero = Operand::Constant(Constant::Int(0));
        let plan = WideLoop {
            counter,
            increment,
            position: zero,
            relation: Relation::Less,
            end: zero,
            test_steps: 0,
            stretches: vec![Stretch::default()],
            serial: Vec::new(),
            values: Default::default(),
            crossing: Default::default(),
            sums: Default::default(),
            weight: 0,
            has_masked_loops: false,
        };
        let (forms, next_key) = (FxHashMap::default(), facts.tables.values.len());
        Self { facts, plan, depth: 0, forms, next_key }
    }

    pub fn push(&mut self, step: Step<'a>) -> Planning {
        match step.tier {
            Tier::Serial if self.depth > 0 => return Err(Narrow::Recurrence),
            Tier::Serial => self.plan.serial.push(step),
            _ => self.stretch().steps.push(step),
        }
        Ok(())
    }

    /// The present one.
    pub fn stretch(&mut self) -> &mut Stretch<'a> {
        self.plan.stretches.last_mut().expect("a plan starts with a stretch")
    }

    pub fn new_stretch(&mut self) -> usize {
        self.plan.stretches.push(Stretch { depth: self.depth, ..Stretch::default() });
        self.plan.stretches.len() - 1
    }

    pub fn tier(&self, key: Key) -> Tier {
        self.plan.values[&key].tier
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

    pub fn form_of(&self, compute: &Compute) -> Option<Linear> {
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

    pub fn finish(mut self) -> Planning<WideLoop<'a>> {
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
}
