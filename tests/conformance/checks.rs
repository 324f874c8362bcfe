//! What is checked of each vector.

use crate::itl::Vector;
use crate::operations::{Accuracy, Operation, Way};
use crate::tried::in_try;
use crate::value::Value;
use interval_dsl::{Decorated, Decoration};

/// An error says what went wrong.
type Check = fn(&Operation, &Vector) -> Result<(), String>;

/// A vector passes if it passes all of these.
pub const CHECKS: &[Check] = &[as_written, without_decorations, faults_in_try];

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

/// `try` faults exactly where the best decorations on the arguments give less than `dac`.
fn faults_in_try(operation: &Operation, vector: &Vector) -> Result<(), String> {
    let (Some(way), Some(arguments)) = (&operation.decorated, vector.bare_arguments()) else {
        return Ok(());
    };
    let Some(got) = in_try(operation.name, &arguments) else { return Ok(()) };
    let is_common = |argument: &Value| match argument {
        Value::Decorated(x) => x.decoration() == Decoration::Com,
        other => !matches!(other, Value::Interval(_)),
    };
    let decorate = |argument: &Value| match argument {
        Value::Interval(x) => Decorated::new(*x).into(),
        other => other.clone(),
    };
    // The vector tells only of its own decorations. For others, `Decorated` does.
    let expected = if vector.arguments.iter().all(is_common) {
        vector.result.clone()
    } else {
        (way.compute)(&arguments.iter().map(decorate).collect::<Vec<_>>())
    };
    let Value::Decorated(expected) = expected else { return Err("it is not decorated".to_owned()) };
    let steps = allowed_steps(operation.accuracy, &arguments);
    let is_right = match got {
        None => expected.decoration() < Decoration::Dac,
        Some(got) => {
            expected.decoration() >= Decoration::Dac
                && Value::from(got).agrees(&expected.interval().into(), steps)
        }
    };
    if is_right { Ok(()) } else { Err(format!("`try` gave {got:?}")) }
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
