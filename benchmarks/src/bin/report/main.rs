//! Builds and runs `measure` for each set of flags, checks the bounds, and prints the tables.
//! With `--write` it also puts them, and a chart, into the manual.
//! With `--keep-compile-times` it takes that table from the manual.

mod builds;
mod chart;
mod comparisons;
mod compile_times;
mod markdown;
mod results;
mod tables;

use anyhow::{Context, Result, bail, ensure};
use results::Results;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

/// The folder of this package.
const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// In the manual's page, what follows this line is ours to replace.
const MARK: &str = "<!-- The benchmark writes what follows. -->\n";

fn main() -> Result<()> {
    let (mut writes, mut times_compiler) = (false, true);
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--write" => writes = true,
            "--keep-compile-times" => times_compiler = false,
            _ => bail!("the only arguments are --write and --keep-compile-times"),
        }
    }
    let results = Results::measure()?;
    results.check_bounds()?;
    let docs = Path::new(HOME).join("../docs");
    let page = || fs::read_to_string(docs.join("benchmarks.md"));
    let compile_times =
        if times_compiler { compile_times::table()? } else { compile_times::recorded(&page()?)? };
    let text = [machine()?, tables::all(&results), compile_times].join("\n");
    print!("{text}");
    if writes {
        let page = page()?;
        let (method, _) = page.split_once(MARK).context("benchmarks.md has lost its mark")?;
        fs::write(docs.join("benchmarks.md"), format!("{method}{MARK}\n{text}"))?;
        fs::write(docs.join("benchmark.svg"), chart::draw(&results))?;
    }
    Ok(())
}

fn machine() -> Result<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map_or("unknown", |(_, value)| value.trim())
    };
    let rustc = output_of(Command::new("rustc").arg("--version"))?;
    Ok(format!(
        "Measured on {} (family {}, model {}; {} AVX-512), with rustc {} and g++ {}.\n",
        field("model name"),
        field("cpu family"),
        field("model"),
        if field("flags").contains("avx512vl") { "with" } else { "without" },
        rustc.split(' ').nth(1).unwrap_or_default(),
        output_of(Command::new("g++").arg("-dumpfullversion"))?.trim(),
    ))
}

/// What the command prints, if it succeeds.
fn output_of(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed; docs/benchmarks.md lists what it needs");
    Ok(String::from_utf8(output.stdout)?)
}
