//! Functions of one invocation whose reference arguments overlap.

use crate::code::{Code, code};
use crate::scene::{Mentions, Scene, variables};
use crate::writer::{Storage, Writer};
use oracle::Generator;

pub const CALLER: &[Scene] = &[Scene {
    variables: variables![k = "input.below(3) as i64", l = "input.below(3) as i64"],
    ..Scene::EMPTY
}];

struct Callee {
    name: &'static str,
    dsl_parameters: &'static str,
    rust_parameters: &'static str,
    scene: Scene,
    /// Argument lists in `run`, without the last, `n`. Elements overlap if `k == l`.
    calls: &'static [&'static [&'static str]],
    /// How it passes its own parameters on to `scalars`.
    passes_on: &'static [&'static [&'static str]],
}

const SCALARS: Callee = Callee {
    name: "scalars",
    dsl_parameters: "INTERVAL &t, const INTERVAL &u, const INTERVAL &v",
    rust_parameters: "t: &Shared, u: &Shared, v: &Shared",
    scene: Scene {
        intervals: Mentions { assignable: &["t"], read_only: &["u", "u", "v"] },
        ..Scene::EMPTY
    },
    calls: &[&["a", "a", "b"], &["a", "a", "a"], &["y[k]", "y[l]", "y[0]"]],
    passes_on: &[],
};

const CALLEES: &[Callee] = &[
    SCALARS,
    Callee { name: "relay", passes_on: &[&["t", "u", "v"], &["t", "v", "t"]], ..SCALARS },
    Callee {
        name: "into_slice",
        dsl_parameters: "INTERVAL z[], const INTERVAL &u, const INTERVAL w[]",
        rust_parameters: "z: &[Shared], u: &Shared, w: &[Shared]",
        scene: Scene {
            intervals: Mentions { assignable: &["z[#]"], read_only: &["u", "u", "w[#]"] },
            loop_ends: &["z.len()"],
            ..Scene::EMPTY
        },
        calls: &[&["y", "y[k]", "x"]],
        passes_on: &[&["z[1]", "u", "w[1]"]],
    },
    Callee {
        name: "from_slice",
        dsl_parameters: "INTERVAL &t, const INTERVAL w[]",
        rust_parameters: "t: &Shared, w: &[Shared]",
        scene: Scene {
            intervals: Mentions { assignable: &["t"], read_only: &["w[#]", "w[#]"] },
            loop_ends: &["w.len()"],
            ..Scene::EMPTY
        },
        calls: &[&["y[k]", "x"]],
        passes_on: &[&["t", "w[0]", "t"]],
    },
];

/// The parameter that every function has.
const BACKDROP: Scene =
    Scene { integers: Mentions::read_only(&["n"]), loop_ends: &["n"], ..Scene::EMPTY };

fn call(name: &str, arguments: &[&str]) -> Code {
    let borrowed = |argument: &&str| match argument.strip_suffix(']') {
        Some(element) => format!("&{element} as usize], "),
        None => format!("{argument}, "),
    };
    let (dsl, rust) = (arguments.join(", "), arguments.iter().map(borrowed).collect::<String>());
    code!("{name}({dsl}, n);", "{name}({rust}n);")
}

fn definition(callee: &Callee, random: &mut Generator) -> Code {
    let Callee { name, dsl_parameters, rust_parameters, scene, passes_on, .. } = callee;
    let mut writer = Writer::new(random, scene, &BACKDROP, Storage::Cells);
    let mut parts = vec![if passes_on.is_empty() { writer.straight(2) } else { writer.body() }];
    if !passes_on.is_empty() {
        parts.extend([call(SCALARS.name, writer.random.pick(passes_on)), writer.straight(1)]);
    }
    let body: Code = parts.into_iter().collect();
    code!(
        "VOID {name}({dsl_parameters}, INT n) {{\n{body}}}",
        "fn {name}({rust_parameters}, n: i64) {{\n{body}}}",
        body
    )
}

/// The definitions of `run` and of the functions that it calls.
pub fn functions(number: usize, random: &mut Generator) -> Code {
    let callee = &CALLEES[number % CALLEES.len()];
    let mut functions = vec![definition(&SCALARS, random)];
    if callee.name != SCALARS.name {
        functions.push(definition(callee, random));
    }
    let calls: Code = callee.calls.iter().map(|arguments| call(callee.name, arguments)).collect();
    functions.push(code!(
        "VOID run(INTERVAL &a, INTERVAL &b, const INTERVAL x[], INTERVAL y[], INT k, INT l, INT n) {{\n{calls}}}",
        "fn run(a: &mut Interval, b: &mut Interval, x: &[Interval], y: &mut [Interval], k: i64, l: i64, n: i64) {{
            let (a, b) = (Cell::from_mut(a), Cell::from_mut(b));
            let x = &x.iter().copied().map(Cell::new).collect::<Vec<_>>()[..];
            let y = Cell::from_mut(y).as_slice_of_cells();\n{calls}}}",
        calls
    ));
    functions.into_iter().collect()
}

/// The Rust statement that starts them.
pub const RUN: &str = "run(&mut a, &mut b, x, y, k, l, n as i64);";
