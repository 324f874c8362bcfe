//! Checked arithmetic: the tests of `try` and `#![strict]`, and their panics.

use super::gate::{Input, Value};
use crate::{Decoration, Interval, domain};

/// Whether a value is the empty interval.
#[inline]
pub fn is_empty(value: impl Input) -> bool {
    matches!(value.value(), Value::Interval(interval) if interval.is_empty())
}

/// Whether an operation with this decoration of its own faults.
#[inline]
#[must_use]
pub fn is_fault(decoration: Decoration) -> bool {
    decoration < Decoration::Dac
}

/// The domain of `Power(x, y)`, where `y` was an `INTERVAL` or else a number.
#[inline]
#[must_use]
pub fn power(x: Interval, y: Interval, is_interval: bool) -> Decoration {
    if is_interval { domain::pow(x, y) } else { pow_number(x, y) }
}

#[inline]
pub(super) fn pow_number(x: Interval, y: Interval) -> Decoration {
    let is_whole = y.is_singleton() && libm::floor(y.hi).to_bits() == y.hi.to_bits();
    if is_whole { domain::powi(x, y.hi as i64) } else { domain::pow(x, y) }
}

/// The panics for a fault that nothing catches.
pub struct Fault;

impl Fault {
    /// Panics, since an operand is empty.
    #[cold]
    #[track_caller]
    pub fn empty(operation: &str) -> ! {
        panic!("`{operation}` was given the empty interval, which `#![strict]` does not allow")
    }

    /// Panics, since the operands reach outside the domain.
    #[cold]
    #[track_caller]
    pub fn undefined(operation: &str, operands: &[Interval]) -> ! {
        const FAULT: &str = "is not defined and continuous on all of";
        match operands {
            [x, y] => panic!("`{operation}` {FAULT} {x} and {y}"),
            _ => panic!("`{operation}` {FAULT} {}", operands[0]),
        }
    }
}
