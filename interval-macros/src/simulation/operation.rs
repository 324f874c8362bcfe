//! Each operation, by the calls that the plain form makes on the runtime.

use super::datum::{Datum, Step, Stop, caught};
use crate::ir::operation::{Operation, Operator, Relation};
use crate::ir::{Kind, Operand};
use interval_runtime::expansion::{
    Above, Arithmetic, Distance, Equality, Extended, IntOperations, Literal, Power, Signed, Within,
    checked,
};
use interval_runtime::{Decoration, Interval, domain, real};

macro_rules! into_datum {
    ($($variant:ident: $type:ty),*) => {$(
        impl From<$type> for Datum {
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}
into_datum!(Bool: bool, Int: i128, Real: f64, Interval: Interval);

/// Evaluates `$body` with each name in its own Rust type, which is among its variants.
macro_rules! typed {
    (=> $body:expr) => { Datum::from(caught(|| $body)?) };
    ($x:ident: $($variant:ident)|+ $(, $($rest:tt)*)?) => {
        typed!(@each $x [$($variant)+] [$($($rest)*)?])
    };
    (@each $x:ident [$($variant:ident)+] $rest:tt) => {
        match $x {
            $(Datum::$variant($x) => typed!(@rest $rest),)+
            _ => return Err(Stop::IllTyped),
        }
    };
    (@rest [$($rest:tt)*]) => { typed!($($rest)*) };
}

macro_rules! numbers {
    ($x:ident, $y:ident => $body:expr) => {
        typed!($x: Int | Real | Interval, $y: Int | Real | Interval, => $body)
    };
}

pub fn apply(operation: Operation, operands: &[Datum]) -> Step<Datum> {
    let on_sets = operands.iter().any(|operand| operand.is_interval());
    let settled = |at: usize| match operands[at.min(operands.len() - 1)] {
        literal @ Datum::Literal { .. } if on_sets || matches!(operation, Operation::Hull) => {
            literal.convert(Kind::Interval)
        }
        other => other.convert(other.kind()),
    };
    let (x, y) = (settled(0)?, settled(1)?);
    Ok(match operation {
        Operation::Convert(kind) => operands[0].convert(kind)?,
        Operation::Not => typed!(x: Bool, => !x),
        Operation::Negate => typed!(x: Int | Real | Interval, => x.negate()),
        Operation::Arithmetic(operator) => arithmetic(operator, x, y)?,
        Operation::Compare(relation) => compare(relation, x, y)?,
        Operation::Function(function) if on_sets => typed!(x: Interval, => (function.interval)(x)),
        Operation::Function(function) => (function.real)(x.real()?).into(),
        Operation::Method(method) => self::method(method.name, operands)?,
        Operation::OfInterval(function) => (function.fold)(x.interval()?).into(),
        Operation::OfIntervals(function) => (function.fold)(x.interval()?, y.interval()?).into(),
        Operation::Bounds => typed!(x: Real, y: Real, => Interval::new(x, y)),
        Operation::SymHull => typed!(x: Real, => Interval::sym_hull(x)),
        Operation::Hull => numbers!(x, y => Extended::hull(x, y)),
        Operation::Distance => numbers!(x, y => Distance::distance(x, y)),
        Operation::Power => match operands[1] {
            Datum::Literal { nearest, enclosure } => {
                typed!(x: Int | Real | Interval, => x.power(Literal { nearest, enclosure }))
            }
            _ => numbers!(x, y => x.power(y)),
        },
        Operation::Root if on_sets => typed!(x: Interval, y: Int, => x.root(y.narrow())),
        Operation::Root => {
            let x = x.real()?;
            typed!(y: Int, => real::root(x, y.narrow()))
        }
    })
}

fn arithmetic(operator: Operator, x: Datum, y: Datum) -> Step<Datum> {
    Ok(match operator {
        Operator::Add => numbers!(x, y => Arithmetic::add(x, y)),
        Operator::Sub => numbers!(x, y => Arithmetic::sub(x, y)),
        Operator::Mul => numbers!(x, y => Arithmetic::mul(x, y)),
        Operator::Div => numbers!(x, y => Arithmetic::div(x, y)),
        Operator::Min => numbers!(x, y => Arithmetic::min(x, y)),
        Operator::Max => numbers!(x, y => Arithmetic::max(x, y)),
        Operator::Rem => typed!(x: Int, y: Int, => x.remainder(y)),
    })
}

fn compare(relation: Relation, x: Datum, y: Datum) -> Step<Datum> {
    macro_rules! within {
        ($method:ident) => {
            if x.is_interval() {
                typed!(x: Interval, y: Interval, => Within::$method(x, y))
            } else {
                typed!(x: Int | Real, y: Int | Real | Interval, => Within::$method(x, y))
            }
        };
    }
    Ok(match (relation, x, y) {
        (Relation::Equal, Datum::Bool(x), Datum::Bool(y)) => (x == y).into(),
        (Relation::NotEqual, Datum::Bool(x), Datum::Bool(y)) => (x != y).into(),
        (Relation::Equal, ..) => numbers!(x, y => x.equal(y)),
        (Relation::NotEqual, ..) => numbers!(x, y => x.unequal(y)),
        (Relation::Less, ..) => within!(less),
        (Relation::BoundedLess, ..) => within!(bounded_less),
        (Relation::LessEqual, ..) => within!(less_equal),
        (Relation::Greater, ..) => typed!(x: Int | Real, y: Int | Real, => x.greater(y)),
        (Relation::GreaterEqual, ..) => typed!(x: Int | Real, y: Int | Real, => x.greater_equal(y)),
    })
}

/// Calls the function of `$owner` with this name, on as many intervals as its list names.
macro_rules! by_name {
    ($name:expr, $operands:ident, $owner:ident; $($arguments:tt: $($function:ident)*;)*) => {
        match $name {
            $($(stringify!($function) => by_name!(@call $owner::$function, $operands $arguments),)*)*
            other => return Err(Stop::UnknownRust(other.to_owned())),
        }
    };
    (@call $function:path, $operands:ident [$($at:literal)*]) => {
        $function($($operands[$at].interval()?),*).into()
    };
}

fn method(name: &str, operands: &[Datum]) -> Step<Datum> {
    if name == "contains" {
        return Ok(operands[0].interval()?.contains(operands[1].real()?).into());
    }
    Ok(by_name! {
        name, operands, Interval;
        [0]: floor ceil trunc sign round round_ties_even log2 ln_1p exp2 exp10 exp_m1 erf erfc;
        [0]: rad is_entire is_singleton is_common;
        [0 1]: atan2 hypot cancel_minus cancel_plus;
        [0 1]: less strict_less precedes strict_precedes disjoint;
        [0 1 2]: mul_add;
    })
}

/// Whether the operation is on intervals, and not defined and continuous on all of them.
pub fn leaves_domain(operation: Operation, named: &[Operand], operands: &[Datum]) -> Step<bool> {
    let name = operation.domain(named).filter(|_| operands.iter().any(|each| each.is_interval()));
    let Some(name) = name else { return Ok(false) };
    // The empty set has no point outside a domain.
    if has_empty(operands) {
        return Ok(false);
    }
    let x = operands[0].interval()?;
    let decoration: Decoration = match (operation, operands) {
        (Operation::Power, &[_, y]) => checked::power(x, y.interval()?, y.is_interval()),
        (Operation::Root, &[_, n]) => domain::root(x, n.finish()?.int()? as i64),
        (Operation::Function(function), _) => function.domain.ok_or(Stop::IllTyped)?(x),
        _ => by_name! {
            name, operands, domain;
            [0]: floor ceil trunc sign round round_ties_even log2 ln_1p;
            [0 1]: div atan2;
        },
    };
    Ok(checked::is_fault(decoration))
}

pub fn has_empty(operands: &[Datum]) -> bool {
    operands.iter().any(|x| matches!(x, Datum::Interval(set) if set.is_empty()))
}
