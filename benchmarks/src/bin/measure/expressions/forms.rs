//! The Rust code around an expression, for any type of interval.

use std::ops::Range;

/// From columns of inputs to a column of results; a chain leaves its one result first.
pub type Run<T> = fn(&[&[T]], &mut [T]);

pub const DOT_RANGES: &[Range<f64>] = &[-5.0..5.0, -5.0..5.0];
pub const RECURRENCE_RANGES: &[Range<f64>] = &[-1.0..1.0, -5.0..5.0];

/// A loop that loads each input, and stores the value of `$body`.
#[cfg(feature = "expressions")]
macro_rules! inline_for_each {
    (($($x:ident),*) $body:expr) => {
        |columns, y| {
            let &[$($x),*] = columns else { unreachable!() };
            $(let $x = &$x[..y.len()];)*
            for i in 0..y.len() {
                $(let $x = $x[i];)*
                y[i] = $body;
            }
        }
    };
}
#[cfg(feature = "expressions")]
pub(super) use inline_for_each;

/// A loop that calls a function of `$body`, which is not inlined.
macro_rules! call_for_each {
    ($type:ty, ($($x:ident),*) $body:expr) => {
        |columns, y| {
            #[inline(never)]
            #[allow(clippy::too_many_arguments)]
            fn evaluate($(&$x: &$type),*) -> $type {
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
pub(super) use call_for_each;
