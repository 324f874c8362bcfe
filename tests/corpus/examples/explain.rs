//! Prints each generated program with what `interval_explain!` says of it:
//! `cargo run -p corpus --features explain --example explain`.

use interval_dsl::interval_explain;

include!(concat!(env!("OUT_DIR"), "/explained.rs"));

fn main() {
    let programs = programs::share_of_corpus(SEED, SHARE);
    for (number, (program, explained)) in programs.iter().zip(EXPLAINED).enumerate() {
        let (family, style, text) = (program.family, program.style, program.text());
        println!("=== {family:?} {style:?} {number}\n{text}---\n{explained}");
    }
}
