//! Constant folding, by the runtime's own operations, so that it changes no result.

use super::{Constant, Operation, Operator};
use crate::ir::Kind;
use interval_runtime::expansion::{Literal, Power, checked};
use interval_runtime::{Interval, domain, real};

pub enum Unfoldable {
    /// Left to run time, which computes it or panics.
    Later,
    Overflow,
    ZeroDivisor,
}

impl Operation {
    pub fn fold(self, operands: &[Constant]) -> Result<Constant, Unfoldable> {
        match (self, operands) {
            (Self::Arithmetic(operator), &[Constant::Int(x), Constant::Int(y)]) => {
                integers(operator, x, y).map(Constant::Int)
            }
            (Self::Negate, &[Constant::Int(x)]) => integers(Operator::Sub, 0, x).map(Constant::Int),
            _ => self.fold_floats(operands).ok_or(Unfoldable::Later),
        }
    }

    /// Whether it is known to be defined and continuous on these constants.
    pub fn is_defined_on(self, operands: &[Constant]) -> bool {
        let sets: Option<Vec<_>> = operands.iter().map(|operand| operand.interval()).collect();
        let decoration = match (self, sets.as_deref(), operands.last()) {
            (Self::Arithmetic(Operator::Div), Some(&[x, y]), _) => Some(domain::div(x, y)),
            (Self::Function(function), Some(&[x]), _) => function.domain.map(|domain| domain(x)),
            (Self::Power, Some(&[x, y]), Some(last)) => {
                Some(checked::power(x, y, last.kind() == Kind::Interval))
            }
            (Self::Root, Some(&[x, _]), Some(&Constant::Int(n))) => Some(domain::root(x, n)),
            _ => None,
        };
        decoration.is_some_and(|decoration| !checked::is_fault(decoration))
    }

    fn fold_floats(self, operands: &[Constant]) -> Option<Constant> {
        let kinds: Vec<_> = operands.iter().map(|operand| operand.kind()).collect();
        let real = |at: usize| operands.get(at)?.real();
        let interval = |at: usize| operands.get(at)?.interval();
        let degree = match operands {
            [_, Constant::Int(n)] => Some(*n),
            _ => None,
        };
        if let Self::OfInterval(function) = self {
            return interval(0).map(function.fold);
        }
        Some(match self.result(&kinds) {
            Kind::Real => Constant::Real(match self {
                Self::Convert(_) => real(0)?,
                Self::Negate => -real(0)?,
                Self::Arithmetic(operator) => reals(operator, real(0)?, real(1)?)?,
                Self::Function(function) => (function.real)(real(0)?),
                Self::Power if degree.is_some() => real::powi(real(0)?, degree?),
                Self::Power => real::pow(real(0)?, real(1)?),
                Self::Distance => distance(operands[0], operands[1])?,
                Self::Root => real::root(real(0)?, degree?),
                _ => return None,
            }),
            Kind::Interval => Constant::Interval(match self {
                Self::Convert(_) => interval(0)?,
                Self::Negate => -interval(0)?,
                Self::Arithmetic(operator) => intervals(operator, interval(0)?, interval(1)?)?,
                Self::Function(function) => (function.interval)(interval(0)?),
                Self::OfIntervals(function) => (function.fold)(interval(0)?, interval(1)?),
                Self::Bounds | Self::Hull => Interval::try_new(real(0)?, real(1)?).ok()?,
                Self::SymHull => Interval::sym_hull(real(0).filter(|real| !real.is_nan())?),
                Self::Power if degree.is_some() => interval(0)?.powi(degree?),
                Self::Power => power(interval(0)?, operands[1])?,
                Self::Root => interval(0)?.root(degree?),
                _ => return None,
            }),
            _ => return None,
        })
    }
}

fn power(base: Interval, exponent: Constant) -> Option<Interval> {
    // An exponent that is no point panics at run time.
    let enclosure = exponent.interval()?;
    Some(match exponent {
        Constant::Real(real) => base.power(real),
        Constant::Literal { nearest, .. } => base.power(Literal { nearest, enclosure }),
        _ => base.power(enclosure),
    })
}

fn distance(x: Constant, y: Constant) -> Option<f64> {
    Some(match (x, y) {
        (Constant::Interval(a), Constant::Interval(b)) => a.distance(b),
        (Constant::Interval(a), r) | (r, Constant::Interval(a)) => a.distance_to(r.real()?),
        _ => real::distance(x.real()?, y.real()?),
    })
}

fn integers(operator: Operator, x: i64, y: i64) -> Result<i64, Unfoldable> {
    match operator {
        Operator::Div | Operator::Rem if y == 0 => return Err(Unfoldable::ZeroDivisor),
        Operator::Add => x.checked_add(y),
        Operator::Sub => x.checked_sub(y),
        Operator::Mul => x.checked_mul(y),
        Operator::Div => x.checked_div(y),
        Operator::Rem => x.checked_rem(y),
        Operator::Min => Some(x.min(y)),
        Operator::Max => Some(x.max(y)),
    }
    .ok_or(Unfoldable::Overflow)
}

macro_rules! arithmetic {
    ($name:ident: $type:ty, $min:path, $max:path) => {
        fn $name(operator: Operator, x: $type, y: $type) -> Option<$type> {
            Some(match operator {
                Operator::Add => x + y,
                Operator::Sub => x - y,
                Operator::Mul => x * y,
                Operator::Div => x / y,
                Operator::Min => $min(x, y),
                Operator::Max => $max(x, y),
                Operator::Rem => return None,
            })
        }
    };
}

arithmetic!(reals: f64, real::min, real::max);
arithmetic!(intervals: Interval, Interval::min, Interval::max);
