//! Runs a program of `ir` as its plain form runs, and hands each fused region to `region`.

use super::datum::{Datum, Step, Stop, broken};
use super::memory::{Place, Type};
use super::operation::{apply, has_empty, leaves_domain};
use super::types::{Types, field_name};
use super::world::World;
use crate::back::Fused;
use crate::ir::operation::{Constant, Operation};
use crate::ir::{
    self, Block, Check, Compute, Condition, Destination, Element, Jump, Kind, Loop, Need, Operand,
    Program, Region, Selector, Statement, ValueId, VariableId,
};
use interval_runtime::Interval;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A program, and all that is known of it before it runs.
pub struct Prepared<'a> {
    pub program: &'a Program,
    pub types: Types<'a>,
    pub fused: FxHashMap<*const Region, Fused<'a>>,
    /// The first name of each variable. Like rustc, the interpreter goes by names.
    pub names: Vec<Rc<str>>,
}

impl<'a> Prepared<'a> {
    pub fn new(program: &'a Program, fused: FxHashMap<*const Region, Fused<'a>>) -> Step<Self> {
        let names = program.tables.variables.iter().map(|each| each.root_name().into()).collect();
        Ok(Self { program, types: Types::of(program)?, fused, names })
    }
}

/// One call of a function, or the body.
pub struct Activation {
    pub scope: Vec<(Rc<str>, Place)>,
    pub values: Vec<Option<Datum>>,
    /// Whether it is a function's twin, which has no regions.
    pub is_plain: bool,
    /// How many calls it is in.
    pub depth: usize,
}

pub struct Interpreter<'a> {
    pub prepared: &'a Prepared<'a>,
    pub world: World,
    pub activation: Activation,
    /// Which of each region's kernels runs, counted from the best.
    pub variant: usize,
    pub fuel: usize,
    /// What Rust code has been given, in order.
    pub log: Vec<Datum>,
    /// Whether an operation has been cut to its domain.
    pub has_left_domain: bool,
    /// How many times a kernel has run.
    pub kernel_runs: usize,
}

impl Activation {
    pub fn new(program: &Program) -> Self {
        Self {
            scope: Vec::new(),
            values: vec![None; program.tables.values.len()],
            is_plain: false,
            depth: 0,
        }
    }
}

impl<'a> Interpreter<'a> {
    pub fn new(prepared: &'a Prepared<'a>, world: World, variant: usize, fuel: usize) -> Self {
        let (activation, log) = (Activation::new(prepared.program), Vec::new());
        Self {
            prepared,
            world,
            activation,
            variant,
            fuel,
            log,
            has_left_domain: false,
            kernel_runs: 0,
        }
    }

    /// The invocation's value, and those of the variables that it leaves to Rust.
    pub fn body(&mut self) -> Step<Vec<Datum>> {
        let Program { body, exports, .. } = self.prepared.program;
        self.statements(&body.statements)?;
        let assigned = exports.iter().filter(|export| export.assigned);
        let variables = assigned.map(|export| self.read(export.variable));
        variables.chain(body.value.map(|value| self.operand(value)?.finish())).collect()
    }

    pub fn operand(&self, operand: Operand) -> Step<Datum> {
        match operand {
            Operand::Constant(constant) => Ok(constant.into()),
            Operand::Value(value) => self.activation.values[value.0]
                .map_or_else(|| broken(format!("{value:?} has no value")), Ok),
        }
    }

    fn operands(&self, operands: &[Operand]) -> Step<Vec<Datum>> {
        operands.iter().map(|&operand| self.operand(operand)).collect()
    }

    pub fn define(&mut self, value: ValueId, datum: Datum) {
        self.activation.values[value.0] = Some(datum);
    }

    pub fn named(&self, name: &str) -> Step<Place> {
        let declared = self.activation.scope.iter().rev().find(|(own, _)| **own == *name);
        let found = declared.map(|&(_, place)| place).or_else(|| self.world.place(name));
        found.ok_or_else(|| Stop::UnknownRust(name.to_owned()))
    }

    pub fn place(&self, variable: VariableId) -> Step<Place> {
        let root = self.named(&self.prepared.names[variable.0])?;
        let steps = self.prepared.program.tables.place(variable).map_or(&[][..], |own| &own.steps);
        steps.iter().try_fold(root, |place, step| match step {
            ir::Step::Field(name) => place.field(name),
            _ => Ok(place),
        })
    }

    pub fn read(&self, variable: VariableId) -> Step<Datum> {
        self.world.memory.read(self.place(variable)?)
    }

    /// The place of an element with these indices. For a length it is that of the row.
    pub fn locate(&self, element: &Element, indices: &[Datum]) -> Step<Place> {
        let mut indices = indices.iter();
        let mut index = |row| {
            self.world.memory.elements(row)?.at(indices.next().ok_or(Stop::IllTyped)?.int()?)
        };
        let first = index(self.place(element.slice.variable)?)?;
        element.parts.iter().try_fold(first, |place, part| match &part.selector {
            Selector::Field(tokens) => place.field(&field_name(tokens)),
            Selector::Index(_) => index(place),
            Selector::Length(_) => Ok(place),
        })
    }

    pub fn element(&self, element: &Element) -> Step<Place> {
        self.locate(element, &self.operands(&element.operands().collect::<Vec<_>>())?)
    }

    pub fn length(&self, row: Place) -> Step<Datum> {
        self.world.memory.elements(row).map(|elements| Datum::Int(elements.count as i128))
    }

    pub fn burn(&mut self) -> Step {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stop::OutOfFuel)?;
        Ok(())
    }

    pub fn statements(&mut self, statements: &'a [Statement]) -> Step {
        statements.iter().try_for_each(|statement| self.statement(statement))
    }

    pub fn block(&mut self, block: &'a Block) -> Step<Option<Datum>> {
        let names = self.activation.scope.len();
        let outcome = self.statements(&block.statements);
        self.activation.scope.truncate(names);
        outcome?;
        block.value.map(|value| self.operand(value)).transpose()
    }

    pub fn statement(&mut self, statement: &'a Statement) -> Step {
        self.burn()?;
        let result = match statement {
            Statement::Declare(variable) => return self.declare(*variable),
            Statement::Mention(_) => return Ok(()),
            Statement::Read(_, access) => self.read(access.variable)?,
            Statement::Assign(access, operand) => {
                return self.assign(self.place(access.variable)?, *operand);
            }
            Statement::Length(_, length) => self.length(self.place(length.slice.variable)?)?,
            Statement::Load(_, element) if element.is_length() => {
                self.length(self.element(element)?)?
            }
            Statement::Load(_, element) => self.world.memory.read(self.element(element)?)?,
            Statement::Store(element, value) => return self.assign(self.element(element)?, *value),
            Statement::Compute(compute) => self.compute(compute)?,
            Statement::Rehearse(compute) => self.rehearse(compute)?,
            Statement::Check(check) => return self.check(check),
            Statement::Try(attempt) => {
                return match self.block(&attempt.body) {
                    Err(Stop::Break(Some(id))) if id == attempt.id => self.block(&attempt.handler),
                    outcome => outcome,
                }
                .map(drop);
            }
            Statement::Rust(rust) => return self.rust(rust),
            Statement::Call(call) => {
                return call.original.iter().try_for_each(|rust| self.rust(rust));
            }
            Statement::Block(block) => return self.block(block).map(drop),
            Statement::If(branch) => {
                let arm =
                    if self.holds(&branch.condition)? { &branch.then } else { &branch.otherwise };
                let Some((value, result)) = self.block(arm)?.zip(branch.result) else {
                    return Ok(());
                };
                value.convert(self.prepared.types.kind(Operand::Value(result)))?
            }
            Statement::Loop(repeat) => return self.repeat(repeat),
            Statement::Jump(jump) => return Err(self.jump(*jump)?),
            Statement::Region(region) => return self.region(region),
        };
        statement.defines().into_iter().for_each(|value| self.define(value, result));
        Ok(())
    }

    fn declare(&mut self, variable: VariableId) -> Step {
        let own = self.prepared.program.tables.variable(variable);
        if own.array.is_some() {
            return Err(Stop::UnknownRust("a local vector".to_owned()));
        }
        let place = self.world.memory.temporary(own.kind, Constant::default_of(own.kind).into())?;
        self.activation.scope.push((self.prepared.names[variable.0].clone(), place));
        Ok(())
    }

    fn assign(&mut self, place: Place, operand: Operand) -> Step {
        self.world.memory.write(place, self.operand(operand)?)
    }

    fn compute(&mut self, Compute { value, operation, operands, .. }: &Compute) -> Step<Datum> {
        let data = self.operands(operands)?;
        if let Operation::Convert(Kind::Unknown) = operation {
            return data[0].convert(self.prepared.types.kind(Operand::Value(*value)));
        }
        let result = apply(*operation, &data)?;
        self.has_left_domain |= leaves_domain(*operation, operands, &data)?;
        Ok(result)
    }

    /// On intervals it only makes its points.
    fn rehearse(&self, Compute { value, operation, operands, .. }: &Compute) -> Step<Datum> {
        let data = self.operands(operands)?;
        if self.prepared.types.kind(Operand::Value(*value)) != Kind::Interval {
            return apply(*operation, &data);
        }
        if matches!(operation, Operation::Arithmetic(_) | Operation::Convert(_)) {
            data.iter().try_for_each(|operand| operand.interval().map(drop))?;
        }
        Ok(Datum::Interval(Interval::EMPTY))
    }

    fn check(&self, Check { operation, need, operands, on_fault, .. }: &Check) -> Step {
        let data = self.operands(operands)?;
        let has_empty = has_empty(&data);
        let faults = match need {
            Need::Members => has_empty,
            Need::Domain if has_empty => return broken("the domain of the empty set is checked"),
            Need::Domain => leaves_domain(*operation, operands, &data)?,
        };
        match on_fault {
            _ if !faults => Ok(()),
            Some(jump) => Err(self.jump(*jump)?),
            None => Err(complaint(*operation, *need, &data)?),
        }
    }

    pub fn jump(&self, jump: Jump) -> Step<Stop> {
        Ok(match jump.to {
            Destination::Break(id) => Stop::Break(id),
            Destination::Continue(id) => Stop::Continue(id),
            Destination::Fault => Stop::Fault,
            Destination::Return(value) => {
                Stop::Return(value.map(|value| self.operand(value)?.finish()).transpose()?)
            }
        })
    }

    fn holds(&mut self, condition: &'a Condition) -> Step<bool> {
        match condition {
            Condition::Test(block) => self.block(block)?.ok_or(Stop::IllTyped)?.truth(),
            Condition::Not(inner) => self.holds(inner).map(|holds| !holds),
            Condition::All(parts) | Condition::Any(parts) => {
                let decides = matches!(condition, Condition::Any(_));
                for part in parts {
                    if self.holds(part)? == decides {
                        return Ok(decides);
                    }
                }
                Ok(!decides)
            }
        }
    }

    fn repeat(&mut self, repeat: &'a Loop) -> Step {
        let mut is_due = repeat.tests_first;
        loop {
            self.burn()?;
            if let (Some(condition), true) = (&repeat.condition, is_due)
                && !self.holds(condition)?
            {
                return Ok(());
            }
            match self.block(&repeat.body) {
                Err(Stop::Break(Some(id))) if id == repeat.id => return Ok(()),
                Err(Stop::Continue(Some(id))) if id == repeat.id => {}
                outcome => drop(outcome?),
            }
            self.block(&repeat.step)?;
            is_due = true;
        }
    }

    /// A row that stands for the same elements.
    pub fn borrow(&mut self, row: Place, kind: Kind) -> Step<Place> {
        let elements = self.world.memory.elements(row)?;
        if elements.first.ty != *Type::of(kind) {
            return Err(Stop::IllTyped);
        }
        let borrowed = self.world.memory.allocate(Type::Row(Type::of(kind)), 1).first;
        self.world.memory.point_at(borrowed, elements);
        Ok(borrowed)
    }
}

/// The panic for a fault that nothing catches.
pub fn complaint(operation: Operation, need: Need, operands: &[Datum]) -> Step<Stop> {
    let shown = operands.iter().filter(|_| need == Need::Domain);
    let sets: Vec<_> = shown.map(|operand| operand.interval()).collect::<Step<_>>()?;
    Ok(Stop::Panic(format!("`{}` faults on {sets:?}", operation.name())))
}
