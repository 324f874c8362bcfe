//! The IEEE 1788 test vectors of ITF1788, by Marco Nehmeier and Oliver Heimlich.
//!
//! `ITF1788_DIR` names the folder of `.itl` files. Without it the test is skipped.

mod checks;
mod itl;
mod operations;
#[path = "../fused/paths.rs"]
mod paths;
mod tried;
mod value;

use checks::CHECKS;
use operations::OPERATIONS;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

#[derive(Default)]
struct Counts {
    passed: usize,
    failed: usize,
}

/// Writes past the test harness, which hides the output of a test that passes.
fn report(text: &str) {
    std::io::stderr().write_all(format!("\n{text}\n").as_bytes()).unwrap();
}

fn table(counts: &BTreeMap<&str, Counts>) -> String {
    let total = Counts {
        passed: counts.values().map(|counts| counts.passed).sum(),
        failed: counts.values().map(|counts| counts.failed).sum(),
    };
    let mut table = format!("{:20} passed failed\n", "operation");
    for (name, Counts { passed, failed }) in counts.iter().chain([(&"total", &total)]) {
        table += &format!("{name:20} {passed:6} {failed:6}\n");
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
        let outcome = match OPERATIONS.iter().find(|operation| operation.name == vector.operation) {
            Some(operation) => CHECKS.iter().try_for_each(|check| check(operation, vector)),
            None => Err("there is no such operation".to_owned()),
        };
        match outcome {
            Ok(()) => counts.passed += 1,
            Err(reason) => {
                counts.failed += 1;
                failures.push(format!("{} but {reason}", vector.source));
            }
        }
    }
    report(&table(&counts));
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    for operation in OPERATIONS {
        let name = operation.name;
        assert!(counts.contains_key(name), "ITF1788_DIR has no vector for {name}");
    }
}
