//! The checked program: typed statements of one operation each, in the order they take effect.

mod array;
mod assigned;
mod check;
mod cost;
pub mod derivatives;
mod effects;
mod element;
mod function;
mod indices;
mod kind;
mod lint;
pub mod operation;
mod place;
pub mod tokens;
mod verify;
mod walk;

pub use array::{
    ArrayEffect, ArrayType, ArrayVariable, Contents, HAS_ARRAYS, Shape, array_routine,
};
pub use assigned::read_unassigned;
pub use check::{Check, Need, Try};
pub use effects::Effects;
pub use element::{Access, Element, Index, Length, Naming, Part, Selector, Spelling};
pub use function::{
    Call, Callee, Function, NotInlined, OwnCall, Parameter, Passed, Passing, checked_name, is_own,
    own_type_name, twin_name,
};
pub use indices::index_elements;
pub use kind::Kind;
pub use lint::{Lint, Rounded};
pub use place::{Place, Step};
pub use walk::count_uses;

use operation::{Constant, Operation, Operator};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use std::collections::{HashMap, HashSet};

/// A result, computed once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub usize);

/// A declared variable, or a Rust place: a variable or a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoopId(pub usize);

pub struct Program {
    pub tables: Tables,
    pub constants: Vec<ConstantItem>,
    pub functions: Vec<Function>,
    pub body: Block,
    /// The variables that the Rust code after the macro sees.
    pub exports: Vec<Export>,
    pub derivatives: derivatives::Derivatives,
}

#[derive(Default)]
pub struct Tables {
    pub values: Vec<Kind>,
    pub variables: Vec<Variable>,
    /// The variable or slice that a value was read from. Filled by the planner.
    pub read_from: HashMap<ValueId, VariableId>,
    /// The values that are whole vectors or matrices.
    pub array_values: HashSet<ValueId>,
    /// The results of checked operations that are never empty.
    pub with_members: HashSet<ValueId>,
    pub lints: HashMap<ValueId, Vec<Lint>>,
    /// The parts of the elements of slices, by what they are a part of.
    parts: HashMap<(VariableId, Step), VariableId>,
    loops: usize,
}

pub struct Variable {
    /// For a slice, the type of its elements.
    pub kind: Kind,
    pub origin: Origin,
    /// Whether anything reads it other than through a value that it was given.
    pub is_read: bool,
    /// Whether Rust code has named it, and so may have kept a pointer to it.
    pub is_lent: bool,
    pub array: Option<ArrayVariable>,
}

impl Variable {
    /// The name that it starts with: `p` for `p.x`.
    pub fn root_name(&self) -> String {
        match &self.origin {
            Origin::Declared(name) => tokens::spelling(name),
            Origin::Rust(place) => place.root.text.clone(),
        }
    }
}

pub enum Origin {
    Declared(Ident),
    /// Owned by Rust code, which can see every write to it.
    Rust(Place),
}

pub struct Export {
    pub variable: VariableId,
    pub constant: bool,
    pub assigned: bool,
    pub used: bool,
}

/// A Rust `const` beside the functions.
pub struct ConstantItem {
    pub prefix: TokenStream,
    pub name: Ident,
    pub value: Constant,
    pub lints: Vec<Rounded>,
}

#[derive(Default)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub value: Option<Operand>,
}

#[derive(Clone, Copy)]
pub enum Operand {
    Value(ValueId),
    Constant(Constant),
}

pub enum Statement {
    /// Brings a variable into scope. It holds a dummy until it is assigned.
    Declare(VariableId),
    /// A name whose value is at hand already. It is kept for the editor's and rustc's sake.
    Mention(Access),
    Read(ValueId, Access),
    Assign(Access, Operand),
    /// `x.len()`, which a region takes if `x` turns out a slice.
    Length(ValueId, Length),
    Load(ValueId, Element),
    Store(Element, Operand),
    Compute(Compute),
    Check(Check),
    Try(Box<Try>),
    Rust(Box<Rust>),
    /// Made by the inliner.
    Call(Box<Call>),
    Block(Block),
    If(Box<If>),
    Loop(Box<Loop>),
    Jump(Jump),
    /// Made by the planner: panics if the operation would, but computes no interval.
    Rehearse(Compute),
    /// Made by the planner.
    Region(Box<Region>),
}

pub struct Compute {
    pub value: ValueId,
    pub operation: Operation,
    pub operands: Vec<Operand>,
    pub span: Span,
}

/// Rust code, which may do anything.
pub struct Rust {
    pub pieces: Vec<Piece>,
    pub role: Role,
    pub span: Span,
    /// The declared variables that it may read or change.
    pub mentions: Vec<VariableId>,
    /// If it is just a call of a function of this invocation.
    pub call: Option<OwnCall>,
    /// The positions of the functions whose twins it calls.
    pub calls_twins: Vec<usize>,
    /// The built-in function that its name may misspell.
    pub resembles: Option<&'static str>,
    pub on_arrays: Option<ArrayEffect>,
}

pub enum Role {
    Statement,
    Value(ValueId),
    /// The left side of `=`, or with an operator of `+=` and its kin.
    Target(Option<Operator>, Operand),
}

pub enum Piece {
    Tokens(TokenStream),
    Group(Delimiter, Span, Vec<Piece>),
    Element(Element),
    /// The value of a block of ours.
    Hole(Block, Usage, Span),
    /// A place or a value, for a `const` reference of a function's twin.
    Lent(Lent, Vec<Piece>),
    /// A call of a function's checked form, and where its fault goes.
    Fallible(Jump, Vec<Piece>),
}

#[derive(Clone, Copy)]
pub struct Lent {
    pub kind: Kind,
    pub span: Span,
    /// If the place is a whole variable.
    pub variable: Option<VariableId>,
}

#[derive(Clone, Copy)]
pub enum Usage {
    /// In its own Rust type.
    Plain,
    /// In the type of the parameter.
    Argument,
    Index,
}

pub struct If {
    pub condition: Condition,
    pub then: Block,
    pub otherwise: Block,
    /// Where the value of the arm goes.
    pub result: Option<ValueId>,
    pub span: Span,
}

pub enum Condition {
    /// The value of the block, a `BOOL`.
    Test(Block),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

pub struct Loop {
    pub id: LoopId,
    pub span: Span,
    pub tests_first: bool,
    pub condition: Option<Condition>,
    pub body: Block,
    pub step: Block,
}

#[derive(Clone, Copy)]
pub struct Jump {
    pub to: Destination,
    pub span: Span,
}

/// A loop of `None` is a Rust loop around the macro.
#[derive(Clone, Copy)]
pub enum Destination {
    Break(Option<LoopId>),
    Continue(Option<LoopId>),
    Return(Option<Operand>),
    /// Out of a function's checked form.
    Fault,
}

/// Statements that run under one switch of the rounding mode.
pub struct Region {
    pub body: Vec<Statement>,
    /// The values that later statements use.
    pub outputs: Vec<ValueId>,
    /// What keeps the statements after it out, if anything does.
    pub ended_by: Option<Obstacle>,
}

/// Why a statement cannot be in a region.
#[derive(Clone)]
pub struct Obstacle {
    pub cause: Cause,
    pub span: Span,
}

#[derive(Clone)]
pub enum Cause {
    RustCode,
    /// An element that is used as a condition, or as an integer other than an index.
    Element,
    Aliasing,
    Shadowing,
    /// A loop needs a value that Rust must compute from the region's result.
    Invariant,
}

impl Tables {
    pub fn kind(&self, operand: Operand) -> Kind {
        match operand {
            Operand::Value(value) => self.values[value.0],
            Operand::Constant(constant) => constant.kind(),
        }
    }

    pub fn new_value(&mut self, kind: Kind) -> ValueId {
        self.values.push(kind);
        ValueId(self.values.len() - 1)
    }

    pub fn new_variable(&mut self, kind: Kind, origin: Origin) -> VariableId {
        self.variables.push(Variable { kind, origin, is_read: false, is_lent: false, array: None });
        VariableId(self.variables.len() - 1)
    }

    pub fn new_loop(&mut self) -> LoopId {
        self.loops += 1;
        LoopId(self.loops - 1)
    }

    /// Goes on from an element of a Rust slice to a part of it.
    pub fn select(&mut self, element: &mut Element, selector: Selector) {
        let step = match &selector {
            Selector::Field(tokens) => Step::Field(tokens.to_string()),
            Selector::Index(_) => Step::Index,
            Selector::Length(_) => Step::Length,
        };
        let key = (element.column(), step);
        let variable = self.parts.get(&key).copied().unwrap_or_else(|| {
            let mut place = self.place(key.0).expect("only a Rust slice has parts").clone();
            place.steps.push(key.1.clone());
            self.new_variable(self.variable(key.0).kind, Origin::Rust(place))
        });
        self.parts.insert(key, variable);
        element.parts.push(Part { variable, selector });
    }

    /// Whether only rustc knows its type: it is neither declared nor a parameter.
    pub fn is_foreign(&self, id: VariableId) -> bool {
        self.place(id).is_some() && self.variable(id).kind == Kind::Unknown
    }

    /// Whether naming it may run a `Deref` or follow a raw pointer.
    pub fn may_hide_code(&self, id: VariableId) -> bool {
        self.is_foreign(id) && self.place(id).is_some_and(|place| !place.steps.is_empty())
    }

    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.0]
    }

    /// `None` for a declared variable.
    pub fn place(&self, id: VariableId) -> Option<&Place> {
        match &self.variable(id).origin {
            Origin::Declared(_) => None,
            Origin::Rust(place) => Some(place),
        }
    }
}

impl Rust {
    /// Code of which nothing more is known.
    pub fn new(pieces: Vec<Piece>, role: Role, span: Span) -> Self {
        let (mentions, call, calls_twins, resembles, on_arrays) = Default::default();
        Self { pieces, role, span, mentions, call, calls_twins, resembles, on_arrays }
    }
}

impl Piece {
    /// Whether a fault may leave it.
    pub fn is_fallible(&self) -> bool {
        match self {
            Self::Fallible(..) => true,
            Self::Group(_, _, pieces) | Self::Lent(_, pieces) => {
                pieces.iter().any(Self::is_fallible)
            }
            Self::Tokens(_) | Self::Element(_) | Self::Hole(..) => false,
        }
    }
}

impl Operand {
    /// The number, if it is a constant point other than 0.
    pub fn nonzero_point(self) -> Option<f64> {
        let Self::Constant(constant) = self else { return None };
        let interval = constant.interval()?;
        (interval.inf() == interval.sup() && interval.inf() != 0.0).then(|| interval.inf())
    }

    pub fn value(self) -> Option<ValueId> {
        match self {
            Self::Value(value) => Some(value),
            Self::Constant(_) => None,
        }
    }
}
