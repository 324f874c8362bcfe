//! Where checked arithmetic faults, by the language reference.

use crate::Fault;
use crate::elementary::Elementary;
use crate::tree::{Function, Operator};
use crate::value::Value;
use oracle::Interval;

fn require(holds: bool) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::Domain) }
}

fn lacks_zero(x: Interval) -> bool {
    x.inf() > 0.0 || x.sup() < 0.0
}

pub fn members(operands: &[Value]) -> Result<(), Fault> {
    require(!operands.iter().any(|x| matches!(x, Value::Interval(set) if set.is_empty())))
}

pub fn of_operator(operator: Operator, x: Value, y: Value) -> Result<(), Fault> {
    members(&[x, y])?;
    if operator == Operator::Div && (x.is_interval() || y.is_interval()) {
        x.interval()?;
        require(lacks_zero(y.interval()?))?;
    }
    Ok(())
}

pub fn of_function(function: Function, operands: &[Value]) -> Result<(), Fault> {
    members(operands)?;
    let is_total = !matches!(
        function,
        Function::Sqrt | Function::Power | Function::Root | Function::Elementary(_)
    );
    if is_total || !operands.iter().any(|x| x.is_interval()) {
        return Ok(());
    }
    let (x, y) = (operands[0].interval()?, operands[operands.len() - 1]);
    let exponent = y.interval()?;
    require(match function {
        Function::Sqrt => x.inf() >= 0.0,
        Function::Elementary(Elementary::Log) => x.inf() > 0.0,
        Function::Elementary(Elementary::ArcSin) => x.abs() <= 1.0,
        Function::Elementary(Elementary::ArCosh) => x.inf() >= 1.0,
        Function::Elementary(Elementary::Tan) => x.tan() != Interval::ENTIRE,
        Function::Root => {
            let n = y.int();
            n != 0 && (n % 2 != 0 || x.inf() >= 0.0) && (n > 0 || lacks_zero(x))
        }
        Function::Power if !y.is_interval() && y.real().fract() == 0.0 => {
            y.real() >= 0.0 || lacks_zero(x)
        }
        Function::Power => x.inf() > 0.0 || (x.inf() == 0.0 && exponent.inf() > 0.0),
        _ => true,
    })
}
