//! Random expressions, in which a tighter part makes the whole no wider.

use oracle::Generator;

const LEAVES: &[&str] = &["a", "b", "x", "s", r#""[0.1]""#, "INTERVAL(-1, 0.3)", "Hull(a, 2)"];
const NUMBERS: &[&str] = &["0.1", "3", "-2.5e-3", "1e300", "Constant::Pi", "(1.0 / 3)", "Mig(a)"];
const FUNCTIONS: &[&str] = &[
    "Sqr", "Sqrt", "IAbs", "Exp", "Log", "Log10", "Sin", "Cos", "Tan", "Cot", "ArcSin", "ArcCos",
    "ArcTan", "ArcCot", "Sinh", "Cosh", "Tanh", "Coth", "ArSinh", "ArCosh", "ArTanh", "ArCoth",
    "Succ", "-",
];

pub fn expression(depth: usize, random: &mut Generator) -> String {
    if depth == 0 {
        return random.pick(LEAVES).to_owned();
    }
    let (first, operator) = (expression(depth - 1, random), random.pick(&['+', '-', '*', '/']));
    match random.below(8) {
        0 | 1 => format!("{}({first})", random.pick(FUNCTIONS)),
        2 => format!("{}({first}, {})", random.pick(&["Power", "Root"]), 1 + random.below(6)),
        3 => format!(
            "{}({first}, {})",
            random.pick(&["Min", "Max", "Hull"]),
            expression(depth - 1, random)
        ),
        4 => format!("({} {operator} {first})", random.pick(NUMBERS)),
        _ => format!("({first} {operator} {})", expression(depth - 1, random)),
    }
}
