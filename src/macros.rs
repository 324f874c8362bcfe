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

/// Describes what [`interval!`] makes of the same input, as a `&'static str`: the regions, their
/// operations and mode switches, whether each loop is wide, and what stood in the way.
///
/// The text is for reading; its wording may change.
///
/// ```
/// let text = interval_dsl::interval_explain! {
///     for (INT i = 0; i < n; i++) y[i] = a * x[i] + y[i];
/// };
/// println!("{text}");
/// assert!(text.contains("switches"));
/// ```
#[macro_export]
macro_rules! interval_explain {
    ($($body:tt)*) => { $crate::__for_target! { explain $($body)* } };
}
