//! Shares the work of a sine and a cosine.

use super::routine::SIN_COS;
use super::{Instruction, Op, Overload, Routine, Value};
use rustc_hash::FxHashMap;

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
