//! Compiling and running the programs with one version of the library.

use crate::outcome::Outcome;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// What the programs stand among, and the `main` that runs them.
const PRELUDE: &str = include_str!("../prelude.rs");

/// The folder in which cargo has built it.
pub struct Library(pub PathBuf);

/// By the number of the program.
pub struct Results {
    pub errors: BTreeMap<usize, String>,
    /// One for each input.
    pub outcomes: BTreeMap<usize, Vec<Outcome>>,
}

impl Library {
    pub fn run(&self, programs: &[String]) -> Results {
        let mut errors = BTreeMap::new();
        // rustc stops after the first stage that has errors, so it takes a few rounds.
        while let Err(found) = self.compile(programs, &errors) {
            errors.extend(found);
        }
        let run = Command::new(self.0.join("programs")).output().expect("the compiled programs");
        assert!(run.status.success(), "{} in {}", run.status, self.0.display());
        let mut outcomes = BTreeMap::<_, Vec<_>>::new();
        for line in String::from_utf8_lossy(&run.stdout).lines() {
            let (number, text) = line.split_once(':').expect("a program's number");
            outcomes
                .entry(number.parse().expect("a number"))
                .or_default()
                .push(Outcome::parse(text));
        }
        Results { errors, outcomes }
    }

    /// Each program has the line of its number, so that an error names it.
    fn compile(
        &self,
        programs: &[String],
        refused: &BTreeMap<usize, String>,
    ) -> Result<(), BTreeMap<usize, String>> {
        let (mut source, mut list) = (String::new(), String::new());
        for (number, program) in programs.iter().enumerate() {
            if !refused.contains_key(&number) {
                let program = program.replace('\n', " ");
                source += &format!(
                    "fn p{number}(a: Interval, b: Interval) -> Vec<Interval> {{ {program} }}"
                );
                list += &format!("({number}, p{number}), ");
            }
            source.push('\n');
        }
        source += &format!("const PROGRAMS: &[(usize, Program)] = &[{list}];\n{PRELUDE}");
        fs::write(self.0.join("programs.rs"), source).expect("a writable folder");
        let rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
            .current_dir(&self.0)
            .args(["programs.rs", "--edition=2024", "--error-format=short", "-Awarnings", "-Ldeps"])
            .arg("--extern=interval_dsl=libinterval_dsl.rlib")
            .output()
            .expect("rustc");
        if rustc.status.success() {
            return Ok(());
        }
        let report = String::from_utf8_lossy(&rustc.stderr);
        let locate = |error: &str| {
            let line: usize =
                error.strip_prefix("programs.rs:")?.split(':').next()?.parse().ok()?;
            (line <= programs.len()).then(|| (line - 1, error.to_owned()))
        };
        let errors: BTreeMap<_, _> = report.lines().rev().filter_map(locate).collect();
        assert!(!errors.is_empty(), "no program is at fault in {}:\n{report}", self.0.display());
        Err(errors)
    }
}
