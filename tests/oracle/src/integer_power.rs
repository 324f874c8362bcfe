//! Powers with an integer exponent.

use crate::precise::{float, to_extended};
use crate::{Extended, Interval};

/// Up to here, a power is an exact rational. Beyond, only one of a power of two can be an `f64`.
const LARGEST_EXACT_EXPONENT: u64 = 100;

/// A number whose binary logarithm is past this is out of the range of `f64`.
const OUT_OF_RANGE: f64 = 1100.0;

impl Interval {
    /// `Power(x, n)`. The product rounds the cube and the fourth power twice. It may miss any other
    /// tightest bound by a step, but only for about one base in `2⁷³ / |n|`.
    pub fn powi(self, n: i64) -> Self {
        match n {
            3 if !self.is_empty() => {
                let cube = |r: f64| Self::point(r).sqr() * r;
                let lo = if self.lo.is_finite() { cube(self.lo).lo } else { self.lo };
                let hi = if self.hi.is_finite() { cube(self.hi).hi } else { self.hi };
                Self::between(lo, hi)
            }
            4 => self.sqr().sqr(),
            _ => self.tightest_powi(n),
        }
    }

    /// The tightest interval around the `n`th powers.
    pub fn tightest_powi(self, n: i64) -> Self {
        let of_right_half = |x: Self| {
            let half = x.intersection(Self::new(0.0, f64::INFINITY));
            if half.is_empty() || (n < 0 && half == 0.0) {
                return Self::EMPTY;
            }
            Self::enclosing(&[power(half.lo, n), power(half.hi, n)])
        };
        let mirrored = of_right_half(-self);
        of_right_half(self).hull(if n % 2 == 0 { mirrored } else { -mirrored })
    }
}

/// For `r >= 0`: `rⁿ`, its limit, or a number that rounds as it does.
fn power(r: f64, n: i64) -> Extended {
    let logarithm = n as f64 * r.log2();
    if n != 0 && r > 0.0 && r.is_finite() && logarithm.abs() > OUT_OF_RANGE {
        let huge = Extended::from(f64::MAX) * f64::MAX.into();
        return if logarithm > 0.0 { huge } else { huge.recip() };
    }
    let magnitude = match n.unsigned_abs() {
        0 => 1.0.into(),
        _ if r == 0.0 || r.is_infinite() => r.into(),
        count @ ..=LARGEST_EXACT_EXPONENT => {
            let base = Extended::from(r);
            (1..count).fold(base.clone(), |power, _| power * base.clone())
        }
        count => to_extended(&float(r, 512).powi(count.into())),
    };
    if n < 0 { magnitude.recip() } else { magnitude }
}
