//! Writes each generated program as a Rust function. `CORPUS_SEED` picks other programs.

use programs::{Program, SLICES, Style, VARIABLES};
use std::path::PathBuf;
use std::{env, fs};

/// `pattern` for each number below `count`, in place of its `#`.
fn numbered(pattern: &str, count: usize) -> String {
    (0..count).map(|number| pattern.replace('#', &number.to_string()) + ", ").collect()
}

fn function(program: &Program) -> String {
    let [a, r] = ["a#", "r#"].map(|pattern| numbered(pattern, VARIABLES));
    let [x, p] = ["x#", "p#"].map(|pattern| numbered(pattern, SLICES));
    let text = program.text();
    let body = match program.style {
        Style::Captured => format!("interval! {{\n{text}}}"),
        Style::Declared => {
            let parameters = numbered("INTERVAL &a#", VARIABLES)
                + &numbered("REAL &r#", VARIABLES)
                + &numbered("INTERVAL x#[]", SLICES)
                + &numbered("REAL p#[]", SLICES);
            format!(
                "interval! {{ VOID f({parameters} INTERVAL intervals[], REAL reals[], INT n) {{\n{text}}} }}
                f({a}{r}{x}{p}intervals, reals, n as i64);"
            )
        }
    };
    format!(
        "{{ fn program(of_intervals: View<'_, Interval>, of_reals: View<'_, f64>, n: usize) {{
            let View {{ variables: [{a}], slices: [{x}], results: intervals }} = of_intervals;
            let View {{ variables: [{r}], slices: [{p}], results: reals }} = of_reals;
            {body}
        }} program }},\n"
    )
}

fn main() {
    println!("cargo::rerun-if-env-changed=CORPUS_SEED");
    let seed = env::var("CORPUS_SEED").map_or(1788, |seed| seed.parse().expect("a number"));
    let functions: String = programs::corpus(seed).iter().map(function).collect();
    let source = format!(
        "pub const SEED: u64 = {seed};\npub const COMPILED: &[Compiled] = &[\n{functions}];"
    );
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(folder.join("compiled.rs"), source).expect("a writable folder");
}
