//! The program as written.

use crate::ir::operation::{Operator, Relation};
use crate::ir::{Kind, Shape};
pub use crate::ir::{Parameter, Passing};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::HashSet;

#[derive(Default)]
pub struct Program {
    pub exact_literals: bool,
    pub reals: Reals,
    pub strict: bool,
    /// Whether it names the type of a vector or a matrix.
    pub has_arrays: bool,
    pub functions: Vec<Function>,
    /// Whether anything in it is, or is meant as, an item: the macro may then stand among items.
    pub has_items: bool,
    pub statements: Vec<Statement>,
    /// The `const` declarations among the statements.
    pub constants: Vec<ConstantHeading>,
    /// A last expression without `;`.
    pub value: Option<Expr>,
}

/// What becomes of `REAL` arithmetic that goes into an interval.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Reals {
    /// It rounds, with a warning.
    #[default]
    Doubtful,
    /// `#![rounded_reals]`.
    Rounded,
    /// `#![exact_reals]`.
    Exact,
}

/// What stands before a `const` declaration that may be an item.
pub struct ConstantHeading {
    /// Of the declaration, in [`Program::statements`].
    pub position: usize,
    pub prefix: TokenStream,
    /// It has an attribute, a visibility or `static`, so it can only be an item.
    pub is_marked: bool,
}

pub struct Function {
    /// Attributes, doc comments and visibility, passed on as they are.
    pub prefix: TokenStream,
    /// `None` for `VOID`.
    pub result: Option<Kind>,
    pub result_shape: Option<Shape>,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    pub body: Vec<Statement>,
    /// The words of the body that may name variables.
    pub words: HashSet<String>,
}

pub enum Statement {
    Declare(Declaration),
    Expr(Expr),
    Block(Vec<Statement>),
    If(Box<If>),
    Loop(Box<Loop>),
    Try(Try),
    Break(Span),
    Continue(Span),
    Return(Span, Option<Expr>),
}

pub struct Declaration {
    pub name: Ident,
    /// `Unknown` only after an error.
    pub kind: Kind,
    pub constant: bool,
    pub initialiser: Option<Expr>,
    /// If it is a vector or a matrix of that kind.
    pub array: Option<ArrayDeclaration>,
}

#[derive(Clone, Copy)]
pub struct ArrayDeclaration {
    pub shape: Shape,
    pub binding: Binding,
}

#[derive(Clone, Copy)]
pub enum Binding {
    /// `v = x`.
    Copy,
    /// `v`, or `v(…)`, whose arguments are in a [`Form::Construct`].
    Constructed,
    /// `&v = x`.
    Reference,
}

pub struct If {
    pub condition: Expr,
    pub then: Vec<Statement>,
    pub otherwise: Vec<Statement>,
}

pub struct Try {
    pub keyword: Span,
    pub body: Vec<Statement>,
    pub handler: Vec<Statement>,
}

/// `for`, `while` or `do`. The first part of a `for` stands before it, in a block.
pub struct Loop {
    pub keyword: Span,
    pub tests_first: bool,
    pub condition: Option<Expr>,
    pub step: Vec<Statement>,
    pub body: Vec<Statement>,
}

pub struct Expr {
    /// The token that an error about the whole expression points at.
    pub span: Span,
    pub form: Form,
}

pub enum Form {
    Number(Number),
    Text(String),
    Bool(bool),
    Unary(Unary, Box<Expr>),
    /// Operators applied from left to right. A long sum is one flat node, not a deep tree.
    Chain(Box<Expr>, Vec<Link>),
    Conditional(Box<[Expr; 3]>),
    Assign(Box<Assignment>),
    /// A built-in function.
    Call(String, Vec<Expr>),
    /// `INTERVAL(…)`, `REAL(…)` and the like, and `… as f64`.
    Construct(Kind, Vec<Expr>),
    Rust(Box<Rust>),
    /// Stands in for what failed to parse.
    Broken,
}

pub struct Number {
    pub value: Magnitude,
    /// Rust would not read this spelling as a number.
    pub only_cpp: bool,
}

pub enum Magnitude {
    Int(i64),
    Real { nearest: f64, digits: String },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Plus,
    Minus,
    Not,
}

pub struct Link {
    pub operator: Binary,
    pub span: Span,
    pub operand: Expr,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Arithmetic(Operator),
    Compare(Relation),
    And,
    Or,
}

pub struct Assignment {
    pub target: Expr,
    pub effect: Effect,
}

pub enum Effect {
    /// `=`, or with an operator `+=` and its kin.
    Set(Option<Operator>, Expr),
    /// `++` and `--`.
    Step { operator: Operator, postfix: bool },
}

/// A name, with any fields, indices and calls after it, and any `*` before it.
pub struct Rust {
    pub derefs: Vec<TokenStream>,
    pub head: Head,
    pub suffixes: Vec<Suffix>,
    /// For `(double)(x)`, which casts or calls a Rust function.
    pub may_cast_to: Option<Kind>,
}

pub enum Head {
    Name(Ident),
    Path(Vec<Ident>, TokenStream),
    /// An expression in parentheses.
    Inner(Expr),
    /// What stands before or ends with a method that may be ours. It has no parentheses.
    Receiver(Expr),
    /// A macro call, a block, or other Rust that the macro does not look into.
    Verbatim(TokenStream),
}

pub enum Suffix {
    Field(TokenStream),
    Index(Span, Argument),
    Call(Span, Vec<Argument>),
    /// `?`, `.await`, `::<T>` and `as T`.
    Verbatim(TokenStream),
}

/// An argument or an index, which may be in either language.
pub enum Argument {
    Parsed(Expr, TokenStream),
    Tuple(Span, Vec<Argument>),
    /// `&mut x[i]` or `i..n`: parts in either language, side by side.
    Sequence(Vec<Argument>),
    Verbatim(TokenStream),
}

impl Function {
    /// The type of its result, whose kind is `kind`, for messages.
    pub fn describe_result(&self, kind: Kind) -> String {
        self.result_shape.map_or_else(|| kind.to_string(), |shape| shape.of(kind).to_string())
    }
}

impl Expr {
    /// `TRUE` or `1`, as the condition of an endless loop.
    pub fn is_always_true(&self) -> bool {
        matches!(
            self.form,
            Form::Bool(true) | Form::Number(Number { value: Magnitude::Int(1..), .. })
        )
    }
}

impl Rust {
    /// The identifier, if this is nothing more.
    pub fn name(&self) -> Option<&Ident> {
        match &self.head {
            Head::Name(name) if self.derefs.is_empty() && self.suffixes.is_empty() => Some(name),
            _ => None,
        }
    }
}
