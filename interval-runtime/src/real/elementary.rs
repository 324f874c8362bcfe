//! The elementary functions of one `f64`.
//!
//! `fpmath` computes with integers and the basic IEEE operations alone, with no FMA and no choice
//! by CPU, so every target gets the same bits.

macro_rules! from_fpmath {
    ($($(#[$doc:meta])* $name:ident = $theirs:ident;)*) => {$(
        $(#[$doc])*
        #[inline]
        #[must_use]
        pub fn $name(r: f64) -> f64 {
            fpmath::$theirs(r)
        }
    )*};
}

from_fpmath! {
    /// `e` to the power `r`.
    exp = exp;
    /// The natural logarithm; NaN below zero.
    log = ln;
    /// The decimal logarithm; NaN below zero.
    log10 = log10;
    /// The sine of `r` radians.
    sin = sin;
    /// The cosine of `r` radians.
    cos = cos;
    /// The tangent of `r` radians.
    tan = tan;
    /// The inverse sine; NaN outside [−1, 1].
    arc_sin = asin;
    /// The inverse cosine; NaN outside [−1, 1].
    arc_cos = acos;
    /// The inverse tangent.
    arc_tan = atan;
    /// The hyperbolic sine.
    sinh = sinh;
    /// The hyperbolic cosine.
    cosh = cosh;
    /// The hyperbolic tangent.
    tanh = tanh;
    /// The inverse hyperbolic sine.
    ar_sinh = asinh;
    /// The inverse hyperbolic cosine; NaN below 1.
    ar_cosh = acosh;
    /// The inverse hyperbolic tangent; NaN outside [−1, 1].
    ar_tanh = atanh;
}

/// The cotangent of `r` radians.
#[inline]
#[must_use]
pub fn cot(r: f64) -> f64 {
    1.0 / tan(r)
}

/// The inverse cotangent, which falls from π to 0.
#[inline]
#[must_use]
pub fn arc_cot(r: f64) -> f64 {
    fpmath::atan2(1.0, r)
}

/// The hyperbolic cotangent.
#[inline]
#[must_use]
pub fn coth(r: f64) -> f64 {
    1.0 / tanh(r)
}

/// The inverse hyperbolic cotangent; NaN between −1 and 1.
#[inline]
#[must_use]
pub fn ar_coth(r: f64) -> f64 {
    if r.abs() < 1.0 {
        return f64::NAN;
    }
    (0.5 * fpmath::ln_1p(2.0 / (r.abs() - 1.0))).copysign(r)
}

/// `r` to the power `s`, with the special cases of C's `pow`.
#[inline]
#[must_use]
pub fn pow(r: f64, s: f64) -> f64 {
    fpmath::pow(r, s)
}

/// `r` to the power `n`.
#[inline]
#[must_use]
pub fn powi(r: f64, n: i64) -> f64 {
    if n.unsigned_abs() <= 1 << 53 {
        return pow(r, n as f64);
    }
    // This exponent may be no `f64`, but it is the sum of two with the same sign.
    let low = n % 2048;
    pow(r, (n - low) as f64) * pow(r, low as f64)
}

/// The `n`th root: NaN if `n` is zero, or if `n` is even and `r` is negative.
#[must_use]
pub fn root(r: f64, n: i64) -> f64 {
    match n {
        0 => f64::NAN,
        1 => r,
        -1 => 1.0 / r,
        2 => super::sqrt(r),
        3 => fpmath::cbrt(r),
        _ if n % 2 != 0 => root_of_magnitude(r.abs(), n).copysign(r),
        _ if r < 0.0 => f64::NAN,
        _ => root_of_magnitude(r.abs(), n),
    }
}

/// One of the two `f64` around the root, for `|n| >= 2`. `Interval::root` relies on that.
fn root_of_magnitude(r: f64, n: i64) -> f64 {
    /// From here on, rounding `1 / n` moves a root by at most `|ln r| / |n| < 0.38` ulp.
    const HARMLESS_DEGREE: u64 = 2000;

    let degree = n as f64;
    let size = n.unsigned_abs();
    if size >= HARMLESS_DEGREE || size.is_power_of_two() || r == 0.0 || !r.is_finite() {
        return pow(r, 1.0 / degree);
    }
    // r = reduced * 2^(shift * n), with `reduced` within 2^±1001: no power below leaves the
    // normal range.
    let shift = fpmath::round(f64::from(fpmath::frexp(r).1) / degree) as i32;
    let reduced = fpmath::scalbn(r, -shift * n as i32);
    // One Newton step divides the error of `power` by |n| >= 3, leaving 0.34 ulp before the last
    // rounding.
    let guess = pow(reduced, 1.0 / degree);
    let power = pow(guess, degree);
    fpmath::scalbn(guess + guess * ((reduced - power) / power / degree), shift)
}
