//! What compiled with a release must compile now, and give the same bounds or tighter ones.
//!
//! `releases NOW THEN…` takes the folders in which cargo has built `interval-dsl`, as `.ci/releases`
//! does, with the oldest release first. The generator knows nothing of what is valid: each release
//! says so itself. `CORPUS_SEED=7` picks other programs.

mod arithmetic;
mod library;
mod mentions;
mod outcome;
mod programs;
mod uses;

use library::{Library, Results};
use oracle::Generator;
use outcome::Outcome;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, thread};

/// The first outcome of a program that `after` does not keep, beside what has become of it.
fn difference<'a>(
    before: &'a [Outcome],
    after: &'a [Outcome],
) -> Option<(&'a Outcome, &'a Outcome)> {
    before.iter().zip(after).find(|(old, new)| !new.keeps(old))
}

/// A description of each program that `now` does not keep. A result that one of the `later`
/// releases has corrected is held against that release.
fn broken_promises(
    programs: &[String],
    then: &Results,
    later: &[Results],
    now: &Results,
) -> Vec<String> {
    let each = |(&number, before): (&usize, &Vec<Outcome>)| {
        let mut since = later.iter().filter_map(|release| release.outcomes.get(&number));
        let complaint = match now.outcomes.get(&number) {
            None => now.errors[&number].clone(),
            Some(_) if since.any(|after| difference(before, after).is_some()) => return None,
            Some(after) => difference(before, after)
                .map(|(old, new)| format!("gave {old:?}\ngives {new:?}"))?,
        };
        Some(format!("{}\n{complaint}\n", programs[number]))
    };
    then.outcomes.iter().filter_map(each).collect()
}

fn main() -> ExitCode {
    let libraries: Vec<_> =
        env::args_os().skip(1).map(|path| Library(PathBuf::from(path))).collect();
    let [_, _, ..] = libraries[..] else {
        eprintln!("usage: releases NOW THEN…, each a folder with a `libinterval_dsl.rlib`");
        return ExitCode::FAILURE;
    };
    let seed =
        env::var("CORPUS_SEED").map_or(1788, |seed| seed.parse().expect("a number as CORPUS_SEED"));
    let programs = programs::all(&mut Generator::new(seed));
    let results: Vec<_> = thread::scope(|scope| {
        let runs: Vec<_> =
            libraries.iter().map(|library| scope.spawn(|| library.run(&programs))).collect();
        runs.into_iter().map(|run| run.join().expect("a finished run")).collect()
    });
    let mut is_kept = true;
    for (at, (library, then)) in libraries.iter().zip(&results).enumerate().skip(1) {
        let broken = broken_promises(&programs, then, &results[at + 1..], &results[0]);
        broken.iter().for_each(|report| println!("{report}"));
        let (folder, compiled, all) = (library.0.display(), then.outcomes.len(), programs.len());
        println!(
            "{folder}: {compiled} of {all} programs compiled, and {} are broken now",
            broken.len()
        );
        // With few, the generator or the build is at fault, and the comparison shows nothing.
        is_kept &= broken.is_empty() && compiled > all / 2;
    }
    if is_kept { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
