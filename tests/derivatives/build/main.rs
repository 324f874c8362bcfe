//! Writes seeded functions, each once in `interval!` and once on the oracle's intervals.
//!
//! | variable | effect |
//! | --- | --- |
//! | `CORPUS_SEED=7` | Picks other functions. |
//! | `CORPUS_SHARE=1` | Keeps all functions. Without it, one in six of each shape is kept. |

#[path = "../../shared/code.rs"]
mod code;
mod detours;
mod expressions;
mod functions;
mod large;
#[path = "../../shared/setting.rs"]
mod setting;
mod statements;
mod vectors;

use functions::Shape;
use oracle::Generator;
use setting::setting;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::{env, fs};

const OF_EACH_SHAPE: usize = 6;

fn main() {
    let mut random = Generator::new(setting("CORPUS_SEED").unwrap_or(1788));
    let share = setting("CORPUS_SHARE").map_or(OF_EACH_SHAPE, NonZeroUsize::get);
    let mut source = large::sizes();
    for shape in Shape::all() {
        // All are generated, so that a function does not depend on the share.
        let all: Vec<_> = (0..OF_EACH_SHAPE).map(|_| shape.trial(&mut random)).collect();
        let kept: String = all.into_iter().step_by(share).collect();
        source += &format!(
            "#[test]\nfn {}() {{\nlet mut tally = Tally::default();\n{kept}tally.judge({share});\n}}\n\n",
            shape.name()
        );
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(folder.join("shapes.rs"), source).expect("a writable folder");
}
