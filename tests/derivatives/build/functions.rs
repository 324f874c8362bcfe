//! Whole functions, and the lines of a test that try each.

use crate::code::{Code, code};
use crate::expressions::Writer;
use crate::large;
use oracle::Generator;

/// What a function takes and gives.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Three scalars to one.
    Scalars,
    /// A slice to a scalar.
    Cost,
    /// Likewise, by sums, products and recurrences that each read only the slice and themselves.
    Sweeps,
    /// A slice and a scalar to a slice.
    System,
    /// Three equations with no loop or branch, which a model can narrow.
    Straight,
    /// A constant that passes through many calls to an operation whose domain it may leave.
    Detours,
    /// A `System` with straight lines that are long enough for tables.
    LongSystem,
    /// Likewise for `Straight`.
    LongStraight,
    /// Equations that each depend on all before them.
    Chain,
    /// Scalars to as many scalars.
    ManyScalars,
    /// A sum over many variables, written out.
    LongSum,
    /// A vector to a vector, by operations on the whole. It needs the feature `numerics`.
    Vectors,
}

impl Shape {
    pub fn all() -> impl Iterator<Item = Self> {
        let always =
            [Self::Scalars, Self::Cost, Self::Sweeps, Self::System, Self::Straight, Self::Detours];
        let large =
            [Self::LongSystem, Self::LongStraight, Self::Chain, Self::ManyScalars, Self::LongSum];
        always.into_iter().chain(large).chain(cfg!(feature = "numerics").then_some(Self::Vectors))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Scalars => "scalars",
            Self::Cost => "costs",
            Self::Sweeps => "sweeps",
            Self::System => "systems",
            Self::Straight => "straight_lines",
            Self::Detours => "detours",
            Self::LongSystem => "long_systems",
            Self::LongStraight => "long_straight_lines",
            Self::Chain => "chains",
            Self::ManyScalars => "many_scalars",
            Self::LongSum => "long_sums",
            Self::Vectors => "vectors",
        }
    }

    /// A block that defines a function and adds it to `tally`.
    pub fn trial(self, random: &mut Generator) -> String {
        let (f, calls) = match self {
            Self::Scalars => (
                scalars(random),
                "for n in SIZES { tally.slopes(&f::model(n as i64), 3, &|x| vec![reference::f(x[0], x[1], x[2], n)]); }",
            ),
            Self::Cost | Self::Sweeps => (
                if matches!(self, Self::Cost) { cost(random) } else { sweeps(random) },
                "for n in SIZES { tally.slopes(&f::model(n as i64), n, &|x| vec![reference::f(x, n)]); }",
            ),
            Self::System | Self::LongSystem => (
                if matches!(self, Self::System) { system(random) } else { large::interrupted(random) },
                "for n in SIZES { tally.slopes(&f::model(n as i64), n + 1, &|x| reference::f(&x[..n], x[n], n)); }",
            ),
            Self::Straight | Self::LongStraight => (
                straight(random, if matches!(self, Self::Straight) { 1 } else { 18 }),
                "tally.slopes(&f::model(&[Interval::ZERO; 3]), 3, &reference::f);
                 for root in Root::some_of(reference::f) { tally.root(f::model(&root.level), &root); }",
            ),
            Self::Chain => (large::chain(random), "tally.slopes(&f::model(), LINKS, &reference::f);"),
            Self::ManyScalars => (large::many_scalars(random), "tally.slopes(&f::model(), SCALARS, &reference::f);"),
            Self::LongSum => (
                large::long_sum(random),
                "tally.slopes(&f::model(0), TERMS, &|x| vec![reference::f(x, 0)]);",
            ),
            Self::Detours => (
                crate::detours::function(random),
                "for p in CONSTANTS { tally.domain(&f::model(&[Interval::ONE; 3], p), p, reference::f); }",
            ),
            Self::Vectors => (
                crate::vectors::function(random),
                "for n in 3..6 { tally.slopes(&f::model(&crate::vectors::matrix(), n as i64), 3,
                     &|x| reference::f([x[0], x[1], x[2]], n).into()); }",
            ),
        };
        let Code { dsl, rust } = f;
        format!(
            "{{\ninterval! {{\n{dsl}}}\nmod reference {{\nuse super::*;\n{rust}}}\n\
             tally.text = {dsl:?};\n{calls}\n}}\n"
        )
    }
}

/// Declarations, a loop and further statements.
fn body(writer: &mut Writer<'_>) -> Code {
    let mut lines = vec![writer.declaration(), writer.declaration(), writer.repetition(2)];
    lines.extend((0..writer.random.below(3)).map(|_| writer.statement(2)));
    lines.into_iter().collect()
}

/// An expression in which every scalar has a part.
pub fn result(writer: &mut Writer<'_>) -> Code {
    let first = writer.expression(2);
    let add = |sum: Code, name: &String| code!("{sum} + {name}", "{sum} + {name}", sum);
    writer.scalars.iter().fold(first, add)
}

/// `mix` may return early and `tail` is recursive, so these two get kernels of their own.
pub fn helpers(random: &mut Generator) -> Code {
    let mut writer = Writer::new(random, &["a", "b"]);
    let (mixing, late, turning) = (writer.block(1), writer.expression(2), writer.block(1));
    let (test, early) = (writer.condition(), writer.expression(1));
    let exit = code!("if ({test}) return {early};", "if {test} {{ return {early}; }}", test, early);
    let exit = if writer.one_in(2) { exit } else { Code::default() };

    let mut writer = Writer { has_x: true, ..Writer::new(random, &[]) };
    let term = writer.expression(1);
    let mut writer = Writer { has_x: true, has_y: true, ..Writer::new(random, &["a"]) };
    let spreading = writer.repetition(1);
    code!(
        "INTERVAL mix(INTERVAL a, INTERVAL b, INT n) {{ {{\n{mixing}}} {exit} return {late}; }}
        VOID turn(INTERVAL &a, INTERVAL &b, INT n) {{\n{turning}}}
        INTERVAL tail(const INTERVAL x[], INT i, INT n) {{ return i == n ? {term} : x[i] * tail(x, i + 1, n); }}
        VOID spread(const INTERVAL x[], INTERVAL y[], INT n) {{ INTERVAL a = y[0];\n{spreading} y[1] += a; }}\n",
        "fn mix(mut a: Exact, mut b: Exact, n: usize) -> Exact {{ {{\n{mixing}}} {exit} {late} }}
        fn turn(p: &mut Exact, q: &mut Exact, n: usize) {{ let (mut a, mut b) = (*p, *q);\n{turning} (*p, *q) = (a, b); }}
        fn tail(x: &[Exact], i: usize, n: usize) -> Exact {{ if i == n {{ {term} }} else {{ x[i] * tail(x, i + 1, n) }} }}
        fn spread(x: &[Exact], y: &mut [Exact], n: usize) {{ let mut a = y[0];\n{spreading} y[1] = y[1] + a; }}\n",
        mixing, exit, late, turning, term, spreading
    )
}

fn scalars(random: &mut Generator) -> Code {
    let helpers = helpers(random);
    let mut writer = Writer { has_helpers: true, ..Writer::new(random, &["a", "b", "c"]) };
    let (body, result) = (body(&mut writer), result(&mut writer));
    code!(
        "{helpers}#[differentiable] INTERVAL f(INTERVAL a, INTERVAL b, INTERVAL c, INT n) {{\n{body}return {result}; }}\n",
        "{helpers}pub fn f(mut a: Exact, mut b: Exact, mut c: Exact, n: usize) -> Exact {{\n{body}{result} }}\n",
        helpers,
        body,
        result
    )
}

pub fn of_slice(helpers: Code, body: Code, result: Code) -> Code {
    code!(
        "{helpers}#[differentiable] INTERVAL f(const INTERVAL x[], INT n) {{\n{body}return {result}; }}\n",
        "{helpers}pub fn f(x: &[Exact], n: usize) -> Exact {{\n{body}{result} }}\n",
        helpers,
        body,
        result
    )
}

fn cost(random: &mut Generator) -> Code {
    let helpers = helpers(random);
    let mut writer = Writer { has_x: true, has_helpers: true, ..Writer::new(random, &[]) };
    of_slice(helpers, body(&mut writer), result(&mut writer))
}

fn sweeps(random: &mut Generator) -> Code {
    let mut writer = Writer { has_x: true, hides_scalars: true, ..Writer::new(random, &[]) };
    let mut lines = Vec::from([(); 3].map(|()| writer.declaration()));
    lines.extend([0, 0, 0, 1].map(|depth| writer.repetition(depth)));
    of_slice(Code::default(), lines.into_iter().collect(), result(&mut writer))
}

fn system(random: &mut Generator) -> Code {
    let helpers = helpers(random);
    let mut writer = Writer { has_x: true, ..Writer::new(random, &["a"]) };
    let start = writer.expression(1);
    (writer.has_y, writer.has_helpers) = (true, true);
    let (body, result) = (body(&mut writer), result(&mut writer));
    code!(
        "{helpers}#[differentiable] VOID f(const INTERVAL x[], INTERVAL a, INTERVAL y[], INT n) {{
            for (INT k = 0; k < x.len(); k++) y[k] = x[k] * {start};\n{body}y[2] += {result}; }}\n",
        "{helpers}pub fn f(x: &[Exact], mut a: Exact, n: usize) -> Vec<Exact> {{
            let y = &mut x.iter().map(|&each| each * {start}).collect::<Vec<_>>();\n{body}y[2] = y[2] + ({result}); y.to_vec() }}\n",
        helpers,
        start,
        body,
        result
    )
}

/// Each equation is a sum of so many terms. All but the first are small, so that it still narrows.
fn straight(random: &mut Generator, terms: usize) -> Code {
    // Among many terms, one would always cut its domain.
    let is_partial = random.below(2) == 0 && terms == 1;
    let mut writer = Writer { has_x: true, is_partial, ..Writer::new(random, &[]) };
    let shared: Code = (0..2).map(|_| writer.declaration()).collect();
    let [a, b, c] = [(); 3].map(|()| {
        let first = writer.expression(3);
        (1..terms).fold(first, |sum, _| {
            let term = writer.bounded(2);
            code!("{sum} + {term} / 1024", "{sum} + {term} / exact(1024.0)", sum, term)
        })
    });
    code!(
        "#[differentiable(x)] VOID f(const INTERVAL x[], INTERVAL y[], const INTERVAL level[]) {{
            {shared}y[0] = {a} - level[0];\ny[1] = {b} - level[1];\ny[2] = {c} - level[2]; }}\n",
        "pub fn f(x: &[Exact]) -> Vec<Exact> {{\n{shared}vec![{a}, {b}, {c}] }}\n",
        shared,
        a,
        b,
        c
    )
}
