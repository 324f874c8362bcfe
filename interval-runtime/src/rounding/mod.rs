//! Arithmetic rounded up, without a change of the rounding mode.
//!
//! The hot path works on two [`Lanes`] at once and has no data-dependent branch but one: its
//! products and quotients decline, with `None`, operands that are zero, tiny, huge or NaN. Those
//! go to [`exact`], which computes in integers.

#[cfg(any(all(target_arch = "x86", not(target_feature = "sse2")), target_arch = "m68k"))]
compile_error!(
    "interval-dsl needs IEEE 754 `f64` arithmetic, but this target computes in extended precision \
     (x87 or 68881), which would give wrong bounds. On x86, use a target with SSE2, such as i686."
);

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(miri, feature = "portable"))))]
mod embedded;
pub(crate) mod exact;
mod lanes;
pub(crate) mod power;
mod residual;

#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2", not(any(miri, feature = "portable"))),
    path = "chosen.rs"
)]
#[cfg_attr(
    any(not(target_arch = "x86_64"), not(target_feature = "sse2"), miri, feature = "portable"),
    path = "fixed.rs"
)]
mod hot;

pub(crate) use hot::{add_up, div_up, hull_of_products, mul_up, sqrt_outward};
pub(crate) use lanes::Lanes;
