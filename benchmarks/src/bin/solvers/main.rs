//! Times the root finder, checks its numbers of roots, and prints the table.

mod systems;

use anyhow::{Result, ensure};
use benchmarks::geometric_mean;
use benchmarks::table::{Row, Table, figure};
use benchmarks::timing::seconds;
use systems::{SYSTEMS, System};

const COLUMNS: [&str; 7] =
    ["roots", "steps", "ms", "kv, ms", "Ibex, ms", "times as fast as kv", "as Ibex"];

fn main() -> Result<()> {
    let (mut rows, mut over_kv, mut over_ibex) = (Vec::new(), Vec::new(), Vec::new());
    for System { name, solve, roots, kv_ms, ibex_ms } in SYSTEMS {
        let found = solve();
        let (proved, undecided) = (found.proved.len(), found.undecided.len());
        ensure!(
            proved == roots && undecided == 0,
            "{name}: {proved} roots proved, {undecided} boxes undecided"
        );
        let ms = seconds(solve) * 1e3;
        let counts = [roots.to_string(), found.steps.to_string()];
        let times = [figure(ms), kv_ms.to_string(), ibex_ms.to_string()];
        let ratios = [kv_ms / ms, ibex_ms / ms].map(figure);
        rows.push(Row::new(name, counts.iter().chain(&times).chain(&ratios)));
        over_kv.push(kv_ms / ms);
        over_ibex.push(ibex_ms / ms);
    }
    let [kv, ibex] = [over_kv, over_ibex].map(geometric_mean).map(figure);
    rows.push(Row::new("geometric mean", ["", "", "", "", "", &kv, &ibex]));
    println!("{}", Table::new("Solvers", Row::new("system", COLUMNS), rows));
    Ok(())
}
