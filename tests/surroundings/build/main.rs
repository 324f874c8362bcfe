//! Writes seeded programs, each once in `interval!` and once in ordinary Rust.
//!
//! | variable | effect |
//! | --- | --- |
//! | `CORPUS_SEED=7` | Picks other programs. |
//! | `CORPUS_SHARE=1` | Keeps every program, and not one in three of each family. |
//! | `CORPUS_FAMILIES=deref,index` | Keeps these families, as when another does not compile. |

mod aliases;
#[path = "../../shared/code.rs"]
mod code;
mod expressions;
mod family;
mod namesakes;
mod places;
mod probe;
mod program;
mod scene;
mod scenes;
#[path = "../../shared/setting.rs"]
mod setting;
mod statements;
mod subject;
mod writer;

use family::{FAMILIES, Family};
use oracle::Generator;
use setting::setting;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::{env, fs};

/// The family's `#[test]`.
fn test(family: &Family, mut random: Generator, seed: u64, share: usize) -> String {
    // All are generated, so that a program and its number do not depend on the share.
    let programs: Vec<_> =
        (0..family.programs).map(|number| program::source(family, number, &mut random)).collect();
    let kept: String = programs.into_iter().step_by(share).collect();
    let name = family.name;
    format!("#[test]\nfn {name}() {{\ncheck_family({name:?}, {seed}, &[\n{kept}]);\n}}\n\n")
}

fn main() {
    let seed = setting("CORPUS_SEED").unwrap_or(1788);
    let share = setting("CORPUS_SHARE").map_or(3, NonZeroUsize::get);
    let chosen: Option<String> = setting("CORPUS_FAMILIES");
    let chosen: Option<Vec<_>> = chosen.as_deref().map(|names| names.split(',').collect());
    for name in chosen.iter().flatten() {
        assert!(FAMILIES.iter().any(|family| family.name == *name), "no family is called `{name}`");
    }

    let (mut seeds, mut source) = (Generator::new(seed), String::new());
    for family in FAMILIES {
        let random = Generator::new(seeds.bits());
        if chosen.as_ref().is_none_or(|names| names.contains(&family.name)) {
            source += &test(family, random, seed, share);
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(folder.join("families.rs"), source).expect("a writable folder");

    let target = env::var("TARGET").expect("cargo sets it").to_uppercase().replace(['-', '.'], "_");
    println!("cargo::rustc-env=RUNNER_VARIABLE=CARGO_TARGET_{target}_RUNNER");
}
