//! The solver of Octave's interval package.

use crate::data::Intervals;
use anyhow::{Context, Result, ensure};
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

pub struct Solution {
    /// Without Octave's start, or reading the data.
    pub seconds: f64,
    pub mean_width: f64,
}

pub fn solve(a: &Intervals, b: &Intervals) -> Result<Solution> {
    let mut octave = Command::new("octave-cli")
        .args(["--quiet", "--norc", "--no-history", "--eval", include_str!("solve.m")])
        .env("OMP_NUM_THREADS", "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .context("cannot start octave-cli; install octave-interval")?;
    let mut input = BufWriter::new(octave.stdin.take().context("no pipe to Octave")?);
    writeln!(input, "{}", a.nrows())?;
    for x in a.iter().chain(b) {
        writeln!(input, "{:e} {:e}", x.inf(), x.sup())?;
    }
    drop(input.into_inner()?);
    let output = octave.wait_with_output()?;
    ensure!(output.status.success(), "Octave failed; is octave-interval installed?");
    let text = String::from_utf8(output.stdout)?;
    let (seconds, width) = text.trim().split_once(' ').context("Octave printed no result")?;
    Ok(Solution { seconds: seconds.parse()?, mean_width: width.parse()? })
}
