//! Drops the instructions whose results nothing uses, and works out for which types each of the
//! others is needed.

use super::{Instruction, Op, Value, When};

pub fn prune(instructions: &mut Vec<Instruction>) {
    let mut needs: Vec<Option<When>> = vec![None; instructions.len()];
    for (at, instruction) in instructions.iter_mut().enumerate().rev() {
        if instruction.op.has_effect() {
            needs[at] = Some(When::default());
        }
        let Some(need) = needs[at].clone() else {
            continue;
        };
        instruction.when = std::mem::take(&mut instruction.when).narrowed(&need);
        for (position, operand) in instruction.operands.iter().enumerate() {
            let when = when_read(instruction, position);
            needs[operand.0] = Some(
                needs[operand.0].as_ref().map_or_else(|| when.clone(), |other| other.or(&when)),
            );
        }
    }
    let mut renumbered = Vec::with_capacity(needs.len());
    let mut kept = Vec::new();
    for (mut instruction, need) in std::mem::take(instructions).into_iter().zip(needs) {
        renumbered.push(Value(kept.len()));
        if need.is_some() {
            instruction.operands.iter_mut().for_each(|operand| *operand = renumbered[operand.0]);
            kept.push(instruction);
        }
    }
    *instructions = kept;
}

/// The types for which the instruction reads its operand at `position`.
pub fn when_read(instruction: &Instruction, position: usize) -> When {
    match instruction.op {
        Op::Choose(test, _) => {
            instruction.when.clone().and(if position == 0 { test } else { test.opposite() })
        }
        _ => instruction.when.clone(),
    }
}
