//! The `REAL` overloads of the built-in functions.
//!
//! They never panic, and give the same value on every target. They are not enclosures.

mod elementary;

pub use elementary::*;

/// The next `f64` below `r`. A zero result is `+0.0`.
#[inline]
#[must_use]
pub const fn pred(r: f64) -> f64 {
    unsigned_zero(r.next_down())
}

/// The next `f64` above `r`. A zero result is `+0.0`.
#[inline]
#[must_use]
pub const fn succ(r: f64) -> f64 {
    unsigned_zero(r.next_up())
}

/// `|r - s|`, rounded to nearest.
#[inline]
#[must_use]
pub const fn distance(r: f64, s: f64) -> f64 {
    (r - s).abs()
}

/// The smaller number, `r` if they are equal, and NaN if either is NaN.
#[inline]
#[must_use]
pub const fn min(r: f64, s: f64) -> f64 {
    if s < r || s.is_nan() { s } else { r }
}

/// The larger number, `r` if they are equal, and NaN if either is NaN.
#[inline]
#[must_use]
pub const fn max(r: f64, s: f64) -> f64 {
    if r < s || s.is_nan() { s } else { r }
}

/// `r * r`, rounded to nearest.
#[inline]
#[must_use]
pub const fn sqr(r: f64) -> f64 {
    r * r
}

/// The square root, rounded to nearest; NaN below zero.
#[inline]
#[must_use]
pub fn sqrt(r: f64) -> f64 {
    #[cfg(feature = "std")]
    return r.sqrt();
    #[cfg(not(feature = "std"))]
    return libm::sqrt(r);
}

/// Turns `-0.0` into `+0.0`. Adding zero would lose a subnormal under flush-to-zero.
#[inline]
pub(crate) const fn unsigned_zero(r: f64) -> f64 {
    if r.to_bits() == (-0.0_f64).to_bits() { 0.0 } else { r }
}
