//! Rust's and IEEE 1788's names for what PROFIL names otherwise.

use crate::Interval;

macro_rules! aliases {
    ($($(#[$doc:meta])* $alias:ident = $method:ident -> $result:ty;)*) => {
        impl Interval {$(
            #[doc = concat!("The same as [`", stringify!($method), "`](Self::", stringify!($method), ").")]
            $(#[$doc])*
            #[inline]
            #[must_use]
            pub fn $alias(self) -> $result {
                self.$method()
            }
        )*}
    };
}

aliases! {
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// assert!(Interval::E.ln().contains(1.0));
    /// ```
    ln = log -> Self;
    asin = arc_sin -> Self;
    acos = arc_cos -> Self;
    atan = arc_tan -> Self;
    asinh = ar_sinh -> Self;
    acosh = ar_cosh -> Self;
    atanh = ar_tanh -> Self;
    wid = diam -> f64;
}

impl Interval {
    /// The same as `1.0 / self`.
    #[inline]
    #[must_use]
    pub fn recip(self) -> Self {
        Self::ONE / self
    }
}
