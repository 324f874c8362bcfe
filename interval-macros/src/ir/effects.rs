//! What statements use and change.

use super::{Compute, Operand, Piece, Role, Statement, Tables, ValueId, VariableId};
use crate::ir::Kind;
use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::tokens::spelling;
use std::collections::{BTreeSet, HashSet};

/// What some statements use and change.
#[derive(Default)]
pub struct Effects {
    pub defines: HashSet<ValueId>,
    pub uses: HashSet<ValueId>,
    pub reads: BTreeSet<VariableId>,
    pub writes: BTreeSet<VariableId>,
    /// The names that must keep their meaning.
    pub names: HashSet<String>,
    pub reads_rust: bool,
    pub writes_rust: bool,
    /// It may run code of the user's: a call, or a `Deref` or an `Index`.
    pub calls: bool,
    pub may_panic: bool,
    /// It may jump, or never end.
    pub diverts: bool,
}

impl Effects {
    pub fn of(statement: &Statement, tables: &Tables) -> Self {
        let mut effects = Self::default();
        effects.add(statement, tables);
        effects
    }

    pub fn add(&mut self, statement: &Statement, tables: &Tables) {
        statement.walk(&mut |statement| self.add_own(statement, tables));
    }

    /// Whether Rust code could tell when it runs.
    pub fn is_observable(&self) -> bool {
        self.may_panic || self.calls || self.writes_rust || self.diverts
    }

    fn add_own(&mut self, statement: &Statement, tables: &Tables) {
        self.defines.extend(statement.defines());
        self.uses.extend(statement.operands().into_iter().filter_map(Operand::value));
        match statement {
            Statement::Read(_, access) => self.read(access.variable, tables),
            Statement::Assign(access, operand) => {
                self.may_panic |=
                    operand.value().is_some() && tables.variable(access.variable).kind == Kind::Int;
                self.write(access.variable, tables);
            }
            Statement::Mention(access) => self.name(access.variable, tables),
            Statement::Load(_, element) => {
                self.may_panic = true;
                self.calls |= tables.is_foreign(element.slice.variable);
                self.read(element.slice.variable, tables);
                self.read(element.column(), tables);
            }
            Statement::Store(element, _) => {
                self.calls |= tables.is_foreign(element.slice.variable);
                self.write(element.slice.variable, tables);
                self.write(element.column(), tables);
            }
            Statement::Length(_, length) => {
                self.calls |= tables.is_foreign(length.slice.variable);
                // Rust code may resize an array.
                self.reads_rust |= tables.array_type(length.slice.variable).is_some();
                self.name(length.slice.variable, tables);
            }
            Statement::Compute(compute) => self.may_panic |= compute.may_panic(tables),
            Statement::Rehearse(_) => self.may_panic = true,
            Statement::Check(check) => {
                self.may_panic = true;
                self.diverts |= check.on_fault.is_some();
            }
            Statement::Rust(rust) => {
                self.diverts |= rust.pieces.iter().any(Piece::is_fallible);
                self.calls = true;
                self.writes_rust |= matches!(rust.role, Role::Target(..));
                self.reads.extend(&rust.mentions);
                self.writes.extend(&rust.mentions);
            }
            Statement::Loop(_) | Statement::Jump(_) => self.diverts = true,
            // The plain form makes the call, which names more than the copy may use.
            Statement::Call(call) => {
                self.names.insert(spelling(&call.name));
                for &variable in call.original.iter().flat_map(|rust| &rust.mentions) {
                    self.names.insert(tables.variable(variable).root_name());
                }
            }
            Statement::Declare(_)
            | Statement::Block(_)
            | Statement::If(_)
            | Statement::Try(_)
            | Statement::Region(_) => {}
        }
    }

    fn read(&mut self, variable: VariableId, tables: &Tables) {
        self.reads.insert(variable);
        self.reads_rust |= tables.place(variable).is_some() || tables.variable(variable).is_lent;
        // It may be a `u128` that is too large.
        self.may_panic |= tables.is_foreign(variable);
        self.name(variable, tables);
    }

    fn write(&mut self, variable: VariableId, tables: &Tables) {
        self.writes.insert(variable);
        self.writes_rust |= tables.place(variable).is_some();
        self.name(variable, tables);
    }

    fn name(&mut self, variable: VariableId, tables: &Tables) {
        self.calls |= tables.may_hide_code(variable);
        self.names.insert(tables.variable(variable).root_name());
    }
}

impl Compute {
    /// Integer arithmetic may, and so may making a point of a `REAL`.
    pub fn may_panic(&self, tables: &Tables) -> bool {
        let is_point = |operand: &Operand| match operand {
            Operand::Constant(constant) => constant.interval().is_some(),
            Operand::Value(value) => matches!(tables.values[value.0], Kind::Interval | Kind::Int),
        };
        let all_are = |test: fn(Kind) -> bool| self.operands.iter().all(|&x| test(tables.kind(x)));
        match (self.operation, tables.values[self.value.0]) {
            (Operation::Arithmetic(Operator::Min | Operator::Max), Kind::Int) => false,
            (Operation::Arithmetic(_) | Operation::Negate, Kind::Real) => false,
            (Operation::Compare(_), _)
                if all_are(|kind| kind.is_scalar() || kind == Kind::Bool) =>
            {
                false
            }
            (Operation::Compare(_), _)
            | (
                Operation::Arithmetic(_) | Operation::Negate | Operation::Convert(_),
                Kind::Interval,
            ) => !self.operands.iter().all(is_point),
            (Operation::Power | Operation::Root, _) => {
                !matches!(self.operands[1], Operand::Constant(Constant::Int(_)))
            }
            (
                Operation::Not
                | Operation::Function(_)
                | Operation::Method(_)
                | Operation::OfInterval(_)
                | Operation::OfIntervals(_)
                | Operation::Distance
                | Operation::Convert(Kind::Real | Kind::Int | Kind::Bool),
                _,
            ) => false,
            _ => true,
        }
    }
}
