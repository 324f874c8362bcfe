//! The shape of a program.

use crate::elementary::Elementary;
use crate::memory::{Integer, Table};

/// A generated program.
pub struct Program {
    /// What it exercises.
    pub family: Family,
    /// How it gets its variables.
    pub style: Style,
    pub(crate) is_strict: bool,
    pub(crate) routines: Vec<Routine>,
    pub(crate) body: Vec<Statement>,
}

/// What a program exercises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Statements one after another.
    Straight,
    /// More live values than there are registers.
    Crowded,
    /// `if`, `?:` and `return`.
    Branching,
    /// Maps and reductions, most of which can run wide.
    Streaming,
    /// Any loops, with jumps, nesting and elements that iterations share.
    Looping,
    /// Functions of the same invocation.
    Calls,
    /// Fields of elements, and rows of rows.
    Records,
    /// Counted loops with branches, some of which guard against a fault.
    Masked,
    /// Steps, strides, and one slice at ranges that may overlap.
    Strides,
    /// Indices and truths in variables.
    Indices,
    /// Loops around reductions and recurrences.
    Nests,
    /// Elementary functions, powers and roots.
    Functions,
    /// `try` and `#![strict]`.
    Checked,
}

/// How a program gets its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// From Rust, so that the macro does not know their types.
    Captured,
    /// As the parameters of a function.
    Declared,
}

/// The language's types. A number converts to each later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Type {
    Bool,
    Int,
    Real,
    Interval,
}

/// `x0` or `p0`. A routine names its slice parameters likewise.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slice {
    pub ty: Type,
    pub number: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Local {
    pub number: usize,
    pub ty: Type,
}

#[derive(Clone)]
pub enum Place {
    Local(Local),
    /// `a0` or `r0`, which with `starred` is spelt `*a0`.
    Outer {
        ty: Type,
        number: usize,
        starred: bool,
    },
    Integer(Integer),
    Element(Slice, Box<Expr>),
    /// A field has only the column 0, which is not spelt.
    Cell {
        ty: Type,
        table: Table,
        row: Box<Expr>,
        column: Box<Expr>,
    },
    Result {
        ty: Type,
        index: usize,
    },
}

#[derive(Clone)]
pub enum Expr {
    Int(i64),
    Real(f64),
    /// A string literal with these bounds.
    Text(f64, f64),
    Length(Sequence),
    Invoke(Invocation),
    Read(Place),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Choose(Box<[Expr; 3]>),
    Call(Function, Vec<Expr>),
    Intersection(Place, Box<[Expr; 2]>),
}

/// What has a `len()`.
#[derive(Clone)]
pub enum Sequence {
    Slice(Slice),
    Table(Type, Table),
    Row(Type, Table, Box<Expr>),
}

/// A function that the program defines: `g0`, `g1`, ….
pub struct Routine {
    pub signature: Signature,
    pub body: Vec<Statement>,
}

#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
}

#[derive(Clone, Copy)]
pub enum Parameter {
    Value(Local),
    /// A value that says how many more times the routine calls itself.
    Depth(Local),
    ConstReference(Local),
    Reference(Local),
    ConstSlice(Slice),
    Slice(Slice),
}

#[derive(Clone)]
pub struct Invocation {
    pub routine: usize,
    pub arguments: Vec<Argument>,
}

#[derive(Clone)]
pub enum Argument {
    Scalar(Expr),
    Slice(Slice),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

/// Each is spelt as in the language, but for the last three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    AddBounds,
    SubBounds,
    MulBounds,
    DivBounds,
    Inf,
    Sup,
    Mid,
    Diam,
    Abs,
    Mig,
    Pred,
    Succ,
    Hull,
    SymHull,
    Distance,
    IAbs,
    Sqr,
    Sqrt,
    Power,
    Min,
    Max,
    Root,
    Elementary(Elementary),
    Constructor,
    /// A call of a Rust function that returns its argument.
    Identity,
}

pub enum Statement {
    Declare(Local, Expr),
    Assign(Place, Option<Operator>, Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    Loop(Box<Loop>),
    /// The body, and the handler.
    Try(Vec<Statement>, Vec<Statement>),
    Break,
    Continue,
    Return(Option<Expr>),
    Increment(Place),
    Invoke(Invocation),
}

/// `for (INT counter = start; test; counter += step) body`.
pub struct Loop {
    pub counter: Local,
    /// If not, the counter is declared before the loop and outlives it.
    pub declares_counter: bool,
    pub start: Expr,
    pub test: Expr,
    pub step: i64,
    pub body: Vec<Statement>,
}
