//! Writes each generated program as a Rust function, and as an input of `interval_explain!`.
//!
//! | variable | effect |
//! | --- | --- |
//! | `CORPUS_SEED=7` | Picks other programs. |
//! | `CORPUS_SHARE=4` | Keeps one program in four of each family, and not one in twelve. |

#[path = "../shared/setting.rs"]
mod setting;

use programs::{Program, SLICES, VARIABLES};
use setting::setting;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::{env, fs};

const USUAL_SHARE: NonZeroUsize = NonZeroUsize::new(12).unwrap();

/// `pattern` for each number below `count`, in place of its `#`.
fn numbered(pattern: &str, count: usize) -> String {
    (0..count).map(|number| pattern.replace('#', &number.to_string()) + ", ").collect()
}

fn function(program: &Program) -> String {
    let [a, r] = ["a#", "r#"].map(|pattern| numbered(pattern, VARIABLES));
    let [x, p] = ["x#", "p#"].map(|pattern| numbered(pattern, SLICES));
    let input = program.invocation();
    format!(
        "{{ fn program(of_intervals: View<'_, Interval>, of_reals: View<'_, f64>, records: Records<'_, '_>, integers: &mut Integers) {{
            let View {{ variables: [{a}], slices: [{x}], results: intervals }} = of_intervals;
            let View {{ variables: [{r}], slices: [{p}], results: reals }} = of_reals;
            let Integers {{ count: n, stride: m, offset: k, height: u, width: v, .. }} = *integers;
            let Integers {{ tally_u8: c0, tally_i8: c1, tally_i32: c2, tally_i64: c3, .. }} = integers;
            let Records {{ bodies, tuples, x_arrays, p_arrays, x_vectors, p_vectors, x_rows, p_rows }} = records;
            interval! {{\n{input}}}
        }} program }},\n"
    )
}

fn explanation(program: &Program) -> String {
    format!("interval_explain! {{\n{}}},\n", program.invocation())
}

fn main() {
    let seed = setting("CORPUS_SEED").unwrap_or(1788);
    let share = setting("CORPUS_SHARE").unwrap_or(USUAL_SHARE);
    let programs = programs::share_of_corpus(seed, share);
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let write = |file: &str, constant: &str, element: fn(&Program) -> String| {
        let elements: String = programs.iter().map(element).collect();
        let source = format!(
            "pub(crate) const SEED: u64 = {seed};
            pub(crate) const SHARE: std::num::NonZeroUsize = std::num::NonZeroUsize::new({share}).unwrap();
            pub(crate) const {constant} = &[\n{elements}];"
        );
        fs::write(folder.join(file), source).expect("a writable folder");
    };
    write("compiled.rs", "COMPILED: &[Compiled]", function);
    write("explained.rs", "EXPLAINED: &[&str]", explanation);
}
