//! The types of places and expressions.

use crate::tree::{Expr, Function, Place, Routine, Type};

impl Place {
    pub fn ty(&self) -> Type {
        match *self {
            Self::Local(local) => local.ty,
            Self::Integer(_) => Type::Int,
            Self::Element(slice, _) => slice.ty,
            Self::Outer { ty, .. } | Self::Cell { ty, .. } | Self::Result { ty, .. } => ty,
        }
    }
}

impl Expr {
    /// The type of an expression that is no condition.
    pub fn number_type(&self, routines: &[Routine]) -> Type {
        use Function::*;
        let widest = |parts: &[Self], least| {
            parts.iter().map(|part| part.number_type(routines)).fold(least, Type::max)
        };
        match self {
            Self::Int(_) | Self::Length(_) => Type::Int,
            Self::Read(place) => place.ty(),
            Self::Negate(x) => x.number_type(routines),
            Self::Binary(_, parts) => widest(&parts[..], Type::Int),
            Self::Choose(parts) => widest(&parts[1..], Type::Int),
            Self::Invoke(call) => routines[call.routine].signature.result.expect("a result"),
            Self::Call(
                Pred | Succ | Sqr | Sqrt | Min | Max | Identity | Power | Root | Elementary(_),
                parts,
            ) => widest(parts, Type::Real),
            Self::Real(_) | Self::Call(Inf | Sup | Mid | Diam | Abs | Mig | Distance, _) => {
                Type::Real
            }
            Self::Call(..) | Self::Text(..) => Type::Interval,
            Self::Not(_) | Self::Intersection(..) => Type::Bool,
        }
    }
}
