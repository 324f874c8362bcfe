//! Writes the statements of a kernel. It folds constants, and computes nothing twice.

use super::form::{Effort, Form};
use crate::ir::operation::{Constant, Meaning, Operation, Operator, Relation, find_method};
use crate::ir::tokens::Name;
use crate::ir::{
    Access, ArrayVariable, Block, Check, Compute, Condition, Destination, Element, Index, Jump,
    Kind, Loop, LoopId, Need, Operand, Origin, Parameter, Passing, Piece, Place, Role, Rust,
    Spelling, Statement, Tables, Usage, ValueId, VariableId,
};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use rustc_hash::FxHashMap;
use std::mem::{Discriminant, discriminant};

/// How the names start that a kernel makes up.
const FRESH: &str = "__interval_d";

pub struct Code<'a> {
    pub tables: &'a mut Tables,
    /// Of the user's statement that is being copied.
    pub span: Span,
    /// What each [`Source::Shared`](super::form::Source) stands for.
    pub shared_forms: Vec<Form>,
    pub effort: Effort,
    out: Vec<Statement>,
    done: FxHashMap<Work, Operand>,
    /// The keys of `done` in order, so that a block's go out of scope with it.
    order: Vec<Work>,
}

/// A block that is being written.
pub struct Scope {
    outer: Vec<Statement>,
    done: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Work {
    Apply(Application),
    Require(Application),
    Load(VariableId, Identity),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Application {
    family: Discriminant<Operation>,
    name: &'static str,
    result: Kind,
    operands: Vec<Identity>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    Value(ValueId),
    Bool(bool),
    Int(i64),
    Bits { nearest: Option<u64>, bounds: Option<[u64; 2]> },
}

impl Identity {
    fn of(operand: Operand) -> Self {
        match operand {
            Operand::Value(value) => Self::Value(value),
            Operand::Constant(Constant::Bool(truth)) => Self::Bool(truth),
            Operand::Constant(Constant::Int(int)) => Self::Int(int),
            Operand::Constant(other) => Self::Bits {
                nearest: other.real().map(f64::to_bits),
                bounds: other.interval().map(|set| [set.inf(), set.sup()].map(f64::to_bits)),
            },
        }
    }
}

pub const fn int(number: i64) -> Operand {
    Operand::Constant(Constant::Int(number))
}

pub const fn real(number: f64) -> Operand {
    Operand::Constant(Constant::Real(number))
}

pub const fn set(interval: interval_runtime::Interval) -> Operand {
    Operand::Constant(Constant::Interval(interval))
}

pub fn block(statements: Vec<Statement>) -> Block {
    Block { statements, value: None }
}

pub fn is_fresh(name: &Ident) -> bool {
    name.to_string().starts_with(FRESH)
}

/// The words as the runtime takes a table.
pub fn literal(words: &[u32]) -> Literal {
    let mut bytes = Vec::with_capacity(size_of_val(words));
    words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
    Literal::byte_string(&bytes)
}

fn constants(operands: &[Operand]) -> Option<Vec<Constant>> {
    let each = |operand: &Operand| match operand {
        Operand::Constant(constant) => Some(*constant),
        Operand::Value(_) => None,
    };
    operands.iter().map(each).collect()
}

/// Whether its result stands for a new unknown number, as each `SymHull(r)` does. To share it
/// would say that two such numbers are equal.
fn makes_set(operation: Operation, operands: &[Operand]) -> bool {
    let is_wide = |x: &Operand| matches!(x, Operand::Constant(Constant::Interval(set)) if !set.is_singleton());
    operands.iter().any(is_wide)
        || matches!(
            operation,
            Operation::Bounds | Operation::Hull | Operation::SymHull | Operation::OfIntervals(_)
        )
        || matches!(operation.name(), "Pred" | "Succ" | "cancel_minus" | "cancel_plus")
}

/// The operation behind a method of `Interval`.
pub fn method(name: &str, operands: usize) -> Operation {
    match find_method(name, operands - 1).map(|builtin| builtin.meaning) {
        Some(Meaning::Apply(operation)) => operation,
        _ => unreachable!("the rules name only methods that exist"),
    }
}

impl<'a> Code<'a> {
    pub fn new(tables: &'a mut Tables, span: Span) -> Self {
        let (shared_forms, effort, out, done, order) = Default::default();
        Self { tables, span, shared_forms, effort, out, done, order }
    }

    pub fn push(&mut self, statement: Statement) {
        self.out.push(statement);
    }

    pub fn finish(&mut self) -> Block {
        block(std::mem::take(&mut self.out))
    }

    pub fn open(&mut self) -> Scope {
        self.reopen(Vec::new())
    }

    pub fn reopen(&mut self, statements: Vec<Statement>) -> Scope {
        Scope { outer: std::mem::replace(&mut self.out, statements), done: self.order.len() }
    }

    pub fn close(&mut self, scope: Scope) -> Vec<Statement> {
        for work in self.order.split_off(scope.done) {
            self.done.remove(&work);
        }
        std::mem::replace(&mut self.out, scope.outer)
    }

    pub fn define(&mut self, kind: Kind, make: impl FnOnce(ValueId) -> Statement) -> Operand {
        let value = self.tables.new_value(kind);
        self.push(make(value));
        Operand::Value(value)
    }

    fn once(&mut self, work: Work, write: impl FnOnce(&mut Self) -> Operand) -> Operand {
        if let Some(&known) = self.done.get(&work) {
            return known;
        }
        let result = write(self);
        self.done.insert(work.clone(), result);
        self.order.push(work);
        result
    }

    pub fn application(&self, operation: Operation, operands: &[Operand]) -> Application {
        let kinds: Vec<_> = operands.iter().map(|&operand| self.tables.kind(operand)).collect();
        Application {
            family: discriminant(&operation),
            name: operation.name(),
            result: operation.result(&kinds),
            operands: operands.iter().copied().map(Identity::of).collect(),
        }
    }

    pub fn apply(&mut self, operation: Operation, operands: &[Operand]) -> Operand {
        if let Some(Ok(constant)) = constants(operands).map(|all| operation.fold(&all)) {
            return Operand::Constant(constant);
        }
        let application = self.application(operation, operands);
        // Two relations share the name `<`.
        let is_own = application.result == Kind::Bool || makes_set(operation, operands);
        let (kind, operands, span) = (application.result, operands.to_vec(), self.span);
        let write = |code: &mut Self| {
            code.define(kind, |value| {
                Statement::Compute(Compute { value, operation, operands, span })
            })
        };
        if is_own { write(self) } else { self.once(Work::Apply(application), write) }
    }

    pub fn arithmetic(&mut self, x: Operand, operator: Operator, y: Operand) -> Operand {
        self.apply(Operation::Arithmetic(operator), &[x, y])
    }

    pub fn call(&mut self, name: &str, operands: &[Operand]) -> Operand {
        self.apply(method(name, operands.len()), operands)
    }

    pub fn convert(&mut self, operand: Operand, kind: Kind) -> Operand {
        if self.tables.kind(operand) == kind {
            return operand;
        }
        self.apply(Operation::Convert(kind), &[operand])
    }

    pub fn fault(&self) -> Jump {
        Jump { to: Destination::Fault, span: self.span }
    }

    /// Faults unless the operation is defined and continuous on its operands.
    ///
    /// A total operation needs no check: an empty operand makes its result empty, and the caller
    /// tests the results. The test of a domain means nothing for one, so here it is a fault.
    pub fn require(&mut self, operation: Operation, operands: &[Operand]) {
        let may_be_set =
            |&x: &Operand| matches!(self.tables.kind(x), Kind::Interval | Kind::Unknown);
        if operation.domain(operands).is_none()
            || !operands.iter().any(may_be_set)
            || constants(operands).is_some_and(|all| operation.is_defined_on(&all))
        {
            return;
        }
        let may_be_empty = |x: &Operand| match x {
            Operand::Constant(constant) => !constant.has_members(),
            Operand::Value(_) => may_be_set(x),
        };
        let doubtful: Vec<_> = operands.iter().copied().filter(may_be_empty).collect();
        self.once(Work::Require(self.application(operation, operands)), |code| {
            let (on_fault, span) = (Some(code.fault()), code.span);
            for (need, operands) in [(Need::Members, doubtful), (Need::Domain, operands.to_vec())] {
                if !operands.is_empty() {
                    code.push(Statement::Check(Check {
                        operation,
                        need,
                        operands,
                        on_fault,
                        span,
                    }));
                }
            }
            Operand::Constant(Constant::Bool(true))
        });
    }

    pub fn fresh_name(&self) -> Ident {
        Ident::new(&format!("{FRESH}{}", self.tables.variables.len()), Span::mixed_site())
    }

    fn named(&mut self, name: &Ident, kind: Kind, origin: Origin) -> Access {
        Access::new(self.tables.new_variable(kind, origin), name.to_token_stream(), name.span())
    }

    pub fn parameter(
        &mut self,
        Parameter { name, kind, shape, passing, .. }: &Parameter,
    ) -> Access {
        if let Some(shape) = *shape {
            let is_reference = *passing == Passing::Reference;
            return self.array(*kind, ArrayVariable { shape, name: name.clone(), is_reference });
        }
        let origin = match passing {
            Passing::Value => Origin::Declared(name.clone()),
            _ => Origin::Rust(Place::named(Name::of(name))),
        };
        self.named(name, *kind, origin)
    }

    pub fn array(&mut self, element: Kind, array: ArrayVariable) -> Access {
        let (tokens, span) = (array.name.to_token_stream(), array.name.span());
        Access::new(self.tables.new_array(element, array), tokens, span)
    }

    pub fn declare(&mut self, name: &Ident, kind: Kind) -> Access {
        let access = self.named(name, kind, Origin::Declared(name.clone()));
        self.push(Statement::Declare(access.variable));
        access
    }

    pub fn temporary(&mut self, kind: Kind) -> Access {
        self.declare(&self.fresh_name(), kind)
    }

    pub fn read(&mut self, access: &Access) -> Operand {
        let variable = &mut self.tables.variables[access.variable.0];
        variable.is_read = true;
        let kind = variable.kind;
        self.define(kind, |value| Statement::Read(value, access.clone()))
    }

    pub fn assign(&mut self, access: &Access, operand: Operand) {
        self.push(Statement::Assign(access.clone(), operand));
    }

    pub fn element(&self, slice: &Access, operand: Operand) -> Element {
        let index = Index { operand, brackets: self.span, spelling: Spelling::Ours };
        Element { slice: slice.clone(), index, parts: Vec::new() }
    }

    pub fn load(&mut self, element: Element) -> Operand {
        let kind = self.tables.variable(element.slice.variable).kind;
        self.define(kind, |value| Statement::Load(value, element))
    }

    /// From a slice that nothing changes.
    pub fn load_constant(&mut self, element: Element) -> Operand {
        let work = Work::Load(element.slice.variable, Identity::of(element.index.operand));
        self.once(work, |code| code.load(element))
    }

    pub fn get(&mut self, slice: &Access, index: Operand) -> Operand {
        self.load(self.element(slice, index))
    }

    pub fn put(&mut self, slice: &Access, index: Operand, operand: Operand) {
        self.push(Statement::Store(self.element(slice, index), operand));
    }

    /// A loop over the integers from 0 to just below `end`.
    pub fn count(
        &mut self,
        end: Operand,
        direction: Direction,
        body: impl FnOnce(&mut Self, Operand),
    ) -> LoopId {
        let (first, relation, limit, advance) = match direction {
            Direction::Up => (int(0), Relation::Less, end, Operator::Add),
            Direction::Down => {
                let last = self.arithmetic(end, Operator::Sub, int(1));
                (last, Relation::GreaterEqual, int(0), Operator::Sub)
            }
        };
        let counter = self.temporary(Kind::Int);
        self.assign(&counter, first);
        let test = self.with_value_of(&counter, |code, at| {
            Some(code.apply(Operation::Compare(relation), &[at, limit]))
        });
        let body = self.with_value_of(&counter, |code, at| {
            body(code, at);
            None
        });
        let step = self.with_value_of(&counter, |code, at| {
            let next = code.arithmetic(at, advance, int(1));
            code.assign(&counter, next);
            None
        });
        let (id, span, condition) =
            (self.tables.new_loop(), self.span, Some(Condition::Test(test)));
        let repeat = Loop { id, span, tests_first: true, condition, body, step };
        self.push(Statement::Loop(Box::new(repeat)));
        id
    }

    fn with_value_of(
        &mut self,
        variable: &Access,
        write: impl FnOnce(&mut Self, Operand) -> Option<Operand>,
    ) -> Block {
        let scope = self.open();
        let current = self.read(variable);
        let value = write(self, current);
        Block { statements: self.close(scope), value }
    }

    /// A slice or a vector, as Rust code for a slice.
    pub fn as_slice(&self, list: &Access, is_changed: bool) -> TokenStream {
        let name = &list.tokens;
        match (self.tables.array_type(list.variable), is_changed) {
            (Some(_), true) => quote!(#name.as_mut_slice()),
            (Some(_), false) => quote!(#name.as_slice()),
            (None, true) => quote!(&mut #name[..]),
            (None, false) => quote!(&#name[..]),
        }
    }

    /// An operand as a part of Rust code.
    pub fn hole(&self, operand: Operand) -> Piece {
        Piece::Hole(Block { statements: Vec::new(), value: Some(operand) }, Usage::Plain, self.span)
    }

    /// Rust code that names these variables.
    pub fn rust(&mut self, pieces: Vec<Piece>, role: Role, mentions: Vec<VariableId>) -> Box<Rust> {
        for variable in &mentions {
            let variable = &mut self.tables.variables[variable.0];
            (variable.is_read, variable.is_lent) = (true, true);
        }
        Box::new(Rust { mentions, ..Rust::new(pieces, role, self.span) })
    }
}
