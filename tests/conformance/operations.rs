//! Each operation of the vectors that we offer, and the ways to compute it.

use crate::itl::Value;
use crate::paths::on_every_path;
use interval_dsl::{Interval, interval};

/// How far a bound may lie outside the vector's.
#[derive(Clone, Copy)]
pub enum Accuracy {
    Tightest,
    OneStep,
    /// Tightest, but for the cube and the fourth power, which round more than once.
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

/// The macro's result, which must be the same by itself, in a wide loop and in a narrow one.
macro_rules! fused {
    ($($x:ident),* => $($body:tt)*) => {{
        let first = interval!($($body)*);
        let all = on_every_path!($(INTERVAL $x = $x),* => first, $($body)*);
        assert_eq!(format!("{all:?}"), format!("{:?}", [first; 6]), stringify!($($body)*));
        first
    }};
}

fn literal_power(a: Interval, n: i64) -> Interval {
    macro_rules! among {
        ($($literal:literal)*) => {
            match n {
                $($literal => fused!(a => Power(a, $literal)),)*
                _ => panic!("add the exponent {n}"),
            }
        };
    }
    among!(-8 -7 -3 -2 -1 0 1 2 3 7 8)
}

pub const OPERATIONS: &[Operation] = operations! {
    // `try_new` swaps reversed bounds, so the range is the constructor that the standard means.
    "b-numsToInterval"(r: Real, s: Real): Tightest => Interval::try_from(r..=s);
    "b-textToInterval"(text: Text): Tightest => text.parse::<Interval>();

    "pos"(a): Tightest => a, fused!(a => +a);
    "neg"(a): Tightest => -a, fused!(a => -a);
    "add"(a, b): Tightest => a + b, fused!(a, b => a + b);
    "sub"(a, b): Tightest => a - b, fused!(a, b => a - b);
    "mul"(a, b): Tightest => a * b, fused!(a, b => a * b);
    "div"(a, b): Tightest => a / b, fused!(a, b => a / b);
    "recip"(a): Tightest => 1.0 / a, fused!(a => 1 / a);
    "sqr"(a): Tightest => a.sqr(), fused!(a => Sqr(a));
    "sqrt"(a): Tightest => a.sqrt(), fused!(a => Sqrt(a));
    "abs"(a): Tightest => a.iabs(), fused!(a => IAbs(a));
    "min"(a, b): Tightest => a.min(b), fused!(a, b => Min(a, b));
    "max"(a, b): Tightest => a.max(b), fused!(a, b => Max(a, b));
    "pown"(a, n: Real): IntegerPower => a.powi(n as i64), interval!(Power(a, n as i64)), literal_power(a, n as i64);

    "pow"(a, b): OneStep => a.pow(b), interval!(Power(a, b));
    "exp"(a): Tightest => a.exp(), interval!(Exp(a));
    "log"(a): Tightest => a.log(), interval!(Log(a));
    "log10"(a): OneStep => a.log10(), interval!(Log10(a));
    "sin"(a): Tightest => a.sin(), interval!(Sin(a));
    "cos"(a): Tightest => a.cos(), interval!(Cos(a));
    "tan"(a): OneStep => a.tan(), interval!(Tan(a));
    "asin"(a): OneStep => a.arc_sin(), interval!(ArcSin(a));
    "acos"(a): OneStep => a.arc_cos(), interval!(ArcCos(a));
    "atan"(a): OneStep => a.arc_tan(), interval!(ArcTan(a));
    "sinh"(a): OneStep => a.sinh(), interval!(Sinh(a));
    "cosh"(a): OneStep => a.cosh(), interval!(Cosh(a));
    "tanh"(a): OneStep => a.tanh(), interval!(Tanh(a));
    "asinh"(a): OneStep => a.ar_sinh(), interval!(ArSinh(a));
    "acosh"(a): OneStep => a.ar_cosh(), interval!(ArCosh(a));
    "atanh"(a): OneStep => a.ar_tanh(), interval!(ArTanh(a));

    "inf"(a): Tightest => a.inf(), fused!(a => Inf(a));
    "sup"(a): Tightest => a.sup(), fused!(a => Sup(a));
    "mid"(a): Tightest => a.mid(), fused!(a => Mid(a));
    "wid"(a): Tightest => a.diam(), fused!(a => Diam(a));
    "mag"(a): Tightest => a.mag(), fused!(a => Abs(a));
    "mig"(a): Tightest => a.mig(), fused!(a => Mig(a));

    "intersection"(a, b): Tightest => a.intersection(b), { let mut c = a; fused!(a, b => Intersection(c, a, b)); c };
    "convexHull"(a, b): Tightest => a.hull(b), fused!(a, b => Hull(a, b));
    "isEmpty"(a): Tightest => a.is_empty(), fused!(a => a == "[empty]");
    "isEntire"(a): Tightest => a == Interval::ENTIRE, fused!(a => a == "[entire]");
    "equal"(a, b): Tightest => a == b, fused!(a, b => a == b);
    "subset"(a, b): Tightest => a.subset(b), fused!(a, b => a <= b);
    "interior"(a, b): Tightest => a.interior(b), fused!(a, b => a < b);
    "disjoint"(a, b): Tightest => a.intersection(b).is_empty(), { let mut c = a; fused!(a, b => !Intersection(c, a, b)) };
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
