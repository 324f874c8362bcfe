//! Times products and linear systems, checks the products' bounds, and prints the tables.
//! With `--write` it also puts them into the manual.

mod cgal;
mod data;
mod measure;
mod octave;
mod products;
mod systems;
mod table;

use anyhow::{Context, Result, bail};
use std::{env, fs};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/matrices.md");

/// In the manual's page, what follows this line is ours to replace.
const MARK: &str = "<!-- The benchmark writes what follows. -->\n";

fn main() -> Result<()> {
    let writes = match env::args().skip(1).collect::<Vec<_>>().as_slice() {
        [] => false,
        [argument] if argument == "--write" => true,
        _ => bail!("the only argument is --write"),
    };
    let text = [machine(), products::table()?, systems::tables()?].join("\n");
    print!("{text}");
    if writes {
        let page = fs::read_to_string(PAGE)?;
        let (method, _) = page.split_once(MARK).context("matrices.md has lost its mark")?;
        fs::write(PAGE, format!("{method}{MARK}\n{text}"))?;
    }
    Ok(())
}

fn machine() -> String {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map_or("unknown", |(_, value)| value.trim())
    };
    format!(
        "Measured on {} (family {}, model {}; {} AVX-512).\n",
        field("model name"),
        field("cpu family"),
        field("model"),
        if field("flags").contains("avx512vl") { "with" } else { "without" },
    )
}
