//! Crates that hold one large function, to time what `#[differentiable]` adds to a build.

/// Whether a function has the attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marked {
    Plain,
    Differentiable,
}

/// Equations that each use three neighbouring variables, as in Broyden's tridiagonal system.
pub fn sparse(equations: usize, marked: Marked) -> String {
    let equation = |i| {
        let [before, after] = [i + equations - 1, i + 1].map(|at| at % equations);
        format!("y[{i}] = (3 - 2 * x[{i}]) * x[{i}] - x[{before}] - 2 * x[{after}] + 1;\n")
    };
    system(&(0..equations).map(equation).collect::<String>(), marked)
}

/// Equations that each depend on all before them.
pub fn chain(equations: usize, marked: Marked) -> String {
    let link = |i| format!("s = Sin(s) * x[{i}] + s; y[{i}] = s - 1;\n");
    system(&format!("INTERVAL s = 1;\n{}", (0..equations).map(link).collect::<String>()), marked)
}

/// Equations that share one term, in which every variable has a part.
pub fn dense(equations: usize, marked: Marked) -> String {
    let terms: String = (0..equations).map(|i| format!("s += Sqr(x[{i}]);\n")).collect();
    let results: String = (0..equations).map(|i| format!("y[{i}] = s * x[{i}] - 1;\n")).collect();
    system(&format!("INTERVAL s = 0;\n{terms}{results}"), marked)
}

/// It hands out the model, since rustc makes no code for what nothing can call.
fn system(body: &str, marked: Marked) -> String {
    let (attribute, user) = match marked {
        Marked::Plain => ("", ""),
        Marked::Differentiable => (
            "#[differentiable]",
            "pub fn model() -> Box<dyn interval_dsl::Model> { Box::new(f::model()) }",
        ),
    };
    format!(
        "interval_dsl::interval! {{\n{attribute} pub VOID f(const INTERVAL x[], INTERVAL y[]) {{\n{body}}}\n}}\n{user}\n"
    )
}
