//! The tangent and the cotangent.
//!
//! Poles lie at multiples of π/2. The signs of the sine and cosine tell the quadrant
//! of each bound, however large, so nothing here divides by π.

use core::f64::consts::FRAC_PI_2;

use super::{NEGLIGIBLE_SQUARE, Value, WHOLE_TURN, exact_only_at, falling, rising};
use crate::{Interval, real};

/// The multiples of π/2, modulo 2π, as a set of bits.
type Axes = u32;
const ZERO: Axes = 1;
const QUARTER_TURN: Axes = 2;
const HALF_TURN: Axes = 4;
const THREE_QUARTER_TURN: Axes = 8;

/// A finite angle, as a point of the unit circle.
#[derive(Clone, Copy)]
struct Angle {
    sin: f64,
    cos: f64,
}

impl Angle {
    #[inline(always)]
    fn new(radians: f64) -> Self {
        let (sin, cos) = fpmath::sin_cos(radians);
        Self { sin, cos }
    }

    /// `floor(angle / (π/2))` modulo 4.
    #[inline(always)]
    fn quadrant(self) -> u32 {
        let (below, left) = (self.sin < 0.0, self.cos < 0.0);
        2 * u32::from(below) + u32::from(below != left)
    }
}

/// An interval, wound around the unit circle.
struct Sweep {
    /// The axes after the lower bound, up to and including the upper.
    crossed: Axes,
}

impl Sweep {
    /// `None` if `x` is empty, or plainly holds a whole turn.
    #[inline(always)]
    fn new(x: Interval) -> Option<Self> {
        let width = x.hi + x.neg_lo;
        (width < WHOLE_TURN).then(|| {
            let ends = [Angle::new(-x.neg_lo), Angle::new(x.hi)];
            let first = ends[0].quadrant();
            let count = ends[1].quadrant().wrapping_sub(first) % 4;
            // Crossing `count` axes takes a width below `count + 1` quadrants, and crossing four
            // more takes one above `count + 3`. Rounding cannot bridge that gap.
            let lapped = width > f64::from(count + 2) * FRAC_PI_2;
            let count = if lapped { 4 } else { count };
            let unwound = ((1 << count) - 1) << (first + 1);
            let crossed = (unwound | unwound >> 4) & 0b1111;
            Self { crossed }
        })
    }

    #[inline(always)]
    fn crosses(&self, axes: Axes) -> bool {
        self.crossed & axes != 0
    }
}

/// Whether `x`, which is not empty, holds one of `poles` above its lower bound.
fn passes_pole(x: Interval, poles: Axes) -> bool {
    Sweep::new(x).is_none_or(|sweep| sweep.crosses(poles))
}

impl Interval {
    /// An enclosure of the tangents: the entire line if there is a pole inside. Each bound is at
    /// most one `f64` outside the tightest.
    #[must_use]
    pub fn tan(self) -> Self {
        if !self.is_empty() && passes_pole(self, QUARTER_TURN | THREE_QUARTER_TURN) {
            return Self::ENTIRE;
        }
        rising(self, exact_only_at(0.0, real::tan))
    }

    /// An enclosure of the cotangents of all but zero: the entire line if there is a pole inside.
    /// Each bound is at most four `f64` outside the tightest.
    #[must_use]
    pub fn cot(self) -> Self {
        if self.is_empty() || self == Self::ZERO {
            Self::EMPTY
        } else if self.hi == 0.0 {
            // Zero is the only pole that a bound can be. Make it the lower one.
            -(-self).cot()
        } else if passes_pole(self, ZERO | HALF_TURN) {
            Self::ENTIRE
        } else {
            falling(self, cot_at)
        }
    }
}

/// At zero, the limit from the right.
fn cot_at(r: f64) -> Value {
    if r == 0.0 {
        Value::exact(f64::INFINITY)
    } else if r.abs() < NEGLIGIBLE_SQUARE {
        Value::near_reciprocal(r)
    } else {
        Value::near(real::tan(r)).reciprocal()
    }
}
