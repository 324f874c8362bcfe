//! Each kernel, written for each library as its users would write it.

use crate::cpp;
#[cfg(feature = "peers")]
use crate::on_inari::{Inari, InariDecorated};
use interval_dsl::{Interval, interval};
use std::ops::Range;

/// From columns of inputs to a column of results; a chain leaves its one result first.
type Run<T> = fn(&[&[T]], &mut [T]);

pub struct Routine {
    pub name: &'static str,
    pub ranges: &'static [Range<f64>],
    pub fused: Run<Interval>,
    pub operators: Run<Interval>,
    #[cfg(feature = "peers")]
    pub inari: Run<Inari>,
    pub cgal: cpp::Entry<cpp::Cgal>,
    pub boost: cpp::Entry<cpp::Boost>,
}

pub struct Kernel {
    pub calls: Routine,
    pub looped: Routine,
    /// The same two with a `try` around each evaluation.
    pub checked_calls: Run<Interval>,
    pub checked_loop: Run<Interval>,
    #[cfg(feature = "peers")]
    pub decorated_calls: Run<InariDecorated>,
}

/// `$plain` serves every Rust type with operators, and `$symbol` names the C++ functions.
macro_rules! routine {
    ($name:ident, $ranges:expr, $symbol:expr, $fused:expr, $plain:expr) => {
        Routine {
            name: stringify!($name),
            ranges: &$ranges,
            fused: {
                #[allow(dead_code)]
                type T = Interval;
                $fused
            },
            operators: {
                #[allow(dead_code)]
                type T = Interval;
                $plain
            },
            #[cfg(feature = "peers")]
            inari: {
                #[allow(dead_code)]
                type T = Inari;
                $plain
            },
            cgal: cpp::entry!(Cgal, $symbol),
            boost: cpp::entry!(Boost, $symbol),
        }
    };
}

macro_rules! call_for_each {
    (($($x:ident),*) $body:expr) => {
        |columns, y| {
            #[inline(never)]
            #[allow(clippy::too_many_arguments)]
            fn evaluate($(&$x: &T),*) -> T {
                $body
            }
            let &[$($x),*] = columns else { unreachable!() };
            $(let $x = &$x[..y.len()];)*
            for i in 0..y.len() {
                y[i] = evaluate($(&$x[i]),*);
            }
        }
    };
}

macro_rules! kernels {
    ($($name:ident($($x:ident in $range:expr),*) { $($t:ident = $value:expr;)* } => $result:expr;)*) => {
        &[$(Kernel {
            calls: routine!(
                $name,
                [$($range),*],
                concat!("calls_", stringify!($name)),
                call_for_each!(($($x),*) interval! { $(INTERVAL $t = $value;)* $result }),
                call_for_each!(($($x),*) { $(let $t = $value;)* $result })
            ),
            looped: routine!(
                $name,
                [$($range),*],
                concat!("loop_", stringify!($name)),
                |columns, y| {
                    let &[$($x),*] = columns else { unreachable!() };
                    interval! {
                        for (INT i = 0; i < y.len(); i++) {
                            $(INTERVAL $x = $x[i];)*
                            $(INTERVAL $t = $value;)*
                            y[i] = $result;
                        }
                    }
                },
                call_for_each!(($($x),*) { $(let $t = $value;)* $result })
            ),
            checked_calls: {
                type T = Interval;
                call_for_each!(($($x),*) interval! {
                    INTERVAL y;
                    try { $(INTERVAL $t = $value;)* y = $result; } catch (...) { y = "[empty]"; }
                    y
                })
            },
            checked_loop: |columns, y| {
                let &[$($x),*] = columns else { unreachable!() };
                interval! {
                    for (INT i = 0; i < y.len(); i++) try {
                        $(INTERVAL $x = $x[i];)*
                        $(INTERVAL $t = $value;)*
                        y[i] = $result;
                    } catch (...) {
                        y[i] = "[empty]";
                    }
                }
            },
            #[cfg(feature = "peers")]
            decorated_calls: {
                type T = InariDecorated;
                call_for_each!(($($x),*) { $(let $t = $value;)* $result })
            },
        }),*]
    };
}

pub const KERNELS: &[Kernel] = benchmarks::with_kernels!(kernels);

pub const CHAINS: &[Routine] = &[
    routine!(
        dot,
        [-5.0..5.0, -5.0..5.0],
        "dot",
        |columns, result| {
            let (x, y) = (columns[0], columns[1]);
            result[0] = interval! {
                INTERVAL s = 0;
                for (INT i = 0; i < x.len(); i++) s += x[i] * y[i];
                s
            };
        },
        |x, result| result[0] = x[0].iter().zip(x[1]).fold(T::default(), |s, (&x, &y)| s + x * y)
    ),
    routine!(
        recurrence,
        [-1.0..1.0, -5.0..5.0],
        "recurrence",
        |columns, result| {
            let (a, c) = (columns[0][0], columns[1]);
            result[0] = interval! {
                INTERVAL s = 0;
                for (INT i = 0; i < c.len(); i++) s = s * a + c[i];
                s
            };
        },
        |x, result| result[0] = x[1].iter().fold(T::default(), |s, &c| s * x[0][0] + c)
    ),
];
