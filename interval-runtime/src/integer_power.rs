//! Powers with an integer exponent.

use crate::Interval;
use crate::arith::mul_abs_lanes_up;
use crate::rounding::exact::is_positive;
use crate::rounding::power::signed_power_up;
use core::ops::RangeInclusive;

/// The exponents whose powers are a short chain of directed operations. The macro's fused code
/// takes the same steps, to give the same bounds.
pub const CHAINED_EXPONENTS: RangeInclusive<i64> = -1..=4;

impl Interval {
    /// An enclosure of the `n`th powers. An even power holds no negative number, and the zeroth
    /// power of any interval but the empty one is 1.
    ///
    /// It is tightest for `n` from −1 to 2. A bound is at most two `f64` outside the tightest for
    /// `n = 3`, three for `n = 4`, and one for any other `n`. A power that is an `f64` is exact.
    #[inline]
    #[must_use]
    pub fn powi(self, n: i64) -> Self {
        if CHAINED_EXPONENTS.contains(&n) {
            self.chained_power(n)
        } else {
            crate::elementary::power(self, n)
        }
    }

    #[inline]
    fn chained_power(self, n: i64) -> Self {
        if n == 0 {
            return if self.is_empty() { self } else { Self::ONE };
        }
        let base = if n % 2 == 0 { self.iabs() } else { self };
        let base = if n < 0 { Self::ONE / base } else { base }.lanes();
        let exponent = n.unsigned_abs();
        let mut power = base;
        for bit in (0..exponent.ilog2()).rev() {
            power = mul_abs_lanes_up(power, power);
            if exponent >> bit & 1 == 1 {
                power = mul_abs_lanes_up(power, base);
            }
        }
        Self::from_lanes(power)
    }

    /// For `n != 0`. Each bound is at most one `f64` outside the tightest.
    ///
    /// With `[a, b]` the base, or its absolute value for an even `n`:
    ///
    /// | `n` | base                | power      |
    /// | --- | ------------------- | ---------- |
    /// | > 0 | any                 | `[aⁿ, bⁿ]` |
    /// | < 0 | on one side of zero | `[bⁿ, aⁿ]` |
    /// | < 0 | `a < 0 < b`         | entire     |
    /// | < 0 | `a = 0 = b`         | empty      |
    pub(crate) fn power_rounded_once(self, n: i64) -> Self {
        if self.is_empty() {
            return Self::EMPTY;
        }
        let Self { neg_lo, hi } = if n % 2 == 0 { self.iabs() } else { self };
        let up = |r| signed_power_up(r, n);
        if n > 0 {
            return Self::from_raw(up(neg_lo), up(hi));
        }
        // A zero bound takes the sign of its side, which picks the infinity.
        match (is_positive(neg_lo), is_positive(hi)) {
            (false, true) => Self::from_raw(up(-hi), up(neg_lo.abs())),
            (true, false) => Self::from_raw(up(hi.abs()), up(-neg_lo)),
            (true, true) => Self::ENTIRE,
            (false, false) => Self::EMPTY,
        }
    }
}
