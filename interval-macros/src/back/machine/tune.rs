//! Rewrites of one block that only some CPUs gain from.

use super::prune::prune;
use super::{Instruction, Integer, Lanes, Op, Rounding, Value};

/// For a CPU that compares straight into bits.
pub fn compare_into_bits(instructions: &mut Vec<Instruction>) {
    for at in 0..instructions.len() {
        if instructions[at].op == Op::SignBits
            && let Instruction { op: Op::Lanes(test), operands, .. } =
                &instructions[instructions[at].operands[0].0]
            && matches!(test, Lanes::Less | Lanes::LessEqual | Lanes::Equal | Lanes::Unordered)
        {
            (instructions[at].op, instructions[at].operands) =
                (Op::Compared(*test), operands.clone());
        }
    }
    prune(instructions);
}

/// For a CPU that switches: puts together what rounds to nearest, as far as its operands allow.
///
/// Each instruction gets the earliest phase that it can have. Odd phases round to nearest.
pub fn gather_nearest(instructions: &mut Vec<Instruction>) {
    if !instructions.iter().any(|each| each.op.rounding() == Rounding::Nearest) {
        return;
    }
    let mut phases: Vec<usize> = Vec::with_capacity(instructions.len());
    let mut ordered = 0;
    for Instruction { op, operands, escape, .. } in instructions.iter() {
        // These must stay behind the checks before them.
        let is_ordered =
            op.has_effect() || matches!(op, Op::Load(_) | Op::Integer(Integer::Div | Integer::Rem));
        let earliest = if is_ordered { ordered } else { 0 };
        let earliest = operands.iter().map(|operand| phases[operand.0]).fold(earliest, usize::max);
        let phase = match op.rounding() {
            Rounding::Nearest => earliest | 1,
            Rounding::Any if escape.is_none() => earliest,
            _ => earliest.next_multiple_of(2),
        };
        ordered = if is_ordered { phase } else { ordered };
        phases.push(phase);
    }
    // The last effect may be the branch, which must stay last.
    let last = instructions.len() - 1;
    phases[last] = if instructions[last].op.has_effect() { usize::MAX } else { phases[last] };
    let mut order: Vec<_> = (0..instructions.len()).collect();
    order.sort_by_key(|&at| phases[at]);
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(new, &old)| positions[old] = new);
    let moved = |&old: &usize| {
        let operands =
            instructions[old].operands.iter().map(|old| Value(positions[old.0])).collect();
        Instruction { operands, ..instructions[old].clone() }
    };
    *instructions = order.iter().map(moved).collect();
}
