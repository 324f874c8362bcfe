//! The command line.

use anyhow::{Context, Result, ensure};
use benchmarks::Subject;
use std::num::NonZeroUsize;

/// Many short ones, since a neighbour on a shared machine slows whole seconds.
const ROUNDS: usize = 12;

pub struct Arguments {
    pub subjects: Vec<Subject>,
    pub writes: bool,
    pub rounds: usize,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = String>) -> Result<Self> {
        let mut arguments = Self { subjects: Vec::new(), writes: false, rounds: ROUNDS };
        while let Some(word) = words.next() {
            match word.as_str() {
                "--write" => arguments.writes = true,
                "--rounds" => {
                    let rounds = words.next().and_then(|count| count.parse().ok());
                    let rounds = rounds.map(NonZeroUsize::get);
                    arguments.rounds = rounds.context("--rounds needs a number above 0")?;
                }
                "all" => arguments.subjects.extend(Subject::ALL),
                _ => {
                    let subject = Subject::ALL.iter().find(|subject| subject.name() == word);
                    let complaint = || format!("`{word}` is no subject\n{}", usage());
                    arguments.subjects.push(*subject.with_context(complaint)?);
                }
            }
        }
        ensure!(!arguments.subjects.is_empty(), "name a subject\n{}", usage());
        Ok(arguments)
    }
}

fn usage() -> String {
    let names: Vec<_> = Subject::ALL.iter().map(|subject| subject.name()).collect();
    format!(
        "usage: cargo run --release -- SUBJECT... [--write] [--rounds N]
  SUBJECT     {} or all
  --write     put the subject's figures into docs/benchmarks.md
  --rounds N  of programs, expressions and functions, in place of {ROUNDS}",
        names.join(", ")
    )
}
