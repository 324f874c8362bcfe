//! Everything that computes a value from operands: the operators, and the built-in functions.

mod constant;
mod fold;
mod methods;
mod table;

pub use constant::Constant;
pub use fold::Unfoldable;
pub use methods::{Method, Stair, find_method};
pub use table::{BUILTINS, HULL, INTERSECTION, IS_EMPTY, NAMED_CONSTANTS};

use crate::ir::Kind;
use interval_runtime::{Decoration, Interval};

#[derive(Clone, Copy)]
pub enum Operation {
    Convert(Kind),
    Not,
    Negate,
    Arithmetic(Operator),
    Compare(Relation),
    Function(&'static Function),
    Method(&'static Method),
    OfInterval(&'static OfInterval),
    OfIntervals(&'static OfIntervals),
    /// `INTERVAL(lo, hi)`.
    Bounds,
    /// `Hull(x, y)` where a `REAL` may be infinite. Of two intervals it is [`HULL`].
    Hull,
    SymHull,
    Distance,
    Power,
    Root,
}

/// An operation in the wider type of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Less,
    /// `<` in checked code, where an unbounded interval lies inside nothing.
    BoundedLess,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
}

/// A function from `REAL` to `REAL` and from `INTERVAL` to `INTERVAL`.
pub struct Function {
    pub name: &'static str,
    /// Its name in the runtime's `real` module and on `Interval`.
    pub method: &'static str,
    pub real: fn(f64) -> f64,
    pub interval: fn(Interval) -> Interval,
    /// `None` if it is defined and continuous everywhere, or an operation on sets.
    pub domain: Option<fn(Interval) -> Decoration>,
    /// `None` if a region calls the runtime for it.
    pub recipe: Option<Algebraic>,
}

/// The [`Function`]s for which the back end has a recipe.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Algebraic {
    Pred,
    Succ,
    Sqr,
    Sqrt,
}

/// The recipe of an [`OfInterval`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Inf,
    Sup,
    Mid,
    Diam,
    Mag,
    Mig,
    IAbs,
    IsEmpty,
}

/// The recipe of an [`OfIntervals`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetOperation {
    Hull,
    Intersection,
}

/// A function of one `INTERVAL`.
pub struct OfInterval {
    pub name: &'static str,
    pub method: &'static str,
    pub result: Kind,
    pub fold: fn(Interval) -> Constant,
    pub recipe: Measure,
}

/// A function from two `INTERVAL`s to one.
pub struct OfIntervals {
    pub name: &'static str,
    pub method: &'static str,
    pub fold: fn(Interval, Interval) -> Interval,
    pub recipe: SetOperation,
}

/// One overload of a name that a program can call.
pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parameter {
    /// Converted to this type.
    Is(Kind),
    /// Any number, whose type picks the overload.
    Number,
    /// A `REAL` that becomes a point.
    Point,
    /// A variable that receives a result.
    Variable,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Apply(Operation),
    /// The argument itself, once converted.
    Identity,
    Reciprocal,
    Intersection,
}

pub fn is_function(name: &str) -> bool {
    BUILTINS.iter().any(|builtin| builtin.name == name)
}

impl Operation {
    /// The type of the result, for operands that the checker has accepted.
    pub fn result(self, operands: &[Kind]) -> Kind {
        let widest = |start| operands.iter().copied().fold(start, Kind::widest);
        match self {
            Self::Convert(kind) => kind,
            Self::Not | Self::Compare(_) => Kind::Bool,
            Self::Negate | Self::Arithmetic(_) => widest(Kind::Int),
            Self::Function(_) | Self::Root => operands[0].widest(Kind::Real),
            Self::Power => widest(Kind::Real),
            Self::Method(method) => method.result,
            Self::OfInterval(function) => function.result,
            Self::OfIntervals(_) | Self::Bounds | Self::Hull | Self::SymHull => Kind::Interval,
            Self::Distance => Kind::Real,
        }
    }

    /// Whether the gate can keep it from panicking, so that it may run too early or in vain.
    pub fn can_go_ahead(self) -> bool {
        !matches!(self, Self::Bounds)
    }

    /// Whether an empty operand is no fault in checked code.
    pub fn takes_empty(self) -> bool {
        match self {
            Self::OfInterval(function) => function.recipe == Measure::IsEmpty,
            _ => matches!(self, Self::Convert(_)),
        }
    }

    /// Whether its result may be empty although it is defined on its operands.
    pub fn may_give_empty(self) -> bool {
        match self {
            Self::OfIntervals(function) => function.recipe == SetOperation::Intersection,
            Self::Function(function) => function.recipe == Some(Algebraic::Pred),
            _ => false,
        }
    }

    /// As a program spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Convert(_) => "conversion",
            Self::Not => "!",
            Self::Negate => "negation",
            Self::Arithmetic(operator) => operator.symbol(),
            Self::Compare(relation) => relation.symbol(),
            Self::Function(function) => function.name,
            Self::Method(method) => method.name,
            Self::OfInterval(function) => function.name,
            Self::OfIntervals(function) => function.name,
            Self::Bounds => "INTERVAL",
            Self::Hull => "Hull",
            Self::SymHull => "SymHull",
            Self::Distance => "Distance",
            Self::Power => "Power",
            Self::Root => "Root",
        }
    }
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
            Self::Min => "Min",
            Self::Max => "Max",
        }
    }
}

impl Relation {
    /// The same test with its sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less | Self::BoundedLess => Self::Greater,
            Self::LessEqual => Self::GreaterEqual,
            Self::Greater => Self::Less,
            Self::GreaterEqual => Self::LessEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less | Self::BoundedLess => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
        }
    }
}
