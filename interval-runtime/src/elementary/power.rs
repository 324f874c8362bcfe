//! Real powers and roots.

use super::{NOT_NEGATIVE, Value, cut_to_open, falling, odd, rising};
use crate::rounding::power::LARGEST_QUICK_EXPONENT;
use crate::{Interval, real};

impl Interval {
    /// An enclosure of `r` to the power `s`, for `r` in `self` and `s` in `exponent`, where `r > 0`,
    /// or `r = 0` and `s > 0`. Each bound is at most one `f64` outside the tightest.
    ///
    /// Negative bases are outside the domain, even for a whole exponent: see [`powi`](Self::powi).
    #[must_use]
    pub fn pow(self, exponent: Self) -> Self {
        let base = self.intersection(NOT_NEGATIVE);
        if base.is_empty() || exponent.is_empty() {
            return Self::EMPTY;
        }
        if base.hi == 0.0 {
            return if exponent.hi > 0.0 { base } else { Self::EMPTY };
        }
        if let Some(n) = small_whole_point(exponent) {
            return base.power_rounded_once(n);
        }
        // r^s = exp(s ln r), so the extremes lie at the corners where those of a product do.
        let (a, b) = (base.neg_lo.abs(), base.hi);
        let (c, d) = (-exponent.neg_lo, exponent.hi);
        let least_for = |s: f64| pow_at(if s < 0.0 { b } else { a }, s);
        let most_for = |s: f64| pow_at(if s < 0.0 { a } else { b }, s);
        let image = if a >= 1.0 {
            least_for(c).up_to(most_for(d))
        } else if b <= 1.0 {
            least_for(d).up_to(most_for(c))
        } else if c >= 0.0 {
            least_for(d).up_to(most_for(d))
        } else if d <= 0.0 {
            least_for(c).up_to(most_for(c))
        } else {
            least_for(c).up_to(most_for(c)).hull(least_for(d).up_to(most_for(d)))
        };
        image.intersection(NOT_NEGATIVE)
    }

    /// An enclosure of the `n`th roots. Each bound is at most one `f64` outside the tightest.
    ///
    /// An even `n` takes the part that is not negative, and a negative `n` gives the reciprocal of
    /// the root. Nothing has a zeroth root, so `n = 0` gives the empty interval.
    #[must_use]
    pub fn root(self, n: i64) -> Self {
        let of_magnitudes = |x: Self| {
            let at = |r: f64| root_at(r.abs(), n);
            if n > 0 { rising(x, at) } else { falling(cut_to_open(x, NOT_NEGATIVE), at) }
        };
        match n {
            0 => Self::EMPTY,
            1 => self,
            -1 => 1.0 / self,
            2 => self.sqrt(),
            _ if n % 2 == 0 => of_magnitudes(self.intersection(NOT_NEGATIVE)),
            _ => odd(self, of_magnitudes),
        }
    }
}

/// The one member of `exponent`, if it is a non-zero integer for which multiplying beats `fpmath`.
#[inline(always)]
fn small_whole_point(exponent: Interval) -> Option<i64> {
    let n = exponent.hi as i64;
    let is_small = (1..=LARGEST_QUICK_EXPONENT).contains(&n.unsigned_abs());
    (is_small && exponent == n as f64).then_some(n)
}

/// Whether `r` has so few digits that its square or a higher power can be an `f64`.
#[inline(always)]
fn is_short(r: f64) -> bool {
    r.to_bits().trailing_zeros() >= 26
}

/// For `r >= 0`. Where `r^s` has no value, the limit along the edge `s = 0` or `r = 1`.
#[inline(always)]
fn pow_at(r: f64, s: f64) -> Value {
    if s == 0.0 || r == 1.0 {
        return Value::exact(1.0);
    }
    if r == 0.0 || r == f64::INFINITY {
        return Value::exact(real::pow(r, s));
    }
    if s == 1.0 {
        return Value::exact(r);
    }
    if s == 0.5 {
        return Value::within(Interval::point(r).sqrt());
    }
    let power = real::pow(r, s);
    let whole = s as i16;
    let is_exact =
        is_short(r) && f64::from(whole) == s && Interval::point(r).powi(whole.into()) == power;
    Value::new(power, is_exact)
}

/// For `r >= 0` and `|n| >= 2`.
fn root_at(r: f64, n: i64) -> Value {
    let root = real::root(r, n);
    let is_limit = r == 0.0 || r == f64::INFINITY;
    Value::new(root, is_limit || (is_short(root) && Interval::point(root).powi(n) == r))
}
