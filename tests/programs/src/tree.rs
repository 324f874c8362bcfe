//! The shape of a program.

/// A generated program.
pub struct Program {
    /// What it exercises.
    pub family: Family,
    /// How it gets its variables.
    pub style: Style,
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
}

/// How a program gets its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// From Rust, so that the macro does not know their types.
    Captured,
    /// As the parameters of a function.
    Declared,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Bool,
    Int,
    Real,
    Interval,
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
    Element {
        ty: Type,
        slice: usize,
        index: Box<Expr>,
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
    /// The number of elements to work on.
    Count,
    Read(Place),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Choose(Box<[Expr; 3]>),
    Call(Function, Vec<Expr>),
    Intersection(Place, Box<[Expr; 2]>),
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

/// Each is spelt as in the language, but for the last two.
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
    Constructor,
    /// A call of a Rust function that returns its argument.
    Identity,
}

pub enum Statement {
    Declare(Local, Expr),
    Assign(Place, Option<Operator>, Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    Loop(Box<Loop>),
    Break,
    Continue,
    Return,
}

/// `for (INT counter = start; test; counter += step) body`.
pub struct Loop {
    pub counter: Local,
    pub start: Expr,
    pub test: Expr,
    pub step: i64,
    pub body: Vec<Statement>,
}

impl Expr {
    pub fn binary(operator: Operator, x: Self, y: Self) -> Self {
        Self::Binary(operator, Box::new([x, y]))
    }

    pub fn local(local: Local) -> Self {
        Self::Read(Place::Local(local))
    }
}
