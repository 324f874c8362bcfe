//! The tightest interval around an exact number, by integer arithmetic alone.

use super::natural::Natural;
use crate::Interval;

/// The exponent of the last bit of a subnormal.
const LEAST_EXPONENT: i64 = -1074;
const FRACTION_BITS: i64 = 52;

const OVERFLOW: Interval = Interval::new(f64::MAX, f64::INFINITY);
const UNDERFLOW: Interval = Interval::new(0.0, f64::from_bits(1));

/// The number `numerator / denominator * 2^twos * 5^fives`, with a denominator above zero.
pub(super) struct Ratio {
    pub(super) numerator: Natural,
    pub(super) denominator: Natural,
    pub(super) twos: i64,
    pub(super) fives: i64,
}

impl Ratio {
    /// `significand * 10^exponent`.
    pub(super) fn decimal(significand: Natural, exponent: i64) -> Self {
        Self {
            numerator: significand,
            denominator: Natural::new(1),
            twos: exponent,
            fives: exponent,
        }
    }

    pub(super) fn enclose(mut self) -> Interval {
        if self.numerator.is_zero() {
            return Interval::ZERO;
        }
        // Settled by size alone, so that the powers below stay small. The estimate is within 4 of
        // the binary logarithm wherever that is near the range of `f64`.
        let fives_as_bits = self.fives * 2322 / 1000;
        match self.bits_apart() + self.twos + fives_as_bits {
            1040.. => return OVERFLOW,
            ..-1090 => return UNDERFLOW,
            _ => {}
        }
        self.scale(5, self.fives);
        let exponent = self.twos + self.normalise();
        if exponent >= i64::from(f64::MAX_EXP) {
            return OVERFLOW;
        }
        if exponent < LEAST_EXPONENT {
            return UNDERFLOW;
        }

        let last_bit = (exponent - FRACTION_BITS).max(LEAST_EXPONENT);
        let mut significand = 0;
        for _ in last_bit..=exponent {
            significand = 2 * significand + u64::from(self.numerator.try_sub(&self.denominator));
            self.numerator.mul_add(2, 0);
        }
        // The leading bit of a normal significand carries into the exponent field.
        let below = (((last_bit - LEAST_EXPONENT) as u64) << FRACTION_BITS) + significand;
        let above = below + u64::from(!self.numerator.is_zero());
        Interval::from_raw(-f64::from_bits(below), f64::from_bits(above))
    }

    fn bits_apart(&self) -> i64 {
        self.numerator.bits() - self.denominator.bits()
    }

    /// Multiplies the fraction by `base^exponent`.
    fn scale(&mut self, base: u64, exponent: i64) {
        let side = if exponent < 0 { &mut self.denominator } else { &mut self.numerator };
        side.mul_power(base, exponent.unsigned_abs());
    }

    /// Divides the fraction by the power of two that brings it into [1, 2), and gives its exponent.
    fn normalise(&mut self) -> i64 {
        let exponent = self.bits_apart();
        self.scale(2, -exponent);
        if self.numerator.compare(&self.denominator).is_ge() {
            return exponent;
        }
        self.scale(2, 1);
        exponent - 1
    }
}
