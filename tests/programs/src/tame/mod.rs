//! Programs shaped like those that the compiler inlines or widens, with small bodies that hold
//! nothing to end a region. Each family draws an outline, and `terms` fills it in.

mod calls;
mod checked;
mod functions;
mod indices;
mod masked;
mod nests;
mod records;
mod routines;
mod strides;
mod terms;

use crate::tree::{
    Expr, Family, Local, Loop, Operator, Place, Program, Routine, Slice, Statement, Style, Type,
};
use oracle::Generator;

const X0: Slice = Slice { ty: Type::Interval, number: 0 };
const X1: Slice = Slice { ty: Type::Interval, number: 1 };
const X2: Slice = Slice { ty: Type::Interval, number: 2 };
const P0: Slice = Slice { ty: Type::Real, number: 0 };
const P1: Slice = Slice { ty: Type::Real, number: 1 };

const fn outer(ty: Type, number: usize) -> Place {
    Place::Outer { ty, number, starred: false }
}

/// Writes the statements of a family's program. Its variants take turns by the program's number.
pub type Outline = fn(&mut Author, usize) -> Vec<Statement>;

pub struct Author {
    random: Generator,
    style: Style,
    declared: usize,
    routines: Vec<Routine>,
    scope: Scope,
    /// Declared at the start of the program, and copied to the results at its end.
    inspected: Vec<Local>,
    has_functions: bool,
    checking: checked::Checking,
}

/// What the statements being written may use.
#[derive(Clone, Default)]
struct Scope {
    reads: Vec<Place>,
    writes: Vec<Place>,
    shared_slices: Vec<Slice>,
    mutable_slices: Vec<Slice>,
    may_branch: bool,
    may_call: bool,
}

/// `for (counter = start; counter relation end; counter += step)`.
struct Range {
    start: Expr,
    relation: Operator,
    end: Expr,
    step: i64,
}

impl Range {
    fn up(start: impl Into<Expr>, end: impl Into<Expr>) -> Self {
        Self { start: start.into(), relation: Operator::Less, end: end.into(), step: 1 }
    }

    fn down_from(start: Expr) -> Self {
        Self { start, relation: Operator::GreaterEqual, end: Expr::Int(0), step: -1 }
    }
}

pub fn program(family: Family, outline: Outline, number: usize, mut random: Generator) -> Program {
    // No parameter can hold a record.
    let is_declared = family != Family::Records && random.below(2) == 0;
    let style = if is_declared { Style::Declared } else { Style::Captured };
    let reads = vec![outer(Type::Interval, 0), outer(Type::Real, 0)];
    let scope = Scope { reads, ..Scope::default() };
    let mut author = Author {
        random,
        style,
        declared: 0,
        routines: Vec::new(),
        scope,
        inspected: Vec::new(),
        has_functions: false,
        checking: Default::default(),
    };
    let statements = outline(&mut author, number);

    let declarations = author.inspected.iter().map(|&local| match local.ty {
        Type::Int => Statement::Declare(local, Expr::Int(-7)),
        ty => Statement::Declare(local, outer(ty, 3).into()),
    });
    let copies = (author.inspected.iter().enumerate())
        .map(|(index, &local)| Place::Result { ty: local.ty.max(Type::Real), index }.set(local));
    let body = declarations.chain(statements).chain(copies).collect();
    Program { family, style, is_strict: author.checking.is_strict, routines: author.routines, body }
}

impl Author {
    fn one_in(&mut self, n: usize) -> bool {
        self.random.below(n) == 0
    }

    fn any<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.below(items.len())].clone()
    }

    fn number_type(&mut self) -> Type {
        if self.one_in(5) { Type::Real } else { Type::Interval }
    }

    fn new_local(&mut self, ty: Type) -> Local {
        self.declared += 1;
        Local { number: self.declared, ty }
    }

    fn inspected_local(&mut self, ty: Type) -> Local {
        let local = self.new_local(ty);
        self.inspected.push(local);
        local
    }

    /// A variable that outlives the loops: a declared one, or Rust's, which a panic leaves to see.
    fn accumulator(&mut self, ty: Type) -> Place {
        if self.one_in(2) { Place::Local(self.inspected_local(ty)) } else { outer(ty, 1) }
    }

    /// Declares a variable, which later statements of the scope may read and assign.
    fn temporary(&mut self, ty: Type) -> Statement {
        let (value, local) = (self.term(ty, 2), self.new_local(ty));
        self.scope.reads.push(Place::Local(local));
        self.scope.writes.push(Place::Local(local));
        Statement::Declare(local, value)
    }

    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let around = self.scope.clone();
        let written = write(self);
        self.scope = around;
        written
    }

    /// A loop whose counter sometimes outlives it.
    fn repeat(
        &mut self,
        range: Range,
        body: impl FnOnce(&mut Self, Local) -> Vec<Statement>,
    ) -> Statement {
        let counter = if self.one_in(4) {
            self.inspected_local(Type::Int)
        } else {
            self.new_local(Type::Int)
        };
        self.repeat_with(counter, range, body)
    }

    fn repeat_with(
        &mut self,
        counter: Local,
        Range { start, relation, end, step }: Range,
        body: impl FnOnce(&mut Self, Local) -> Vec<Statement>,
    ) -> Statement {
        let declares_counter = !self.inspected.contains(&counter);
        let test = Expr::binary(relation, counter, end);
        let body = self.scoped(|author| body(author, counter));
        let body = self.maybe_tried(body);
        Statement::Loop(Box::new(Loop { counter, declares_counter, start, test, step, body }))
    }
}
