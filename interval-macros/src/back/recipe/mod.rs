//! How each operation is computed on `(-lo, hi)` while rounding up, without branches. Written
//! once, for every CPU and for both widths.
//!
//! An empty interval is NaN in both lanes, and no lane of an interval is ever -inf. Each recipe
//! gives what the runtime's method of the same name gives.

pub mod algebraic;
pub mod arithmetic;
pub mod domain;
mod ending;
pub mod measure;
pub mod set;
mod stair;

use crate::back::machine::{Builder, Value};
use crate::ir::operation::{Algebraic, Measure, Stair};

pub type Unary = fn(&mut Builder, Value) -> Value;
pub type Binary = fn(&mut Builder, Value, Value) -> Value;

/// The overloads of a function.
pub struct Overloads {
    pub real: Unary,
    pub interval: Unary,
}

pub fn of_function(function: Algebraic) -> Overloads {
    let (real, interval): (Unary, Unary) = match function {
        Algebraic::Pred => (set::real_pred, set::pred),
        Algebraic::Succ => (set::real_succ, set::succ),
        Algebraic::Sqr => (algebraic::real_sqr, algebraic::sqr),
        Algebraic::Sqrt => (algebraic::real_sqrt, algebraic::sqrt),
    };
    Overloads { real, interval }
}

pub fn of_measure(measure: Measure) -> Unary {
    match measure {
        Measure::Inf => measure::inf,
        Measure::Sup => measure::sup,
        Measure::Mid => measure::mid,
        Measure::Diam => measure::diam,
        Measure::Mag => measure::abs,
        Measure::Mig => measure::mig,
        Measure::IAbs => algebraic::iabs,
        Measure::IsEmpty => set::is_empty,
    }
}

pub fn of_stair(stair: Stair) -> Unary {
    match stair {
        Stair::Floor => stair::floor,
        Stair::Ceil => stair::ceil,
        Stair::Trunc => stair::trunc,
        Stair::Sign => stair::sign,
    }
}
