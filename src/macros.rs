//! The macros that users call. They tell the compiler where this crate is, whatever its name.

/// Compiles statements, an expression or functions in the notation of PROFIL/BIAS.
///
/// ```
/// use interval_dsl::{Interval, interval};
///
/// let b = Interval::new(2.0, 3.0);
/// interval! { INTERVAL a(1.0); a += b; } // `a` is a Rust variable from here on
/// assert_eq!(a, Interval::new(3.0, 4.0));
/// assert_eq!(interval!(a * a - 2.0 * b), Interval::new(3.0, 12.0));
/// ```
#[macro_export]
macro_rules! interval {
    ($($body:tt)*) => { $crate::__for_target! { compile $($body)* } };
}
