//! The elementary functions. Most are not tightest, so no oracle gives their bits. The runtime
//! does, whose own tests compare it with the oracle.

use crate::Fault;
use crate::value::Value;
use interval_runtime::{Interval, real};

/// Each is spelt as in the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Tanh,
    ArcSin,
    ArCosh,
}

fn on_runtime(x: Value, function: impl FnOnce(Interval) -> Interval) -> Result<Value, Fault> {
    let image = function(of_runtime(x)?);
    let bounds = oracle::Interval::try_new(image.inf(), image.sup()).filter(|_| !image.is_empty());
    Ok(Value::Interval(bounds.unwrap_or(oracle::Interval::EMPTY)))
}

fn of_runtime(x: Value) -> Result<Interval, Fault> {
    let x = x.interval()?;
    Ok(if x.is_empty() { Interval::EMPTY } else { Interval::new(x.inf(), x.sup()) })
}

impl Elementary {
    pub fn apply(self, x: Value) -> Result<Value, Fault> {
        let (on_real, on_interval): (fn(_) -> _, fn(_) -> _) = match self {
            Self::Exp => (real::exp, Interval::exp),
            Self::Log => (real::log, Interval::log),
            Self::Sin => (real::sin, Interval::sin),
            Self::Cos => (real::cos, Interval::cos),
            Self::Tan => (real::tan, Interval::tan),
            Self::Tanh => (real::tanh, Interval::tanh),
            Self::ArcSin => (real::arc_sin, Interval::arc_sin),
            Self::ArCosh => (real::ar_cosh, Interval::ar_cosh),
        };
        if x.is_interval() {
            on_runtime(x, on_interval)
        } else {
            Ok(Value::Real(on_real(x.real())))
        }
    }
}

pub fn root(x: Value, n: i64) -> Result<Value, Fault> {
    if x.is_interval() {
        on_runtime(x, |x| x.root(n))
    } else {
        Ok(Value::Real(real::root(x.real(), n)))
    }
}

/// A whole exponent takes a negative base, unless it is an interval.
pub fn power(x: Value, y: Value) -> Result<Value, Fault> {
    if !x.is_interval() && !y.is_interval() {
        return Ok(Value::Real(real::pow(x.real(), y.real())));
    }
    let exponent = of_runtime(y)?;
    on_runtime(x, |x| match y {
        Value::Int(n) => x.powi(n),
        Value::Real(r) if r.abs() >= 2_f64.powi(63) => x.iabs().pow(exponent),
        Value::Real(r) if r.fract() == 0.0 => x.powi(r as i64),
        _ => x.pow(exponent),
    })
}
