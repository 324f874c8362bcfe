//! The tables of linear systems.

use crate::data::{Intervals, Reals, SIZES, mean_width, reals, widened};
use crate::memory::peak_bytes;
use crate::octave;
use crate::table::Cell::{NotRun, Number, Seconds, Width};
use crate::table::by_size;
use anyhow::Result;
use benchmarks::table::Table;
use benchmarks::timing::seconds;
use interval_dsl::Interval;
use interval_dsl::linalg::solve;
use std::hint::black_box;

/// Beyond this Octave takes more than seconds.
const OCTAVES_LARGEST: usize = 100;

pub fn tables() -> Result<[Table; 2]> {
    let point = table("Systems with point data", |matrix| matrix.map(Interval::point))?;
    Ok([point, table("Systems with interval data", widened)?])
}

fn table(heading: &str, to_data: fn(&Reals) -> Intervals) -> Result<Table> {
    let mut columns = Vec::new();
    for n in SIZES {
        let mid = reals(3, n, n);
        let (a, b) = (to_data(&mid), to_data(&reals(4, n, 1)));
        let width = mean_width(&solve(&a, &b)?);
        let ours = seconds(|| solve(black_box(&a), black_box(&b)));
        let inverse = seconds(|| black_box(&mid).clone().try_inverse());
        let peer = (n <= OCTAVES_LARGEST).then(|| octave::solve(&a, &b)).transpose()?;
        let size = n as f64;
        columns.push(vec![
            ("`solve`", Seconds(ours)),
            ("nalgebra's `f64` inverse", Seconds(inverse)),
            ("**`solve` / that inverse**", Number(ours / inverse)),
            ("Octave", peer.as_ref().map_or(NotRun, |peer| Seconds(peer.seconds))),
            ("mean width", Width(width)),
            ("Octave's mean width", peer.as_ref().map_or(NotRun, |peer| Width(peer.mean_width))),
            ("ns / n³", Number(ours * 1e9 / size.powi(3))),
            ("peak bytes / n²", Number(peak_bytes(|| solve(&a, &b)) as f64 / size.powi(2))),
        ]);
    }
    Ok(by_size(heading, &columns))
}
