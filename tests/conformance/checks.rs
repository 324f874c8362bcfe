//! What is checked of each vector.

use crate::itl::Vector;
use crate::operations::{Accuracy, Operation, Way};
use crate::value::Value;

/// An error says what went wrong.
type Check = fn(&Operation, &Vector) -> Result<(), String>;

/// A vector passes if it passes all of these.
pub const CHECKS: &[Check] = &[as_written, without_decorations];

/// Every vector, with its own arguments.
fn as_written(operation: &Operation, vector: &Vector) -> Result<(), String> {
    let ways = match &operation.decorated {
        Some(way) if vector.has_decorated_arguments() => std::slice::from_ref(way),
        _ => operation.ways,
    };
    compare(ways, operation.accuracy, &vector.arguments, &vector.result)
}

/// Decorations change no bound, so a decorated vector also tests the bare operation.
fn without_decorations(operation: &Operation, vector: &Vector) -> Result<(), String> {
    let applies = operation.decorated.is_some() && vector.has_decorated_arguments();
    let Some(arguments) = vector.bare_arguments().filter(|_| applies) else {
        return Ok(());
    };
    let expected = vector.result.bare().expect("NaI comes only from NaI");
    compare(operation.ways, operation.accuracy, &arguments, &expected)
}

fn compare(
    ways: &[Way],
    accuracy: Accuracy,
    arguments: &[Value],
    expected: &Value,
) -> Result<(), String> {
    for way in ways {
        let got = (way.compute)(arguments);
        if !got.agrees(expected, allowed_steps(accuracy, arguments)) {
            return Err(format!("`{}` gave {got:?}", way.spelling));
        }
    }
    Ok(())
}

fn allowed_steps(accuracy: Accuracy, arguments: &[Value]) -> u64 {
    match (accuracy, arguments) {
        (Accuracy::Tightest, _) => 0,
        (Accuracy::OneStep, _) => 1,
        (Accuracy::IntegerPower, &[_, Value::Real(n)]) => match n as i64 {
            3 => 2,
            4 => 3,
            _ => 0,
        },
        (Accuracy::IntegerPower, _) => panic!("no exponent in {arguments:?}"),
    }
}
