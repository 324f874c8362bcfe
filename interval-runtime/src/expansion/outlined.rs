//! Calls that keep a very long expansion quick to compile, by not being inlined.

use super::Arithmetic;

/// Runs a part of a very long expansion as a function of its own.
#[inline(never)]
pub fn outlined<T>(part: impl FnOnce() -> T) -> T {
    part()
}

macro_rules! outlined_arithmetic {
    ($($name:ident),*) => {
        /// [`Arithmetic`], as one call for each operation.
        pub trait OutlinedArithmetic<B>: Arithmetic<B> + Sized {$(
            /// The operation of this name.
            #[inline(never)]
            #[track_caller]
            fn $name(self, other: B) -> Self::Output {
                Arithmetic::$name(self, other)
            }
        )*}
    };
}

outlined_arithmetic!(add, sub, mul, div, min, max);

impl<A: Arithmetic<B>, B> OutlinedArithmetic<B> for A {}
