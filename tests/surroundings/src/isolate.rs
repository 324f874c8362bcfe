//! Runs each program in a process of its own, so that a crash hides no other failure.
//! Each CPU limit gets its own too, because a lazy `static` is forced once in a process.

use crate::Program;
use crate::cpus::{CPUS, on_cpu};
use interval_dsl::__private::Cpu;
use std::env;
use std::process::{self, Command};

/// Tells a child process which program to run.
const CHOSEN: &str = "SURROUNDINGS_PROGRAM";

/// Tells it under which limit.
const CHOSEN_CPU: &str = "SURROUNDINGS_CPU";

/// Shows that a child ran its program: a test filter that matches nothing also succeeds.
const AGREED: &str = "both sides agree";

/// This test binary, under cargo's runner if it has one, such as an emulator.
fn this_binary() -> Command {
    let binary = env::current_exe().expect("the path of the test");
    let runner = env::var(env!("RUNNER_VARIABLE")).unwrap_or_default();
    let mut words = runner.split_whitespace();
    let Some(runner) = words.next() else { return Command::new(binary) };
    let mut command = Command::new(runner);
    command.args(words).arg(binary);
    command
}

fn failure(test: &str, program: &Program, cpu: Cpu) -> Option<String> {
    let Program { number, text, .. } = program;
    let child = this_binary()
        .args(["--exact", test, "--nocapture"])
        .env(CHOSEN, number.to_string())
        .env(CHOSEN_CPU, format!("{cpu:?}"))
        .env("RUST_BACKTRACE", "0")
        .output()
        .expect("a child process");
    let report = String::from_utf8_lossy(&child.stderr);
    let has_agreed = child.status.success() && report.contains(AGREED);
    (!has_agreed)
        .then(|| format!("--- {test} {number}, {cpu:?} ({})\n{text}\n{report}\n", child.status))
}

/// The body of the `#[test]` named `test`. Reports every program whose sides differ.
pub fn check_family(test: &str, seed: u64, programs: &[Program]) {
    if let Ok(chosen) = env::var(CHOSEN) {
        let program = programs.iter().find(|program| program.number.to_string() == chosen);
        let program = program.expect("a program of this family");
        let cpu = CPUS.iter().find(|cpu| env::var(CHOSEN_CPU) == Ok(format!("{cpu:?}")));
        let difference =
            on_cpu(cpu.copied().unwrap_or(Cpu::Any), || program.first_difference(seed));
        eprintln!("{}", difference.as_deref().unwrap_or(AGREED));
        process::exit(difference.is_some().into());
    }
    let first_failure = |program| CPUS.iter().find_map(|&cpu| failure(test, program, cpu));
    let failures: Vec<_> = programs.iter().filter_map(first_failure).collect();
    assert!(
        failures.is_empty(),
        "\n{}{test}: {} of {} programs differ with CORPUS_SEED={seed}",
        failures.concat(),
        failures.len(),
        programs.len()
    );
}
