//! The methods of `Interval` that are operations of the language, one row each. The receiver is
//! the first parameter.

use super::Parameter::Is;
use super::table::{INTERVAL, row};
use super::{
    BUILTINS, Builtin, HULL, INTERSECTION, IS_EMPTY, Meaning, Operation, Operator, Parameter,
    Relation,
};
use crate::ir::Kind;

/// A method that has no name in PROFIL.
pub struct Method {
    pub name: &'static str,
    pub result: Kind,
    /// Whether the runtime's `domain` has a function for it.
    pub is_partial: bool,
    /// `None` if a region calls the runtime for it.
    pub recipe: Option<Stair>,
}

/// The step functions for which the back end has a recipe.
#[derive(Clone, Copy)]
pub enum Stair {
    Floor,
    Ceil,
    Trunc,
    Sign,
}

const ONE: &[Parameter] = &[INTERVAL];
const TWO: &[Parameter] = &[INTERVAL; 2];
const WITH_INT: &[Parameter] = &[INTERVAL, Is(Kind::Int)];
const WITH_REAL: &[Parameter] = &[INTERVAL, Is(Kind::Real)];

macro_rules! method {
    (total $name:literal, $parameters:expr => $result:ident) => {
        method!($name, $parameters, $result, false, None)
    };
    (partial $name:literal, $parameters:expr) => {
        method!($name, $parameters, Interval, true, None)
    };
    (stair $name:literal, $recipe:ident) => {
        method!($name, ONE, Interval, true, Some(Stair::$recipe))
    };
    ($name:literal, $parameters:expr, $result:ident, $is_partial:literal, $recipe:expr) => {
        row(
            $name,
            $parameters,
            Operation::Method(&Method {
                name: $name,
                result: Kind::$result,
                is_partial: $is_partial,
                recipe: $recipe,
            }),
        )
    };
}

/// Those that `BUILTINS` does not name.
static METHODS: &[Builtin] = &[
    row("min", TWO, Operation::Arithmetic(Operator::Min)),
    row("max", TWO, Operation::Arithmetic(Operator::Max)),
    row("hull", TWO, HULL),
    row("intersection", TWO, INTERSECTION),
    row("is_empty", ONE, IS_EMPTY),
    row("subset", TWO, Operation::Compare(Relation::LessEqual)),
    row("interior", TWO, Operation::Compare(Relation::Less)),
    row("distance", TWO, Operation::Distance),
    row("distance_to", WITH_REAL, Operation::Distance),
    row("pow", TWO, Operation::Power),
    row("powi", WITH_INT, Operation::Power),
    row("root", WITH_INT, Operation::Root),
    Builtin { name: "recip", parameters: ONE, meaning: Meaning::Reciprocal },
    method!(stair "floor", Floor),
    method!(stair "ceil", Ceil),
    method!(stair "trunc", Trunc),
    method!(stair "sign", Sign),
    method!(partial "round", ONE),
    method!(partial "round_ties_even", ONE),
    method!(partial "log2", ONE),
    method!(partial "ln_1p", ONE),
    method!(partial "atan2", TWO),
    method!(total "exp2", ONE => Interval),
    method!(total "exp10", ONE => Interval),
    method!(total "exp_m1", ONE => Interval),
    method!(total "erf", ONE => Interval),
    method!(total "erfc", ONE => Interval),
    method!(total "hypot", TWO => Interval),
    method!(total "mul_add", &[INTERVAL; 3] => Interval),
    method!(total "cancel_minus", TWO => Interval),
    method!(total "cancel_plus", TWO => Interval),
    method!(total "rad", ONE => Real),
    method!(total "is_entire", ONE => Bool),
    method!(total "is_singleton", ONE => Bool),
    method!(total "is_common", ONE => Bool),
    method!(total "contains", WITH_REAL => Bool),
    method!(total "less", TWO => Bool),
    method!(total "strict_less", TWO => Bool),
    method!(total "precedes", TWO => Bool),
    method!(total "strict_precedes", TWO => Bool),
    method!(total "disjoint", TWO => Bool),
];

/// The method with this name and this many arguments after the receiver.
pub fn find_method(name: &str, arguments: usize) -> Option<&'static Builtin> {
    let name = match name {
        "ln" => "log",
        "asin" => "arc_sin",
        "acos" => "arc_cos",
        "atan" => "arc_tan",
        "asinh" => "ar_sinh",
        "acosh" => "ar_cosh",
        "atanh" => "ar_tanh",
        "wid" => "diam",
        other => other,
    };
    let has_method = |builtin: &&Builtin| match builtin.meaning {
        Meaning::Apply(Operation::Function(function)) => function.method == name,
        Meaning::Apply(Operation::OfInterval(function)) => function.method == name,
        _ => false,
    };
    let found = METHODS.iter().find(|method| method.name == name);
    let found = found.or_else(|| BUILTINS.iter().find(has_method));
    found.filter(|method| method.parameters.len() == arguments + 1)
}
