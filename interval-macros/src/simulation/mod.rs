//! Runs generated programs without rustc: as `ir` before the passes, and on a simulated CPU after
//! them. Both must leave the same memory, make the same calls, and end in the same way.
//!
//! | variable | effect |
//! | --- | --- |
//! | `SIMULATED_PROGRAMS=20000` | How many programs to draw from the grammar. A fifth as many come from the corpus, and a fifth are guarded loops. |
//! | `FIRST_PROGRAM=7` | The seed of the first. |

mod cpu;
mod datum;
mod families;
mod gate;
mod interpreter;
mod lanes;
mod memory;
mod operation;
mod region;
mod routine;
mod rust;
mod trial;
mod types;
mod world;

use oracle::Generator;
use std::collections::BTreeMap;
use trial::{Build, Verdict, try_program};

const USUAL_PROGRAMS: u64 = 150;
/// Of each program.
const RUNS: usize = 3;

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |text| text.parse().expect("a number"))
}

/// What has become of a test's programs.
#[derive(Default)]
struct Tally {
    fused: u64,
    plain: u64,
    refusals: BTreeMap<String, u64>,
    failures: Vec<String>,
}

impl Tally {
    fn add(&mut self, seed: u64, text: &str, verdict: Verdict) {
        match verdict {
            Verdict::Passed { kernel_runs: 0 } => self.plain += 1,
            Verdict::Passed { .. } => self.fused += 1,
            Verdict::Refused(why) => {
                let kind = why.chars().filter(|c| !c.is_ascii_digit()).take(110).collect();
                *self.refusals.entry(kind).or_default() += 1;
            }
            Verdict::Failed(how) => {
                println!("program {seed}: {how}");
                self.failures.push(format!("program {seed}: {how}\n{text}"));
            }
        }
    }

    /// Most programs must get as far as a kernel.
    fn conclude(mut self) {
        let refused: u64 = self.refusals.values().sum();
        self.refusals.iter().for_each(|(why, count)| println!("{count} refused: {why}"));
        let Self { fused, plain, .. } = self;
        println!("{fused} ran kernels, {plain} ran none, {refused} were refused");
        self.failures.sort_by_key(String::len);
        let shortest = self.failures[..self.failures.len().min(5)].join("\n\n");
        assert!(
            self.failures.is_empty(),
            "{} failed. The shortest:\n{shortest}",
            self.failures.len()
        );
        assert!(fused + plain + refused < 100 || fused > 2 * (plain + refused));
    }
}

fn try_on_random_values(program: fn(u64) -> String, count: u64, runs: usize) {
    let (first, mut tally) = (setting("FIRST_PROGRAM", 0), Tally::default());
    for seed in first..first + count {
        let (text, mut random) = (program(seed), Generator::new(seed));
        let verdict = try_program(&text, Build::any(&mut random), |trial| {
            trial.on_random_values(&text, runs, &mut random)
        });
        tally.add(seed, &text, verdict);
    }
    tally.conclude();
}

#[test]
fn programs_from_the_whole_grammar() {
    try_on_random_values(
        programs::any_program,
        setting("SIMULATED_PROGRAMS", USUAL_PROGRAMS),
        RUNS,
    );
}

#[test]
fn products_that_count_in_some_lanes() {
    let count = setting("SIMULATED_PROGRAMS", USUAL_PROGRAMS) / 5;
    try_on_random_values(programs::any_guarded_loop, count, 10 * RUNS);
}

#[test]
fn families_against_the_oracle() {
    let (first, mut tally) = (setting("FIRST_PROGRAM", 0), Tally::default());
    // A run on the oracle is slow.
    for seed in first..first + setting("SIMULATED_PROGRAMS", USUAL_PROGRAMS) / 5 {
        let (program, mut random) = (programs::any_of_corpus(seed), Generator::new(seed));
        let (text, build) = (program.invocation(), Build::any(&mut random));
        let runs = |trial: &mut trial::Trial<'_>| {
            (0..RUNS).try_for_each(|_| families::compare(trial, &program, &text, &mut random))
        };
        tally.add(seed, &text, try_program(&text, build, runs));
    }
    tally.conclude();
}
