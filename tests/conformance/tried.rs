//! The operations inside `try`, as methods on declared intervals.

use crate::value::Value;
use interval_dsl::{Interval, interval};
use std::hint::black_box;

/// A group of eight, a group of four, and one iteration alone.
const ITERATIONS: usize = 13;

/// The result, or `None` for a fault. It must be the same by itself and in each iteration of a loop.
macro_rules! tried {
    ($($x:ident),* => $($body:tt)*) => {{
        $(let $x = black_box($x);)*
        let (mut results, mut faults) = ([Interval::EMPTY; ITERATIONS + 1], 0_usize);
        interval! {
            for (INT i = 0; i < ITERATIONS; i++) {
                $(INTERVAL $x = $x;)*
                try { results[i] = $($body)*; } catch (...) { faults++; }
            }
            {
                $(INTERVAL $x = $x;)*
                try { results[ITERATIONS] = $($body)*; } catch (...) { faults++; }
            }
        }
        assert!(results.iter().all(|&each| each == results[0]), "{results:?}");
        assert_eq!(faults, if results[0].is_empty() { ITERATIONS + 1 } else { 0 });
        (faults == 0).then_some(results[0])
    }};
}

/// `None` unless the operation is a function of numbers. The operations on sets never fault.
pub fn in_try(name: &str, arguments: &[Value]) -> Option<Option<Interval>> {
    let interval = |at: usize| match arguments.get(at) {
        Some(&Value::Interval(x)) => x,
        _ => Interval::ENTIRE,
    };
    let (a, b, c) = (interval(0), interval(1), interval(2));
    let n = if let [_, Value::Real(n)] = *arguments { n as i64 } else { 0 };
    macro_rules! table {
        ($($unary:literal $method:ident),*; $($other:literal($($x:ident),*) => {$($body:tt)*})*) => {
            match name {
                $($unary => tried!(a => a.$method()),)*
                $($other => tried!($($x),* => $($body)*),)*
                _ => return None,
            }
        };
    }
    Some(table! {
        "recip" recip, "sqr" sqr, "sqrt" sqrt, "abs" iabs, "sign" sign, "floor" floor, "ceil" ceil,
        "trunc" trunc, "roundTiesToAway" round, "roundTiesToEven" round_ties_even, "exp" exp,
        "exp2" exp2, "exp10" exp10, "log" ln, "log2" log2, "log10" log10, "sin" sin, "cos" cos,
        "tan" tan, "asin" asin, "acos" acos, "atan" atan, "sinh" sinh, "cosh" cosh, "tanh" tanh,
        "asinh" asinh, "acosh" acosh, "atanh" atanh;
        "neg"(a) => { -a }
        "add"(a, b) => { a + b }
        "sub"(a, b) => { a - b }
        "mul"(a, b) => { a * b }
        "div"(a, b) => { a / b }
        "min"(a, b) => { a.min(b) }
        "max"(a, b) => { a.max(b) }
        "fma"(a, b, c) => { a.mul_add(b, c) }
        "pown"(a) => { a.powi(n) }
        "pow"(a, b) => { a.pow(b) }
        "atan2"(a, b) => { a.atan2(b) }
    })
}
