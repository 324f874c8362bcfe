//! Each operation of the vectors, and the ways to compute it.

use crate::paths::on_every_path;
use crate::value::Value;
use interval_dsl::{Decorated, Interval, interval};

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
    /// These take the arguments of an undecorated vector.
    pub ways: &'static [Way],
    /// This takes decorated intervals.
    pub decorated: Option<Way>,
}

/// A row is `name(arguments): accuracy => way, way, …;`. Every way meets every vector, and the first
/// is compiled for `Decorated` too. Rows after `as written` are compiled only once.
macro_rules! operations {
    ($($name:literal $arguments:tt: $accuracy:ident => $first:expr $(, $way:expr)*;)*
        as written: $($plain_name:literal $plain_arguments:tt => $plain:expr;)*) => {
        &[$(Operation {
            name: $name,
            accuracy: Accuracy::$accuracy,
            ways: &[way!(Interval $arguments $first), $(way!(Interval $arguments $way)),*],
            decorated: Some(way!(Decorated $arguments $first)),
        },)* $(Operation {
            name: $plain_name,
            accuracy: Accuracy::Tightest,
            ways: &[way!(Interval $plain_arguments $plain)],
            decorated: None,
        },)*]
    };
}

/// An argument with no kind has the one that comes first.
macro_rules! way {
    ($usual:ident ($($argument:ident $(: $kind:ident)?),*) $way:expr) => {
        Way {
            spelling: stringify!($way),
            compute: |arguments| match *arguments {
                [$(way!(@pattern $argument $($kind)? $usual)),*] => Value::from($way),
                _ => panic!("wrong arguments: {arguments:?}"),
            },
        }
    };
    (@pattern $argument:ident Text $usual:ident) => { Value::Text(ref $argument) };
    (@pattern $argument:ident $kind:ident $($usual:ident)?) => { Value::$kind($argument) };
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
    "pos"(a): Tightest => a, fused!(a => +a);
    "neg"(a): Tightest => -a, fused!(a => -a);
    "add"(a, b): Tightest => a + b, fused!(a, b => a + b);
    "sub"(a, b): Tightest => a - b, fused!(a, b => a - b);
    "mul"(a, b): Tightest => a * b, fused!(a, b => a * b);
    "div"(a, b): Tightest => a / b, fused!(a, b => a / b);
    "recip"(a): Tightest => a.recip(), 1.0 / a, 1 / a, fused!(a => 1 / a);
    "sqr"(a): Tightest => a.sqr(), fused!(a => Sqr(a));
    "sqrt"(a): Tightest => a.sqrt(), fused!(a => Sqrt(a));
    "abs"(a): Tightest => a.iabs(), fused!(a => IAbs(a));
    "min"(a, b): Tightest => a.min(b), fused!(a, b => Min(a, b));
    "max"(a, b): Tightest => a.max(b), fused!(a, b => Max(a, b));
    "fma"(a, b, c): Tightest => a.mul_add(b, c);
    "cancelMinus"(a, b): Tightest => a.cancel_minus(b);
    "cancelPlus"(a, b): Tightest => a.cancel_plus(b);
    "mulRevToPair"(b, a): Tightest => a.div_to_pair(b);
    "pown"(a, n: Real): IntegerPower => a.powi(n as i64), interval!(Power(a, n as i64)), literal_power(a, n as i64);

    "sign"(a): Tightest => a.sign();
    "floor"(a): Tightest => a.floor();
    "ceil"(a): Tightest => a.ceil();
    "trunc"(a): Tightest => a.trunc();
    "roundTiesToAway"(a): Tightest => a.round();
    "roundTiesToEven"(a): Tightest => a.round_ties_even();

    "pow"(a, b): OneStep => a.pow(b), interval!(Power(a, b));
    "exp"(a): Tightest => a.exp(), interval!(Exp(a));
    "exp2"(a): OneStep => a.exp2();
    "exp10"(a): OneStep => a.exp10();
    "log2"(a): OneStep => a.log2();
    "log"(a): Tightest => a.ln(), a.log(), interval!(Log(a));
    "log10"(a): OneStep => a.log10(), interval!(Log10(a));
    "sin"(a): Tightest => a.sin(), interval!(Sin(a));
    "cos"(a): Tightest => a.cos(), interval!(Cos(a));
    "tan"(a): OneStep => a.tan(), interval!(Tan(a));
    "asin"(a): OneStep => a.asin(), a.arc_sin(), interval!(ArcSin(a));
    "acos"(a): OneStep => a.acos(), a.arc_cos(), interval!(ArcCos(a));
    "atan"(a): OneStep => a.atan(), a.arc_tan(), interval!(ArcTan(a));
    "atan2"(a, b): OneStep => a.atan2(b);
    "sinh"(a): OneStep => a.sinh(), interval!(Sinh(a));
    "cosh"(a): OneStep => a.cosh(), interval!(Cosh(a));
    "tanh"(a): OneStep => a.tanh(), interval!(Tanh(a));
    "asinh"(a): OneStep => a.asinh(), a.ar_sinh(), interval!(ArSinh(a));
    "acosh"(a): OneStep => a.acosh(), a.ar_cosh(), interval!(ArCosh(a));
    "atanh"(a): OneStep => a.atanh(), a.ar_tanh(), interval!(ArTanh(a));

    "inf"(a): Tightest => a.inf(), fused!(a => Inf(a));
    "sup"(a): Tightest => a.sup(), fused!(a => Sup(a));
    "mid"(a): Tightest => a.mid(), fused!(a => Mid(a));
    "rad"(a): Tightest => a.rad();
    "midRad"(a): Tightest => a.mid_rad();
    "wid"(a): Tightest => a.wid(), a.diam(), fused!(a => Diam(a));
    "mag"(a): Tightest => a.mag(), fused!(a => Abs(a));
    "mig"(a): Tightest => a.mig(), fused!(a => Mig(a));

    "intersection"(a, b): Tightest => a.intersection(b), { let mut c = a; fused!(a, b => Intersection(c, a, b)); c };
    "convexHull"(a, b): Tightest => a.hull(b), fused!(a, b => Hull(a, b));
    "isEmpty"(a): Tightest => a.is_empty(), fused!(a => a == "[empty]");
    "isEntire"(a): Tightest => a.is_entire(), a == Interval::ENTIRE, fused!(a => a == "[entire]");
    "equal"(a, b): Tightest => a == b, fused!(a, b => a == b);
    "subset"(a, b): Tightest => a.subset(b), fused!(a, b => a <= b);
    "interior"(a, b): Tightest => a.interior(b), fused!(a, b => a < b);
    "disjoint"(a, b): Tightest => a.disjoint(b), a.intersection(b).is_empty(), { let mut c = a; fused!(a, b => !Intersection(c, a, b)) };
    "isSingleton"(a): Tightest => a.is_singleton();
    "isCommonInterval"(a): Tightest => a.is_common();
    "isMember"(r: Real, a): Tightest => a.contains(r);
    "less"(a, b): Tightest => a.less(b);
    "strictLess"(a, b): Tightest => a.strict_less(b);
    "precedes"(a, b): Tightest => a.precedes(b);
    "strictPrecedes"(a, b): Tightest => a.strict_precedes(b);
    "overlap"(a, b): Tightest => a.overlap(b);

    as written:
    // `try_new` swaps reversed bounds, so the range is the constructor that the standard means.
    "b-numsToInterval"(r: Real, s: Real) => Interval::try_from(r..=s).ok();
    "d-numsToInterval"(r: Real, s: Real) => Interval::try_from(r..=s).map(Decorated::new).ok();
    "b-textToInterval"(text: Text) => text.parse::<Interval>().ok();
    "d-textToInterval"(text: Text) => text.parse::<Decorated>().ok();
    "newDec"(a) => Decorated::new(a);
    "setDec"(a, decoration: Decoration) => Decorated::with_decoration(a, decoration);
    "intervalPart"(a: Decorated) => a.interval();
    "decorationPart"(a: Decorated) => a.decoration();
    "isNaI"(a: Decorated) => a.is_nai();
};
