//! How long rustc takes over large uses of the macro, and how much memory.

use crate::derivative_sources::Marked::{Differentiable, Plain};
use crate::derivative_sources::{chain, dense, sparse};
use crate::output_of;
use anyhow::{Context, Result};
use benchmarks::cargo::HOME;
use benchmarks::table::{Row, Table};
use std::fs;
use std::path::Path;
use std::process::Command;

const MANIFEST: &str = r#"
[package]
name = "compiled"
edition = "2024"

[dependencies]
interval-dsl = { path = "../../.." }

[workspace]
"#;

fn function(number: usize, body: &str) -> String {
    format!("pub fn f{number}(a: Interval, b: Interval) -> Interval {{ interval! {{\n{body}}} }}\n")
}

/// Statements of two operations each.
fn statements(operations: usize) -> String {
    let lines = (0..operations / 2).map(|n| format!("t = t * {} + {n}.5;\n", ["a", "b"][n % 2]));
    function(0, &format!("INTERVAL t = a;\n{}t", lines.collect::<String>()))
}

fn sum(terms: usize) -> String {
    function(0, &(0..terms).map(|n| ["+ a\n", "+ b\n"][n % 2]).collect::<String>())
}

fn invocations(count: usize) -> String {
    (0..count).map(|n| function(n, &format!("a * b + {n}.5 * a - b"))).collect()
}

fn loops(count: usize) -> String {
    let function = |n| {
        format!(
            "pub fn f{n}(x: &[Interval], y: &mut [Interval], a: Interval) {{ interval! {{\n\
             for (INT i = 0; i < x.len(); i++) y[i] = a * x[i] + {n}.5 * y[i];\n}} }}\n"
        )
    };
    (0..count).map(function).collect()
}

/// Of the crate alone: its dependencies are built first.
fn time_and_memory(folder: &Path, source: &str, profile: &str) -> Result<[String; 2]> {
    for source in ["", &format!("pub use interval_dsl::{{Interval, interval}};\n{source}")] {
        fs::write(folder.join("src/lib.rs"), source)?;
        let mut time = Command::new("time");
        time.args(["--format=%e %M", "--output=usage", env!("CARGO"), "build", "--quiet"]);
        time.args(["--profile", profile]).env("CARGO_INCREMENTAL", "0").current_dir(folder);
        output_of(&mut time)?;
    }
    let usage = fs::read_to_string(folder.join("usage"))?;
    let (seconds, kibibytes) = usage.trim().split_once(' ').context("this needs GNU time")?;
    Ok([format!("{:.1}", seconds.parse::<f64>()?), (kibibytes.parse::<u64>()? / 1024).to_string()])
}

pub fn table(heading: &str) -> Result<Table> {
    let folder = Path::new(HOME).join("target/compiled");
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), MANIFEST)?;
    let mut rows = Vec::new();
    for (name, source) in [
        ("1,000 operations", statements(1000)),
        ("10,000 operations", statements(10_000)),
        ("a sum of 10,000 terms", sum(10_000)),
        ("500 invocations of 4 operations", invocations(500)),
        ("100 functions with a loop each", loops(100)),
        ("100 sparse equations", sparse(100, Plain)),
        ("100 sparse equations, differentiable", sparse(100, Differentiable)),
        ("100 equations with a dense term, differentiable", dense(100, Differentiable)),
        ("a chain of 10 equations, differentiable", chain(10, Differentiable)),
        ("a chain of 30 equations, differentiable", chain(30, Differentiable)),
        ("a chain of 60 equations, differentiable", chain(60, Differentiable)),
    ] {
        eprintln!("compile-times: {name}");
        let debug = time_and_memory(&folder, &source, "dev")?;
        let release = time_and_memory(&folder, &source, "release")?;
        rows.push(Row::new(name, [debug, release].concat()));
    }
    let head = Row::new("crate", ["debug, s", "debug, MiB", "release, s", "release, MiB"]);
    Ok(Table::new(heading, head, rows))
}
