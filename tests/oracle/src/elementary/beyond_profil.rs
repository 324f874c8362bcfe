//! The elementary functions that PROFIL lacks.

use super::{INF, LINE, at, growing, logarithm, monotone, pi_times, power, unbounded, zero};
use crate::extended::smallest_f64;
use crate::precise::{Float, bits_for, float, to_extended};
use crate::{Extended, Interval};

/// Past this, `erfc` is below the smallest subnormal.
const ERF_SATURATED: f64 = 28.0;

/// From erf x = 2/√π · exp(−x²) · Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!!, whose terms all have one sign.
fn erf_at(r: f64) -> Extended {
    let r = r.clamp(-ERF_SATURATED, ERF_SATURATED);
    if r == 0.0 {
        return r.into();
    }
    // `1 - erf` loses x² log₂ e bits.
    let bits = 256 + (1.5 * r * r) as usize;
    let x = float(r, bits);
    let square = &x * &x;
    let (mut sum, mut term) = (x.clone(), x);
    for n in 1_u32.. {
        term = term * &square * 2u8 / (2 * n + 1);
        let next = &sum + &term;
        if next == sum {
            break;
        }
        sum = next;
    }
    to_extended(&(sum * 2u8 / Float::pi(bits).sqrt() / square.exp()))
}

/// The angle of a point that is not the origin, or its limit. At most one coordinate is infinite.
fn angle(y: f64, x: f64) -> Interval {
    if x == 0.0 || y.is_infinite() {
        pi_times(0.5_f64.copysign(y))
    } else if x == INF || (y == 0.0 && x > 0.0) {
        zero()
    } else if x == -INF || y == 0.0 {
        pi_times(if y < 0.0 { -1.0 } else { 1.0 })
    } else {
        // A small angle differs from the quotient by a part in the square of that.
        let bits = bits_for((y / x).abs().clamp(5e-324, 1.0));
        Interval::enclosing(&[to_extended(&float(y, bits).atan2(&float(x, bits)))])
    }
}

fn length(r: f64, s: f64) -> Interval {
    if r == INF || s == INF {
        return unbounded();
    }
    let square = |v: f64| Extended::from(v) * v.into();
    let sum = square(r) + square(s);
    let up = smallest_f64(r.hypot(s), |v| v >= 0.0 && square(v) >= sum);
    Interval::new(if square(up) == sum { up } else { up.next_down() }, up)
}

impl Interval {
    /// `exp2`.
    pub fn exp2(self) -> Self {
        monotone(self, LINE, &[], |s| power(2.0, s))
    }

    /// `exp10`.
    pub fn exp10(self) -> Self {
        monotone(self, LINE, &[], |s| power(10.0, s))
    }

    /// `log2`.
    pub fn log2(self) -> Self {
        logarithm(self, Float::log2)
    }

    /// `exp_m1`.
    pub fn exp_m1(self) -> Self {
        growing(self, Float::exp_m1)
    }

    /// `ln_1p`.
    pub fn ln_1p(self) -> Self {
        let limits = [(-1.0, -unbounded()), (INF, unbounded())];
        monotone(self, (-1.0, INF), &limits, |r| at(r, |x| x.ln_1p()))
    }

    /// `erf`.
    pub fn erf(self) -> Self {
        monotone(self, LINE, &[], |r| Self::enclosing(&[erf_at(r)]))
    }

    /// `erfc`.
    pub fn erfc(self) -> Self {
        monotone(self, LINE, &[], |r| Self::enclosing(&[Extended::from(1.0) + -erf_at(r)]))
    }

    /// `hypot`.
    pub fn hypot(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        length(self.mig(), other.mig()).hull(length(self.abs(), other.abs()))
    }

    /// `atan2`. In each quadrant the extremes are at the corners of the part of the box there.
    pub fn atan2(self, x: Self) -> Self {
        if self.is_empty() || x.is_empty() {
            return Self::EMPTY;
        }
        let cuts = |a: Self| {
            let mut cuts = vec![a.lo, 0.0_f64.clamp(a.lo, a.hi), a.hi];
            cuts.dedup();
            cuts
        };
        let nears_cut_from_below = x.lo < 0.0 && self.lo < 0.0 && self.hi >= 0.0;
        let mut image = if nears_cut_from_below { pi_times(-1.0) } else { Self::EMPTY };
        for r in cuts(self) {
            for s in cuts(x) {
                if (r != 0.0 || s != 0.0) && (r.is_finite() || s.is_finite()) {
                    image = image.hull(angle(r, s));
                }
            }
        }
        image
    }
}
