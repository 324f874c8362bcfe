//! Walking statements, and what they use and change.

use super::{
    Block, Condition, Destination, Operand, Origin, Piece, Program, Role, Statement, Tables,
    ValueId, VariableId,
};
use crate::kind::Kind;
use crate::operation::Operation;
use crate::tokens::spelling;
use std::collections::{BTreeSet, HashMap, HashSet};

/// Generates the shared and the mutable walk over the blocks directly inside a statement.
macro_rules! nested_blocks {
    ($name:ident, $iter:ident $(, $mutable:tt)?) => {
        impl Statement {
            pub fn $name(&$($mutable)? self) -> Vec<&$($mutable)? Block> {
                let mut blocks = Vec::new();
                match self {
                    Self::Block(block) => blocks.push(block),
                    Self::If(branch) => {
                        branch.condition.$name(&mut blocks);
                        blocks.extend([&$($mutable)? branch.then, &$($mutable)? branch.otherwise]);
                    }
                    Self::Loop(repeat) => {
                        repeat.condition.$iter().for_each(|condition| condition.$name(&mut blocks));
                        blocks.extend([&$($mutable)? repeat.body, &$($mutable)? repeat.step]);
                    }
                    Self::Rust(rust) => rust.pieces.$iter().for_each(|piece| piece.$name(&mut blocks)),
                    _ => {}
                }
                blocks
            }
        }

        impl Condition {
            fn $name<'a>(&'a $($mutable)? self, blocks: &mut Vec<&'a $($mutable)? Block>) {
                match self {
                    Self::Test(block) => blocks.push(block),
                    Self::Not(inner) => inner.$name(blocks),
                    Self::All(parts) | Self::Any(parts) => {
                        parts.$iter().for_each(|part| part.$name(blocks));
                    }
                }
            }
        }

        impl Piece {
            fn $name<'a>(&'a $($mutable)? self, blocks: &mut Vec<&'a $($mutable)? Block>) {
                match self {
                    Self::Tokens(_) => {}
                    Self::Group(_, _, pieces) => pieces.$iter().for_each(|piece| piece.$name(blocks)),
                    Self::Hole(block, ..) => blocks.push(block),
                }
            }
        }
    };
}

nested_blocks!(blocks, iter);
nested_blocks!(blocks_mut, iter_mut, mut);

impl Statement {
    /// Visits everything nested in this statement, in order, and then the statement itself.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Statement)) {
        if let Self::Region(region) = self {
            region.body.iter().for_each(|statement| statement.walk(visit));
        }
        for block in self.blocks() {
            block.statements.iter().for_each(|statement| statement.walk(visit));
        }
        visit(self);
    }

    pub fn defines(&self) -> Option<ValueId> {
        match self {
            Self::Read(value, _) | Self::Length(value, _) | Self::Load(value, _) => Some(*value),
            Self::Compute(compute) => Some(compute.value),
            Self::If(branch) => branch.result,
            Self::Rust(rust) => match rust.role {
                Role::Value(value) => Some(value),
                _ => None,
            },
            _ => None,
        }
    }

    /// What it uses itself, with the values of its blocks.
    pub fn operands(&self) -> Vec<Operand> {
        let mut operands = match self {
            Self::Assign(_, operand) => vec![*operand],
            Self::Load(_, element) => vec![element.index],
            Self::Store(element, operand) => vec![element.index, *operand],
            Self::Compute(compute) => compute.operands.clone(),
            Self::Jump(jump) => match jump.to {
                Destination::Return(operand) => operand.into_iter().collect(),
                _ => Vec::new(),
            },
            Self::Rust(rust) => match rust.role {
                Role::Target(_, operand) => vec![operand],
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        operands.extend(self.blocks().iter().filter_map(|block| block.value));
        operands
    }

    /// What the interval operations in it would cost without a mode switch.
    pub fn weight(&self, tables: &Tables) -> usize {
        let mut weight = 0;
        self.walk(&mut |statement| {
            if let Self::Compute(compute) = statement
                && !tables.values[compute.value.0].is_scalar()
            {
                weight += compute.operation.weight();
            }
        });
        weight
    }
}

/// How often the statements use each value.
pub fn count_uses(statements: &[Statement]) -> HashMap<ValueId, usize> {
    let mut uses = HashMap::new();
    for statement in statements {
        statement.walk(&mut |inner| {
            for value in inner.operands().into_iter().filter_map(Operand::value) {
                *uses.entry(value).or_default() += 1;
            }
        });
    }
    uses
}

impl Program {
    pub fn count_uses(&self) -> HashMap<ValueId, usize> {
        let bodies = self.functions.iter().map(|function| &function.body).chain([&self.body]);
        let mut uses: HashMap<_, _> =
            bodies.flat_map(|body| count_uses(&body.statements)).collect();
        if let Some(Operand::Value(result)) = self.body.value {
            *uses.entry(result).or_default() += 1;
        }
        uses
    }
}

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

    fn add_own(&mut self, statement: &Statement, tables: &Tables) {
        self.defines.extend(statement.defines());
        self.uses.extend(statement.operands().into_iter().filter_map(Operand::value));
        match statement {
            Statement::Read(_, access) => self.read(access.variable, tables),
            Statement::Assign(access, _) => self.write(access.variable, tables),
            Statement::Mention(access) => self.name(access.variable, tables),
            Statement::Load(_, element) => {
                self.may_panic = true;
                self.read(element.slice.variable, tables);
            }
            Statement::Store(element, _) => self.write(element.slice.variable, tables),
            Statement::Length(_, tokens) => {
                self.reads_rust = true;
                let mentions = crate::tokens::mentions(tokens.clone());
                self.names.extend(mentions.into_iter().map(|mention| mention.text));
            }
            Statement::Compute(compute) => {
                let on_reals = matches!(compute.operation, Operation::Arithmetic(_))
                    && tables.values[compute.value.0] == Kind::Real;
                let is_total = matches!(
                    compute.operation,
                    Operation::Not
                        | Operation::Function(_)
                        | Operation::OfInterval(_)
                        | Operation::OfIntervals(_)
                        | Operation::Distance
                        | Operation::Convert(Kind::Real)
                );
                self.may_panic |= !on_reals && !is_total;
            }
            Statement::Rust(rust) => {
                self.calls = true;
                self.writes_rust |= matches!(rust.role, Role::Target(..));
                self.reads.extend(&rust.mentions);
                self.writes.extend(&rust.mentions);
            }
            Statement::Loop(_) | Statement::Jump(_) => self.diverts = true,
            Statement::Declare(_)
            | Statement::Block(_)
            | Statement::If(_)
            | Statement::Region(_) => {}
        }
    }

    fn read(&mut self, variable: VariableId, tables: &Tables) {
        self.reads.insert(variable);
        self.reads_rust |= tables.place(variable).is_some();
        self.name(variable, tables);
    }

    fn write(&mut self, variable: VariableId, tables: &Tables) {
        self.writes.insert(variable);
        self.writes_rust |= tables.place(variable).is_some();
        self.name(variable, tables);
    }

    fn name(&mut self, variable: VariableId, tables: &Tables) {
        self.names.insert(match &tables.variable(variable).origin {
            Origin::Declared(name) => spelling(name),
            Origin::Rust(place) => place.root.text.clone(),
        });
    }
}
