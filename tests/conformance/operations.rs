//! Each operation of the vectors that we offer, and the ways to compute it.

use crate::itl::Value;
use interval_dsl::Interval;

/// How far a bound may lie outside the vector's.
#[derive(Clone, Copy)]
pub enum Accuracy {
    Tightest,
    OneStep,
    /// Two steps for each rounding that `powi` documents.
    IntegerPower,
}

/// One way to compute an operation, and its source text.
pub struct Way {
    pub spelling: &'static str,
    pub compute: fn(&[Value]) -> Value,
}

pub struct Operation {
    pub name: &'static str,
    pub accuracy: Accuracy,
    pub ways: &'static [Way],
}

/// A row is `name(arguments): accuracy => way, way, …;`. Every way meets every vector.
macro_rules! operations {
    ($($name:literal $arguments:tt: $accuracy:ident => $($way:expr),+;)*) => {
        &[$(Operation {
            name: $name,
            accuracy: Accuracy::$accuracy,
            ways: &[$(operations!(@way $arguments $way)),+],
        }),*]
    };
    (@way ($($argument:ident $(: $kind:ident)?),*) $way:expr) => {
        Way {
            spelling: stringify!($way),
            compute: |arguments| match *arguments {
                [$(operations!(@pattern $argument $($kind)?)),*] => Value::from($way),
                _ => panic!("wrong arguments: {arguments:?}"),
            },
        }
    };
    (@pattern $argument:ident) => { Value::Interval($argument) };
    (@pattern $argument:ident Real) => { Value::Real($argument) };
    (@pattern $argument:ident Text) => { Value::Text(ref $argument) };
}

pub const OPERATIONS: &[Operation] = operations! {
    // `try_new` swaps reversed bounds, so the range is the constructor that the standard means.
    "b-numsToInterval"(r: Real, s: Real): Tightest => Interval::try_from(r..=s);
    "b-textToInterval"(text: Text): Tightest => text.parse::<Interval>();

    "pos"(a): Tightest => a;
    "neg"(a): Tightest => -a;
    "add"(a, b): Tightest => a + b;
    "sub"(a, b): Tightest => a - b;
    "mul"(a, b): Tightest => a * b;
    "div"(a, b): Tightest => a / b;
    "recip"(a): Tightest => 1.0 / a;
    "sqr"(a): Tightest => a.sqr();
    "sqrt"(a): Tightest => a.sqrt();
    "abs"(a): Tightest => a.iabs();
    "min"(a, b): Tightest => a.min(b);
    "max"(a, b): Tightest => a.max(b);
    "pown"(a, n: Real): IntegerPower => a.powi(n as i64);

    "pow"(a, b): OneStep => a.pow(b);
    "exp"(a): OneStep => a.exp();
    "log"(a): OneStep => a.log();
    "log10"(a): OneStep => a.log10();
    "sin"(a): OneStep => a.sin();
    "cos"(a): OneStep => a.cos();
    "tan"(a): OneStep => a.tan();
    "asin"(a): OneStep => a.arc_sin();
    "acos"(a): OneStep => a.arc_cos();
    "atan"(a): OneStep => a.arc_tan();
    "sinh"(a): OneStep => a.sinh();
    "cosh"(a): OneStep => a.cosh();
    "tanh"(a): OneStep => a.tanh();
    "asinh"(a): OneStep => a.ar_sinh();
    "acosh"(a): OneStep => a.ar_cosh();
    "atanh"(a): OneStep => a.ar_tanh();

    "inf"(a): Tightest => a.inf();
    "sup"(a): Tightest => a.sup();
    "mid"(a): Tightest => a.mid();
    "wid"(a): Tightest => a.diam();
    "mag"(a): Tightest => a.abs();
    "mig"(a): Tightest => a.mig();

    "intersection"(a, b): Tightest => a.intersection(b);
    "convexHull"(a, b): Tightest => a.hull(b);
    "isEmpty"(a): Tightest => a.is_empty();
    "isEntire"(a): Tightest => a == Interval::ENTIRE;
    "equal"(a, b): Tightest => a == b;
    "subset"(a, b): Tightest => a.subset(b);
    "interior"(a, b): Tightest => a.interior(b);
    "disjoint"(a, b): Tightest => a.intersection(b).is_empty();
};

impl From<Interval> for Value {
    fn from(x: Interval) -> Self {
        Self::Interval(x)
    }
}

impl From<f64> for Value {
    fn from(r: f64) -> Self {
        Self::Real(r)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl<E> From<Result<Interval, E>> for Value {
    fn from(result: Result<Interval, E>) -> Self {
        result.map_or(Self::Refused, Self::Interval)
    }
}
