//! The bridge to `dashu-float`, whose functions round correctly at any precision.

use crate::Extended;
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use num_bigint::BigInt;
use num_rational::BigRational;

pub(crate) type Float = FBig<HalfEven>;

/// Enough bits to tell a function's value from the nearest `f64`. At a very small or large `r`, the
/// value can differ from an `f64` by as little as a part in `r²`.
pub(crate) fn bits_for(r: f64) -> usize {
    let exponent = if r == 0.0 { 0.0 } else { r.abs().log2().abs() };
    256 + 2 * exponent as usize
}

/// A finite `r`, on which operations round to `bits`.
pub(crate) fn float(r: f64, bits: usize) -> Float {
    let exact = Float::try_from(r + 0.0).expect("not NaN");
    exact.with_precision(bits).value()
}

pub(crate) fn to_integer(integer: impl ToString) -> BigInt {
    integer.to_string().parse().expect("decimal digits")
}

pub(crate) fn to_extended(x: &Float) -> Extended {
    let significand = to_integer(x.repr().significand());
    let exponent = if significand == BigInt::ZERO { 0 } else { x.repr().exponent() };
    Extended::Finite(BigRational::new_raw(
        significand << exponent.max(0),
        BigInt::from(1) << (-exponent).max(0),
    ))
}
