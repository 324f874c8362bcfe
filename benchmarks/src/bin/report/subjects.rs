//! What each subject runs, and the figures that come of it.

use crate::results::Results;
use crate::{compile_times, machine, output_of, tables};
use anyhow::Result;
use benchmarks::table::Table;
use benchmarks::{Subject, cargo};
use std::fmt::{self, Display};

pub struct Plan {
    /// Of its section in the manual.
    heading: &'static str,
    /// On two idle cores, with nothing built.
    pub seconds: u32,
    has_cpp: bool,
}

impl Plan {
    pub fn of(subject: Subject) -> Self {
        let (heading, seconds, has_cpp) = match subject {
            Subject::Programs => ("Programs", 70, true),
            Subject::Expressions => ("Expressions", 110, true),
            Subject::Functions => ("Functions", 110, true),
            Subject::Matrices => ("Matrices", 80, true),
            Subject::Derivatives => ("Derivatives", 30, false),
            Subject::Solvers => ("Solvers", 60, false),
            Subject::CompileTimes => ("Compile times", 140, false),
        };
        Self { heading, seconds, has_cpp }
    }
}

pub struct Figures {
    pub heading: &'static str,
    pub machine: String,
    pub tables: Vec<Table>,
    /// Its rows of the tables that other subjects have rows in too.
    pub shared: Vec<Table>,
}

pub fn measure(subject: Subject, rounds: usize) -> Result<Figures> {
    let Plan { heading, has_cpp, .. } = Plan::of(subject);
    let mut machine = machine::describe(has_cpp)?;
    let mut in_rounds = |own: fn(&Results) -> Vec<Table>| -> Result<_> {
        let results = Results::measure(subject, rounds)?;
        results.check_bounds()?;
        machine += &format!(" Rounds: {rounds}.");
        Ok((own(&results), tables::shared(&results, subject)))
    };
    let (tables, shared) = match subject {
        Subject::Programs => in_rounds(tables::programs)?,
        Subject::Expressions => in_rounds(tables::expressions)?,
        Subject::Functions => in_rounds(tables::functions)?,
        Subject::Matrices | Subject::Derivatives | Subject::Solvers => {
            let mut program = cargo::run(subject.name(), subject.name());
            (Table::all_in(&output_of(program.env("RUSTFLAGS", ""))?)?, Vec::new())
        }
        Subject::CompileTimes => (vec![compile_times::table(heading)?], Vec::new()),
    };
    Ok(Figures { heading, machine, tables, shared })
}

impl Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "# {}\n\n{}\n", self.heading, self.machine)?;
        self.shared.iter().chain(&self.tables).try_for_each(|table| writeln!(f, "{table}"))
    }
}
