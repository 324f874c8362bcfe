//! The numbers in an interval's text: decimal, hexadecimal, fractions and infinities.

use super::cursor::Cursor;
use super::error::{Cause, Expected, ParseIntervalError};
use super::natural::Natural;
use super::ratio::Ratio;
use crate::Interval;

/// Exponents stop growing here, where no count of digits can bring the number back into range.
const HUGE_EXPONENT: i64 = 1_000_000_000_000_000;

/// Fortran writes `1.0D0` for double precision.
const DECIMAL_EXPONENT_MARKS: &[&str] = &["e", "d"];

#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub(super) negative: bool,
    pub(super) magnitude: Magnitude<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Magnitude<'a> {
    Decimal(Positional<'a>),
    Hexadecimal(Positional<'a>),
    Fraction { numerator: &'a str, denominator: &'a str },
    Infinite,
}

/// Digits around a point, and an exponent if one is written.
#[derive(Clone, Copy)]
pub(super) struct Positional<'a> {
    whole: &'a str,
    fraction: &'a str,
    pub(super) exponent: Option<i64>,
}

impl<'a> Number<'a> {
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self, ParseIntervalError> {
        let negative = cursor.eat_sign();
        cursor.skip_space();
        let magnitude = Magnitude::read(cursor)?;
        Ok(Self { negative, magnitude })
    }

    /// The tightest interval around the number, or `None` for an infinity.
    pub(super) fn enclose(self) -> Option<Interval> {
        let ratio = match self.magnitude {
            Magnitude::Decimal(digits) => {
                Ratio::decimal(digits.significand(10), digits.last_place(1))
            }
            Magnitude::Hexadecimal(digits) => Ratio {
                numerator: digits.significand(16),
                denominator: Natural::new(1),
                twos: digits.last_place(4),
                fives: 0,
            },
            Magnitude::Fraction { numerator, denominator } => Ratio {
                numerator: natural(numerator.chars(), 10),
                denominator: natural(denominator.chars(), 10),
                twos: 0,
                fives: 0,
            },
            Magnitude::Infinite => return None,
        };
        let enclosure = ratio.enclose();
        Some(if self.negative { -enclosure } else { enclosure })
    }
}

impl<'a> Magnitude<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self, ParseIntervalError> {
        let start = *cursor;
        if cursor.eat_any(&["infinity", "inf", "∞"]) {
            return Ok(Self::Infinite);
        }
        if cursor.eat_any(&["nan", "nai"]) {
            return Err(start.error(Cause::NotANumber));
        }
        let magnitude = if cursor.eat("0x") {
            Self::Hexadecimal(Positional::read(cursor, 16, &["p"], Expected::HexDigit)?)
        } else {
            Self::Decimal(Positional::read(cursor, 10, DECIMAL_EXPONENT_MARKS, Expected::Number)?)
        };
        if !cursor.eat_after_space(&["/"]) {
            return Ok(magnitude);
        }
        match magnitude {
            Self::Decimal(Positional { whole: numerator, fraction: "", exponent: None }) => {
                let denominator = read_denominator(cursor)?;
                Ok(Self::Fraction { numerator, denominator })
            }
            _ => Err(start.error(Cause::FractionNotWhole)),
        }
    }
}

impl<'a> Positional<'a> {
    fn read(
        cursor: &mut Cursor<'a>,
        radix: u32,
        exponent_marks: &[&str],
        wanted: Expected,
    ) -> Result<Self, ParseIntervalError> {
        let start = *cursor;
        let whole = cursor.take_digits(radix);
        let fraction = if cursor.eat_point() { cursor.take_digits(radix) } else { "" };
        if whole.is_empty() && fraction.is_empty() {
            return Err(start.expected(wanted));
        }
        let exponent = read_exponent(cursor, exponent_marks)?;
        Ok(Self { whole, fraction, exponent })
    }

    /// The digits as one whole number.
    pub(super) fn significand(self, radix: u32) -> Natural {
        natural(self.whole.chars().chain(self.fraction.chars()), radix)
    }

    /// The exponent of the last digit, where each digit counts for `per_digit`.
    pub(super) fn last_place(self, per_digit: i64) -> i64 {
        self.exponent.unwrap_or(0) - per_digit * self.fraction.len() as i64
    }

    /// Whether the exponent that is written may be larger than the one that is held.
    pub(super) fn has_huge_exponent(self) -> bool {
        self.exponent.is_some_and(|exponent| exponent.abs() == HUGE_EXPONENT)
    }
}

pub(super) fn natural(digits: impl Iterator<Item = char>, radix: u32) -> Natural {
    let mut value = Natural::new(0);
    for digit in digits.filter_map(|c| c.to_digit(radix)) {
        value.mul_add(radix.into(), digit.into());
    }
    value
}

pub(super) fn read_exponent(
    cursor: &mut Cursor<'_>,
    marks: &[&str],
) -> Result<Option<i64>, ParseIntervalError> {
    if !cursor.eat_any(marks) {
        return Ok(None);
    }
    let negative = cursor.eat_sign();
    let digits = cursor.take_digits(10);
    if digits.is_empty() {
        return Err(cursor.expected(Expected::Exponent));
    }
    let size = digits.parse().unwrap_or(HUGE_EXPONENT).min(HUGE_EXPONENT);
    Ok(Some(if negative { -size } else { size }))
}

fn read_denominator<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, ParseIntervalError> {
    cursor.skip_space();
    let start = *cursor;
    let digits = cursor.take_digits(10);
    if digits.is_empty() {
        Err(start.expected(Expected::Denominator))
    } else if cursor.eat_point() || cursor.eat_any(DECIMAL_EXPONENT_MARKS) || cursor.eat("x") {
        Err(start.error(Cause::FractionNotWhole))
    } else if digits.bytes().all(|digit| digit == b'0') {
        Err(start.error(Cause::ZeroDenominator))
    } else {
        Ok(digits)
    }
}
