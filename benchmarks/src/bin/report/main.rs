//! Builds and runs what each subject needs, and prints its tables.
//! With `--write` it also puts them, and a chart, into the manual.

mod arguments;
mod builds;
mod chart;
mod comparisons;
mod compile_times;
mod derivative_sources;
mod machine;
mod page;
mod results;
mod subjects;
mod tables;

use anyhow::{Context, Result, ensure};
use arguments::Arguments;
use benchmarks::cargo::HOME;
use page::Page;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use subjects::{Figures, Plan};

fn main() -> Result<()> {
    let Arguments { subjects, writes, rounds } = Arguments::parse(std::env::args().skip(1))?;
    for &subject in &subjects {
        let seconds = Plan::of(subject).seconds;
        eprintln!("{}: about {seconds} s on two idle cores, with its builds", subject.name());
    }
    for subject in subjects {
        let start = Instant::now();
        let figures = subjects::measure(subject, rounds)?;
        print!("{figures}");
        if writes {
            write(&figures)?;
        }
        eprintln!("{} took {} s", subject.name(), start.elapsed().as_secs());
    }
    Ok(())
}

fn write(figures: &Figures) -> Result<()> {
    let docs = Path::new(HOME).join("../docs");
    let mut page = Page(fs::read_to_string(docs.join("benchmarks.md"))?);
    page.set_machine(figures.heading, &figures.machine)?;
    figures.tables.iter().try_for_each(|table| page.set_table(table))?;
    figures.shared.iter().try_for_each(|table| page.set_rows(table))?;
    fs::write(docs.join("benchmark.svg"), chart::draw(&page)?)?;
    Ok(fs::write(docs.join("benchmarks.md"), page.0)?)
}

/// What the command prints, if it succeeds.
fn output_of(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed; docs/benchmarks.md lists what it needs");
    Ok(String::from_utf8(output.stdout)?)
}
