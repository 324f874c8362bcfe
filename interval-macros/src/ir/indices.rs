//! The elements that serve only as indices, as in `x[column[k]]`.
//!
//! Such an integer needs no check of its own: if it is too large for an `INT`, it is out of range.

use super::operation::Operation;
use super::{Compute, Kind, Operand, Statement, ValueId, VariableId};
use std::collections::HashMap;

/// Each such element, and its conversion to an index, with its slice. The statements are at all
/// depths, and Rust takes the `results`.
pub fn index_elements<'a>(
    statements: impl Iterator<Item = &'a Statement>,
    results: &[ValueId],
) -> HashMap<ValueId, VariableId> {
    let (mut loaded, mut converted) = (HashMap::new(), HashMap::new());
    let mut misused = results.to_vec();
    for statement in statements {
        let mut operands = statement.operands();
        match statement {
            Statement::Load(value, element) if element.parts.is_empty() => {
                loaded.insert(*value, element.slice.variable);
                operands.clear();
            }
            Statement::Load(..) => operands.clear(),
            Statement::Store(_, stored) => operands = vec![*stored],
            Statement::Compute(Compute {
                value, operation: Operation::Convert(Kind::Int), ..
            }) => {
                if let Some(element) = operands[0].value().filter(|id| loaded.contains_key(id)) {
                    converted.insert(*value, element);
                    operands.clear();
                }
            }
            _ => {}
        }
        misused.extend(operands.into_iter().filter_map(Operand::value));
    }
    for value in misused {
        converted.remove(&value);
        loaded.remove(&value);
    }
    let each =
        |(index, element)| loaded.get(&element).map(|&slice| [(index, slice), (element, slice)]);
    converted.into_iter().filter_map(each).flatten().collect()
}
