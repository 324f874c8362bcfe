//! The interpreter's values, and the overloads of each operation.

use crate::tree::{Function, Operator, Type};
use crate::{Fault, elementary};
use oracle::{Interval, real};

#[derive(Clone, Copy, Debug)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Real(f64),
    Interval(Interval),
}

impl Value {
    pub fn int(self) -> i64 {
        let Self::Int(int) = self else { panic!("{self:?} is no INT") };
        int
    }

    pub fn real(self) -> f64 {
        if let Self::Real(real) = self { real } else { self.int() as f64 }
    }

    pub fn interval(self) -> Result<Interval, Fault> {
        match self {
            Self::Interval(interval) => Ok(interval),
            _ => Interval::try_new(self.real(), self.real()).ok_or(Fault::Panic),
        }
    }

    pub fn is_interval(self) -> bool {
        matches!(self, Self::Interval(_))
    }

    fn infinity(self) -> Option<f64> {
        let Self::Real(real) = self else { return None };
        real.is_infinite().then_some(real)
    }

    pub fn convert(self, ty: Type) -> Result<Self, Fault> {
        match ty {
            Type::Bool | Type::Int => Ok(self),
            Type::Real => Ok(Self::Real(self.real())),
            Type::Interval => self.interval().map(Self::Interval),
        }
    }

    pub fn map(self, on_real: fn(f64) -> f64, on_interval: fn(Interval) -> Interval) -> Self {
        match self {
            Self::Interval(interval) => Self::Interval(on_interval(interval)),
            _ => Self::Real(on_real(self.real())),
        }
    }
}

macro_rules! arithmetic {
    ($operator:expr, $x:expr, $y:expr, $wrap:path, $otherwise:expr) => {
        match $operator {
            Operator::Add => $wrap($x + $y),
            Operator::Sub => $wrap($x - $y),
            Operator::Mul => $wrap($x * $y),
            Operator::Div => $wrap($x / $y),
            Operator::Equal => Value::Bool($x == $y),
            Operator::NotEqual => Value::Bool($x != $y),
            _ => $otherwise,
        }
    };
}

fn on_integers(operator: Operator, m: i64, n: i64) -> Option<Value> {
    Some(match operator {
        Operator::Add => Value::Int(m.checked_add(n)?),
        Operator::Sub => Value::Int(m.checked_sub(n)?),
        Operator::Mul => Value::Int(m.checked_mul(n)?),
        Operator::Div => Value::Int(m.checked_div(n)?),
        Operator::Rem => Value::Int(m.checked_rem(n)?),
        Operator::Less => Value::Bool(m < n),
        Operator::LessEqual => Value::Bool(m <= n),
        Operator::Greater => Value::Bool(m > n),
        Operator::GreaterEqual => Value::Bool(m >= n),
        Operator::Equal => Value::Bool(m == n),
        Operator::NotEqual => Value::Bool(m != n),
        Operator::And | Operator::Or => unreachable!("these take conditions"),
    })
}

pub fn binary(operator: Operator, x: Value, y: Value) -> Result<Value, Fault> {
    let ordered = |r: f64, s: f64| match operator {
        Operator::Less => Value::Bool(r < s),
        Operator::LessEqual => Value::Bool(r <= s),
        Operator::Greater => Value::Bool(r > s),
        _ => Value::Bool(r >= s),
    };
    Ok(match (x, y) {
        (Value::Int(m), Value::Int(n)) => on_integers(operator, m, n).ok_or(Fault::Panic)?,
        (_, Value::Interval(_))
            if x.infinity().is_some()
                && matches!(operator, Operator::Less | Operator::LessEqual) =>
        {
            Value::Bool(false)
        }
        _ if x.is_interval() || y.is_interval() => {
            let (a, b) = (x.interval()?, y.interval()?);
            let inside = if operator == Operator::Less { a.interior(b) } else { a.subset(b) };
            arithmetic!(operator, a, b, Value::Interval, Value::Bool(inside))
        }
        _ => arithmetic!(operator, x.real(), y.real(), Value::Real, ordered(x.real(), y.real())),
    })
}

pub fn call(function: Function, arguments: &[Value]) -> Result<Value, Fault> {
    let (x, y) = (arguments[0], arguments[arguments.len() - 1]);
    let measure = |of: fn(Interval) -> f64| x.interval().map(of).map(Value::Real);
    let points = |operator| binary(operator, x.convert(Type::Interval)?, y);
    let between = |r, s| Interval::try_new(r, s).map(Value::Interval).ok_or(Fault::Panic);
    let extend = |a: Interval, r: f64| between(a.inf().min(r), a.sup().max(r));
    let on_reals = !x.is_interval() && !y.is_interval();
    match function {
        Function::AddBounds => points(Operator::Add),
        Function::SubBounds => points(Operator::Sub),
        Function::MulBounds => points(Operator::Mul),
        Function::DivBounds => points(Operator::Div),
        Function::Inf => measure(Interval::inf),
        Function::Sup => measure(Interval::sup),
        Function::Mid => measure(Interval::mid),
        Function::Diam => measure(Interval::diam),
        Function::Abs => measure(Interval::abs),
        Function::Mig => measure(Interval::mig),
        Function::Pred => Ok(x.map(real::pred, Interval::pred)),
        Function::Succ => Ok(x.map(real::succ, Interval::succ)),
        Function::Sqr => Ok(x.map(real::sqr, Interval::sqr)),
        Function::Sqrt => Ok(x.map(real::sqrt, Interval::sqrt)),
        Function::IAbs => Ok(Value::Interval(x.interval()?.iabs())),
        Function::Power => match (x, y) {
            (Value::Interval(a), Value::Int(n @ -1..=4)) => Ok(Value::Interval(a.powi(n))),
            _ => elementary::power(x, y),
        },
        Function::Root => elementary::root(x, y.int()),
        Function::Elementary(function) => function.apply(x),
        Function::Hull => match (x.infinity(), y.infinity()) {
            (None, None) => Ok(Value::Interval(x.interval()?.hull(y.interval()?))),
            (Some(r), Some(s)) => between(r, s),
            (Some(r), None) => extend(y.interval()?, r),
            (None, Some(r)) => extend(x.interval()?, r),
        },
        Function::SymHull => between(-x.real(), x.real()),
        Function::Constructor => between(x.real(), y.real()),
        Function::Min if on_reals => Ok(Value::Real(real::min(x.real(), y.real()))),
        Function::Max if on_reals => Ok(Value::Real(real::max(x.real(), y.real()))),
        Function::Min => Ok(Value::Interval(x.interval()?.min(y.interval()?))),
        Function::Max => Ok(Value::Interval(x.interval()?.max(y.interval()?))),
        Function::Distance => Ok(Value::Real(match (x, y) {
            (Value::Interval(a), Value::Interval(b)) => a.distance(b),
            (Value::Interval(a), r) | (r, Value::Interval(a)) => a.distance_to(r.real()),
            _ => real::distance(x.real(), y.real()),
        })),
        Function::Identity => Ok(x),
    }
}
