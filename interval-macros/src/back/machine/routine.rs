//! The runtime's routines, which a kernel calls with the caller's control word restored.

use super::{Instruction, Op, Value};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Routine {
    /// In the runtime's `routines`.
    pub name: &'static str,
    pub overload: Overload,
    /// How many values it maps.
    pub lanes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Overload {
    Real,
    Interval,
    /// Gives the mask of the intervals on which the function faults.
    Domain,
}

impl Overload {
    /// Inside the runtime's `routines`.
    pub fn module(self) -> Option<&'static str> {
        match self {
            Self::Real => Some("real"),
            Self::Interval => None,
            Self::Domain => Some("domain"),
        }
    }
}

/// The sines, and after them the cosines.
const SIN_COS: &str = "sin_cos";

impl Routine {
    /// The name of its operand in `asm!`.
    pub fn symbol(self) -> String {
        format!("{}{}_{}", self.overload.module().unwrap_or_default(), self.name, self.lanes)
    }

    /// How many slots it may write.
    pub fn results(self) -> usize {
        self.lanes * if self.name == SIN_COS { 2 } else { 1 }
    }
}

/// Makes one call of the sine and the cosine of the same intervals.
pub fn share_sines(instructions: &mut [Instruction]) {
    let mut first_calls = FxHashMap::default();
    let mut shared = FxHashMap::default();
    for (at, Instruction { op, operands, .. }) in instructions.iter().enumerate() {
        if let Op::Call(routine @ Routine { name: "sin" | "cos", overload: Overload::Interval, .. }) =
            *op
            && let Some((earlier, other)) = first_calls.insert(operands, (Value(at), routine))
        {
            shared.extend([(earlier, (earlier, other)), (Value(at), (earlier, routine))]);
        }
    }
    for (at, instruction) in instructions.iter_mut().enumerate() {
        match &mut instruction.op {
            Op::Call(routine) if shared.contains_key(&Value(at)) => routine.name = SIN_COS,
            Op::Returned(slot) => {
                if let Some(&(call, own)) = shared.get(&instruction.operands[0]) {
                    instruction.operands[0] = call;
                    *slot += if own.name == "cos" { own.lanes } else { 0 };
                }
            }
            _ => {}
        }
    }
}
