//! The built-in functions and constants, one row each.

use super::Parameter::{Is, Number, Point, Variable};
use super::{
    Algebraic, Builtin, Constant, Function, Meaning, Measure, OfInterval, OfIntervals, Operation,
    Operator, Parameter, SetOperation,
};
use crate::ir::Kind;
use interval_runtime::{Interval, domain, real};
use std::f64::consts;

pub const INTERVAL: Parameter = Is(Kind::Interval);

pub const fn row(
    name: &'static str,
    parameters: &'static [Parameter],
    operation: Operation,
) -> Builtin {
    Builtin { name, parameters, meaning: Meaning::Apply(operation) }
}

/// A function with a `REAL` and an `INTERVAL` overload, its recipe, and whether it is `partial`.
macro_rules! function {
    ($name:literal, $method:ident $(, $recipe:ident)?) => {
        function!(@row $name, $method, None $(, $recipe)?)
    };
    (partial $name:literal, $method:ident $(, $recipe:ident)?) => {
        function!(@row $name, $method, Some(domain::$method) $(, $recipe)?)
    };
    (@row $name:literal, $method:ident, $domain:expr $(, $recipe:ident)?) => {
        row($name, &[Number], Operation::Function(&Function {
            name: $name,
            method: stringify!($method),
            real: real::$method,
            interval: Interval::$method,
            domain: $domain,
            recipe: function!(@recipe $($recipe)?),
        }))
    };
    (@recipe) => { None };
    (@recipe $recipe:ident) => { Some(Algebraic::$recipe) };
}

macro_rules! of_interval {
    ($name:literal, $method:ident -> $result:ident, $recipe:ident) => {
        row($name, &[INTERVAL], of_interval!(@operation $name, $method, $result, $recipe))
    };
    (@operation $name:literal, $method:ident, $result:ident, $recipe:ident) => {
        Operation::OfInterval(&OfInterval {
            name: $name,
            method: stringify!($method),
            result: Kind::$result,
            fold: |interval| Constant::$result(interval.$method()),
            recipe: Measure::$recipe,
        })
    };
}

macro_rules! of_intervals {
    ($name:literal, $method:ident, $recipe:ident) => {
        Operation::OfIntervals(&OfIntervals {
            name: $name,
            method: stringify!($method),
            fold: Interval::$method,
            recipe: SetOperation::$recipe,
        })
    };
}

pub const HULL: Operation = of_intervals!("Hull", hull, Hull);

/// The two halves of `Intersection(a, b, c)`: the set, and whether it is empty.
pub const INTERSECTION: Operation = of_intervals!("Intersection", intersection, Intersection);
pub const IS_EMPTY: Operation = of_interval!(@operation "emptiness test", is_empty, Bool, IsEmpty);

#[rustfmt::skip]
pub static BUILTINS: &[Builtin] = &[
    row("AddBounds", &[Point, Point], Operation::Arithmetic(Operator::Add)),
    row("SubBounds", &[Point, Point], Operation::Arithmetic(Operator::Sub)),
    row("MulBounds", &[Point, Point], Operation::Arithmetic(Operator::Mul)),
    row("DivBounds", &[Point, Point], Operation::Arithmetic(Operator::Div)),
    row("Min", &[Number, Number], Operation::Arithmetic(Operator::Min)),
    row("Max", &[Number, Number], Operation::Arithmetic(Operator::Max)),
    row("Distance", &[Number, Number], Operation::Distance),
    row("Power", &[Number, Number], Operation::Power),
    row("Root", &[Number, Is(Kind::Int)], Operation::Root),
    row("SymHull", &[Is(Kind::Real)], Operation::SymHull),
    row("Hull", &[Number, Number], Operation::Hull),
    Builtin { name: "Hull", parameters: &[INTERVAL], meaning: Meaning::Identity },
    Builtin { name: "Intersection", parameters: &[Variable, INTERVAL, INTERVAL], meaning: Meaning::Intersection },
    of_interval!("Inf", inf -> Real, Inf),
    of_interval!("Sup", sup -> Real, Sup),
    of_interval!("Mid", mid -> Real, Mid),
    of_interval!("Diam", diam -> Real, Diam),
    of_interval!("Abs", mag -> Real, Mag),
    of_interval!("Mig", mig -> Real, Mig),
    of_interval!("IAbs", iabs -> Interval, IAbs),
    function!("Pred", pred, Pred),
    function!("Succ", succ, Succ),
    function!("Sqr", sqr, Sqr),
    function!(partial "Sqrt", sqrt, Sqrt),
    function!("Exp", exp),
    function!(partial "Log", log),
    function!(partial "Log10", log10),
    function!("Sin", sin),
    function!("Cos", cos),
    function!(partial "Tan", tan),
    function!(partial "Cot", cot),
    function!(partial "ArcSin", arc_sin),
    function!(partial "ArcCos", arc_cos),
    function!("ArcTan", arc_tan),
    function!("ArcCot", arc_cot),
    function!("Sinh", sinh),
    function!("Cosh", cosh),
    function!("Tanh", tanh),
    function!(partial "Coth", coth),
    function!("ArSinh", ar_sinh),
    function!(partial "ArCosh", ar_cosh),
    function!(partial "ArTanh", ar_tanh),
    function!(partial "ArCoth", ar_coth),
];

/// One of PROFIL's `REAL` constants, such as `Constant::Pi`.
pub struct NamedConstant {
    pub group: &'static str,
    pub name: &'static str,
    pub nearest: f64,
    /// For `#![exact_literals]`; `None` if `nearest` is exact.
    pub enclosure: Option<Interval>,
}

const fn constant(name: &'static str, nearest: f64, enclosure: Interval) -> NamedConstant {
    NamedConstant { group: "Constant", name, nearest, enclosure: Some(enclosure) }
}

const fn machine(name: &'static str, nearest: f64) -> NamedConstant {
    NamedConstant { group: "Machine", name, nearest, enclosure: None }
}

pub static NAMED_CONSTANTS: &[NamedConstant] = &[
    constant("Pi", consts::PI, Interval::PI),
    constant("TwoPi", consts::TAU, Interval::TWO_PI),
    constant("PiHalf", consts::FRAC_PI_2, Interval::PI_HALF),
    constant("PiQuarter", consts::FRAC_PI_4, Interval::PI_QUARTER),
    constant("e", consts::E, Interval::E),
    constant("Sqrt2", consts::SQRT_2, Interval::SQRT_2),
    constant("InvSqrt2", consts::FRAC_1_SQRT_2, Interval::INV_SQRT_2),
    constant("Ln10", consts::LN_10, Interval::LN_10),
    machine("Epsilon", f64::EPSILON),
    machine("MinPositive", f64::from_bits(1)),
    machine("PosInfinity", f64::INFINITY),
    machine("NegInfinity", f64::NEG_INFINITY),
    machine("NaN", f64::NAN),
];
