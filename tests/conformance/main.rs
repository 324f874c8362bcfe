//! The IEEE 1788 test vectors of ITF1788, by Marco Nehmeier and Oliver Heimlich.
//!
//! `ITF1788_DIR` names the folder of `.itl` files. Without it the test is skipped.

mod itl;
mod operations;
#[path = "../fused/paths.rs"]
mod paths;

use itl::{Case, Value};
use operations::{Accuracy, OPERATIONS};
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

#[derive(Default)]
struct Counts {
    passed: usize,
    failed: usize,
    /// Decorated, or of an operation that we lack.
    not_applicable: usize,
}

/// Writes past the test harness, which hides the output of a test that passes.
fn report(text: &str) {
    std::io::stderr().write_all(format!("\n{text}\n").as_bytes()).unwrap();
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

fn agrees(got: &Value, case: &Case, accuracy: Accuracy) -> bool {
    match (got, &case.results[..]) {
        (Value::Interval(got), [Value::Interval(tightest)]) => {
            oracle::Interval::between(tightest.inf(), tightest.sup())
                .steps_outside(got.inf(), got.sup())
                .is_some_and(|steps| steps <= allowed_steps(accuracy, &case.arguments))
        }
        (Value::Real(got), [Value::Real(expected)]) if got.is_nan() => expected.is_nan(),
        (got, [expected]) => got == expected,
        _ => false,
    }
}

fn table(counts: &BTreeMap<&str, Counts>) -> String {
    let total = Counts {
        passed: counts.values().map(|counts| counts.passed).sum(),
        failed: counts.values().map(|counts| counts.failed).sum(),
        not_applicable: counts.values().map(|counts| counts.not_applicable).sum(),
    };
    let mut table = format!("{:20} passed failed not applicable\n", "operation");
    for (name, counts) in counts.iter().chain([(&"total", &total)]) {
        let Counts { passed, failed, not_applicable } = counts;
        table += &format!("{name:20} {passed:6} {failed:6} {not_applicable:14}\n");
    }
    table
}

#[test]
fn itf1788_vectors() {
    let Some(folder) = std::env::var_os("ITF1788_DIR") else {
        return report("SKIPPED: set ITF1788_DIR to the folder of the IEEE 1788 test vectors");
    };
    let vectors = itl::read_folder(Path::new(&folder));
    let mut counts = BTreeMap::<&str, Counts>::new();
    let mut failures = Vec::new();
    for vector in &vectors {
        let counts = counts.entry(&vector.operation).or_default();
        let operation = OPERATIONS.iter().find(|operation| operation.name == vector.operation);
        let (Some(operation), Some(case)) = (operation, &vector.case) else {
            counts.not_applicable += 1;
            continue;
        };
        let earlier_failures = failures.len();
        for way in operation.ways {
            let got = (way.compute)(&case.arguments);
            if !agrees(&got, case, operation.accuracy) {
                failures.push(format!("{} but `{}` gave {got:?}", vector.source, way.spelling));
            }
        }
        if failures.len() == earlier_failures {
            counts.passed += 1;
        } else {
            counts.failed += 1;
        }
    }
    report(&table(&counts));
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    for operation in OPERATIONS {
        let was_tested = counts.get(operation.name).is_some_and(|counts| counts.passed > 0);
        assert!(was_tested, "ITF1788_DIR has no vector for {}", operation.name);
    }
}
