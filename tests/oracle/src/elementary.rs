//! The tightest enclosures of the elementary functions, from values with hundreds of bits.

mod beyond_profil;

use crate::Interval;
use crate::precise::{Float, bits_for, float, to_extended, to_integer};
use num_bigint::BigInt;

const INF: f64 = f64::INFINITY;

/// Past this, `exp` and its kin are out of the range of `f64`.
const OUT_OF_RANGE: f64 = 800.0;

/// Past this, `tanh` is between 1 and the `f64` before it.
const SATURATED: f64 = 40.0;

fn at(r: f64, function: impl Fn(Float) -> Float) -> Interval {
    Interval::enclosing(&[to_extended(&function(float(r, bits_for(r))))])
}

fn pi_times(factor: f64) -> Interval {
    at(factor, |factor| Float::pi(256) * factor)
}

/// π, 2π, π/2, π/4, e, √2, 1/√2 and ln 10.
pub fn constants() -> [Interval; 8] {
    [
        pi_times(1.0),
        pi_times(2.0),
        pi_times(0.5),
        pi_times(0.25),
        at(1.0, |x| x.exp()),
        at(2.0, |x| x.sqrt()),
        at(0.5, |x| x.sqrt()),
        at(10.0, |x| x.ln()),
    ]
}

/// Stands for the limit +∞ in a hull.
fn unbounded() -> Interval {
    Interval::new(f64::MAX, INF)
}

fn zero() -> Interval {
    Interval::point(0.0)
}

/// The image of `x` under a function that is monotone between `lo` and `hi`, and there only.
/// `limits` lists the ends that the domain lacks, each with the function's limit.
fn monotone(
    x: Interval,
    (lo, hi): (f64, f64),
    limits: &[(f64, Interval)],
    value: impl Fn(f64) -> Interval,
) -> Interval {
    let x = x.intersection(Interval::new(lo, hi));
    let limit = |r: f64| limits.iter().find(|(end, _)| *end == r).map(|&(_, limit)| limit);
    if x.is_empty() || (x.lo == x.hi && limit(x.lo).is_some()) {
        return Interval::EMPTY;
    }
    let end = |r| limit(r).unwrap_or_else(|| value(r));
    if x.lo == x.hi { end(x.lo) } else { end(x.lo).hull(end(x.hi)) }
}

fn odd(x: Interval, right_half: impl Fn(Interval) -> Interval) -> Interval {
    right_half(x).hull(-right_half(-x))
}

const LINE: (f64, f64) = (-INF, INF);
const HALF_LINE: (f64, f64) = (0.0, INF);
const UNIT: (f64, f64) = (-1.0, 1.0);

fn growing(x: Interval, function: fn(&Float) -> Float) -> Interval {
    let value = |r: f64| at(r.clamp(-OUT_OF_RANGE, OUT_OF_RANGE), |x| function(&x));
    monotone(x, LINE, &[], value)
}

fn logarithm(x: Interval, function: fn(&Float) -> Float) -> Interval {
    let limits = [(0.0, -unbounded()), (INF, unbounded())];
    monotone(x, HALF_LINE, &limits, |r| at(r, |x| function(&x)))
}

/// Whether a bounded `x` holds `k π/2` for some `k` other than 0 that is `residue` modulo `period`.
fn holds_multiple(x: Interval, residue: u32, period: u32) -> bool {
    let quadrant = |r: f64| {
        let bits = bits_for(r);
        to_integer((float(r, bits) * 2u8 / Float::pi(bits)).floor().to_int().value())
    };
    let (first, last) = (quadrant(x.lo), quadrant(x.hi));
    (1..=9)
        .map(|step| &first + step)
        .any(|k: BigInt| k <= last && k != BigInt::ZERO && (&k - residue) % period == BigInt::ZERO)
}

fn is_unbounded(x: Interval) -> bool {
    x.lo == -INF || x.hi == INF
}

/// The sine or cosine, which is 1 at `crest` times π/2.
fn wave(x: Interval, crest: u32, function: fn(&Float) -> Float) -> Interval {
    if x.is_empty() {
        return x;
    }
    if is_unbounded(x) {
        return Interval::new(-1.0, 1.0);
    }
    let value = |r| at(r, |x| function(&x));
    let mut image = monotone(x, LINE, &[], value);
    for (residue, extreme) in [(crest, 1.0), (crest + 2, -1.0)] {
        if holds_multiple(x, residue, 4) {
            image = image.hull(extreme.into());
        }
    }
    if x.contains(0.0) { image.hull(value(0.0)) } else { image }
}

fn holds_pole(x: Interval, residue: u32) -> bool {
    !x.is_empty() && (is_unbounded(x) || holds_multiple(x, residue, 2))
}

/// `r^s` for `r >= 0`, or its limit; 1 where `s = 0` or `r = 1`.
fn power(r: f64, s: f64) -> Interval {
    if s == 0.0 || r == 1.0 {
        return 1.0.into();
    }
    let log = s * r.ln();
    if log.abs() > OUT_OF_RANGE {
        let is_limit = r == 0.0 || r == INF || s.is_infinite();
        return if is_limit && log < 0.0 {
            zero()
        } else {
            Interval::point(log.signum() * OUT_OF_RANGE).exp()
        };
    }
    let bits = 256 + bits_for(s) / 2;
    Interval::enclosing(&[to_extended(&float(r, bits).powf(&float(s, bits)))])
}

impl Interval {
    /// `Exp`.
    pub fn exp(self) -> Self {
        growing(self, Float::exp)
    }

    /// `Log`.
    pub fn log(self) -> Self {
        logarithm(self, Float::ln)
    }

    /// `Log10`.
    pub fn log10(self) -> Self {
        logarithm(self, Float::log10)
    }

    /// `Sin`.
    pub fn sin(self) -> Self {
        wave(self, 1, Float::sin)
    }

    /// `Cos`.
    pub fn cos(self) -> Self {
        wave(self, 0, Float::cos)
    }

    /// `Tan`.
    pub fn tan(self) -> Self {
        if holds_pole(self, 1) {
            return Self::ENTIRE;
        }
        monotone(self, LINE, &[], |r| at(r, |x| x.tan()))
    }

    /// `Cot`.
    pub fn cot(self) -> Self {
        if holds_pole(self, 0) || (self.lo < 0.0 && self.hi > 0.0) {
            return Self::ENTIRE;
        }
        let value = |r| at(r, |x| x.cos() / x.sin());
        odd(self, |x| monotone(x, HALF_LINE, &[(0.0, unbounded())], value))
    }

    /// `ArcSin`.
    pub fn arc_sin(self) -> Self {
        monotone(self, UNIT, &[], |r| at(r, |x| x.asin()))
    }

    /// `ArcCos`.
    pub fn arc_cos(self) -> Self {
        monotone(self, UNIT, &[], |r| at(r, |x| x.acos()))
    }

    /// `ArcTan`.
    pub fn arc_tan(self) -> Self {
        let limits = [(-INF, pi_times(-0.5)), (INF, pi_times(0.5))];
        monotone(self, LINE, &limits, |r| at(r, |x| x.atan()))
    }

    /// `ArcCot`.
    pub fn arc_cot(self) -> Self {
        let limits = [(-INF, pi_times(1.0)), (INF, zero())];
        let value = |r| at(r, |x| float(1.0, x.precision()).atan2(&x));
        monotone(self, LINE, &limits, value)
    }

    /// `Sinh`.
    pub fn sinh(self) -> Self {
        growing(self, Float::sinh)
    }

    /// `Cosh`.
    pub fn cosh(self) -> Self {
        growing(self.iabs(), Float::cosh)
    }

    /// `Tanh`.
    pub fn tanh(self) -> Self {
        let limits = [(-INF, (-1.0).into()), (INF, 1.0.into())];
        let value = |r: f64| at(r.clamp(-SATURATED, SATURATED), |x| x.tanh());
        monotone(self, LINE, &limits, value)
    }

    /// `Coth`.
    pub fn coth(self) -> Self {
        let limits = [(0.0, unbounded()), (INF, 1.0.into())];
        let value = |r: f64| at(r.min(SATURATED), |x| x.cosh() / x.sinh());
        odd(self, |x| monotone(x, HALF_LINE, &limits, value))
    }

    /// `ArSinh`.
    pub fn ar_sinh(self) -> Self {
        let limits = [(-INF, -unbounded()), (INF, unbounded())];
        monotone(self, LINE, &limits, |r| at(r, |x| x.asinh()))
    }

    /// `ArCosh`.
    pub fn ar_cosh(self) -> Self {
        monotone(self, (1.0, INF), &[(INF, unbounded())], |r| at(r, |x| x.acosh()))
    }

    /// `ArTanh`.
    pub fn ar_tanh(self) -> Self {
        let limits = [(-1.0, -unbounded()), (1.0, unbounded())];
        monotone(self, UNIT, &limits, |r| at(r, |x| x.atanh()))
    }

    /// `ArCoth`.
    pub fn ar_coth(self) -> Self {
        let limits = [(1.0, unbounded()), (INF, zero())];
        let value = |r| at(r, |x| (Float::ONE / x).atanh());
        odd(self, |x| monotone(x, (1.0, INF), &limits, value))
    }

    /// `Power(x, y)`.
    pub fn pow(self, exponent: Self) -> Self {
        let base = self.intersection(Self::new(0.0, INF));
        if base.is_empty() || exponent.is_empty() || (base == 0.0 && exponent.hi <= 0.0) {
            return Self::EMPTY;
        }
        if base == 0.0 {
            return base;
        }
        let along = |s| monotone(base, HALF_LINE, &[], |r| power(r, s));
        monotone(exponent, LINE, &[], along)
    }

    /// `Root`.
    pub fn root(self, n: i64) -> Self {
        if n == 0 {
            return Self::EMPTY;
        }
        let value = |r: f64| {
            if r == 0.0 {
                return zero();
            }
            // Rounding off the last bits, which hold the error of 1 / n, makes exact roots exact.
            let root = float(r, 400).powf(&(float(1.0, 400) / Float::from(n)));
            Self::enclosing(&[to_extended(&root.with_precision(300).value())])
        };
        let limits =
            if n > 0 { vec![(INF, unbounded())] } else { vec![(0.0, unbounded()), (INF, zero())] };
        let right_half = |x| monotone(x, HALF_LINE, &limits, value);
        if n % 2 == 0 { right_half(self) } else { odd(self, right_half) }
    }

    /// By how many `f64` the worse of the bounds `inf` and `sup` lies outside this interval.
    /// `None` if they do not enclose it, or if only one of the two is empty.
    pub fn steps_outside(self, inf: f64, sup: f64) -> Option<u64> {
        if self.is_empty() || inf > sup {
            return self.has_bounds(inf, sup).then_some(0);
        }
        let rank = |r: f64| i128::from(r.abs().to_bits()) * if r < 0.0 { -1 } else { 1 };
        let below = u64::try_from(rank(self.lo) - rank(inf)).ok()?;
        let above = u64::try_from(rank(sup) - rank(self.hi)).ok()?;
        Some(below.max(above))
    }
}
