//! The exact value of a number's text.

use crate::Extended;
use num_bigint::BigInt;
use num_rational::BigRational;

/// The value of `-1.5e3`, `0x1.8p1`, `2/3`, `inf` or `infinity`. Panics on anything else.
pub fn value(text: &str) -> Extended {
    let text = text.to_ascii_lowercase();
    if let Some(magnitude) = text.strip_prefix('-') {
        return -value(magnitude);
    }
    let text = text.trim_start_matches('+');
    if text == "inf" || text == "infinity" {
        return Extended::Infinity;
    }
    if let Some((numerator, denominator)) = text.split_once('/') {
        return value(numerator) * value(denominator).recip();
    }
    let (text, radix, mark, base) = match text.strip_prefix("0x") {
        Some(rest) => (rest, 16, 'p', 2),
        None => (text, 10, 'e', 10),
    };
    let (digits, exponent) = text.split_once(mark).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let significand = BigInt::parse_bytes(format!("{whole}{fraction}").as_bytes(), radix);
    let exponent: i32 = exponent.parse().expect("an exponent");
    let scale = |exponent: i32| BigInt::from(base).pow(exponent.max(0).unsigned_abs());
    Extended::Finite(BigRational::new_raw(
        significand.expect("digits") * scale(exponent),
        BigInt::from(radix).pow(fraction.len() as u32) * scale(-exponent),
    ))
}
