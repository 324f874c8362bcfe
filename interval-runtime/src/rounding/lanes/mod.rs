//! Two `f64`s computed side by side. Each CPU spells out the same few primitives.

/// The bits of an `f64` that hold its sign, its exponent and 26 significant bits.
const HIGH_HALF: u64 = !0 << 27;
/// Half a unit in the last place of [`HIGH_HALF`].
const HIGH_HALF_ROUNDING: u64 = 1 << 26;

/// Implements binary operators on a wrapper, each from a function on what it wraps.
macro_rules! operators {
    ($wrapper:ident: $($trait:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl core::ops::$trait for $wrapper {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($body)
            }
        }
    )*};
}

#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2", not(any(miri, feature = "portable"))),
    path = "sse2.rs"
)]
#[cfg_attr(
    any(not(target_arch = "x86_64"), not(target_feature = "sse2"), miri, feature = "portable"),
    path = "scalar.rs"
)]
mod cpu;

pub(crate) use cpu::*;
