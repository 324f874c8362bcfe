//! The polar coordinates of the points of a box.

use super::{NOT_NEGATIVE, Value};
use crate::Interval;

const WHOLE_TURN: Interval = Interval::sym_hull(Interval::PI.hi);
const UPPER_HALF_TURN: Interval = Interval::new(0.0, Interval::PI.hi);

impl Interval {
    /// An enclosure of the angles, in (−π, π], of the points `(x, self)` other than the origin.
    /// Each bound is at most one `f64` outside the tightest.
    ///
    /// The angle is π on the negative x axis, whatever the sign of a zero, and near −π just below
    /// it. So a box that holds points of both kinds gives [−π, π].
    ///
    /// ```
    /// # use interval_runtime::Interval;
    /// assert_eq!(Interval::ONE.atan2(Interval::ZERO), Interval::PI_HALF);
    /// assert_eq!(Interval::point(3.0).hypot(Interval::point(-4.0)), 5.0);
    /// ```
    #[must_use]
    pub fn atan2(self, x: Self) -> Self {
        if self.is_empty() || x.is_empty() {
            return Self::EMPTY;
        }
        let upper_half = |y: Self| upper_angles(y.intersection(NOT_NEGATIVE), x);
        if self.neg_lo <= 0.0 {
            upper_half(self)
        } else if self.hi >= 0.0 && x.neg_lo > 0.0 {
            WHOLE_TURN
        } else {
            upper_half(self).hull(-upper_half(-self))
        }
    }

    /// An enclosure of `√(r² + s²)`, for `r` in `self` and `s` in `other`. Each bound is at most one
    /// `f64` outside the tightest, even where a square would overflow.
    #[must_use]
    pub fn hypot(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        length_at(self.mig(), other.mig()).up_to(length_at(self.mag(), other.mag()))
    }
}

/// For a `y` that holds no negative number, and an `x` that is not empty.
fn upper_angles(y: Interval, x: Interval) -> Interval {
    if y.is_empty() {
        return y;
    }
    let (left, right, bottom, top) = (-x.neg_lo, x.hi, -y.neg_lo, y.hi);
    if top == 0.0 {
        let on_ray = |is_met, angle| if is_met { angle } else { Interval::EMPTY };
        return on_ray(right > 0.0, Interval::ZERO).hull(on_ray(left < 0.0, Interval::PI));
    }
    // The angle falls as a point moves right, and nears π/2 as it moves up.
    let least = angle_at(if right > 0.0 { bottom } else { top }, right);
    let most = angle_at(if left < 0.0 { bottom } else { top }, left);
    least.up_to(most).intersection(UPPER_HALF_TURN)
}

/// For `y >= 0`. The two are not both zero, nor both infinite.
fn angle_at(y: f64, x: f64) -> Value {
    if x == 0.0 || y == f64::INFINITY {
        Value::within(Interval::PI_HALF)
    } else if y == 0.0 || x.is_infinite() {
        Value::within(if x > 0.0 { Interval::ZERO } else { Interval::PI })
    } else {
        Value::near(fpmath::atan2(y, x))
    }
}

/// For `r, s >= 0`.
fn length_at(r: f64, s: f64) -> Value {
    if r == 0.0 || s == 0.0 {
        return Value::exact(r + s);
    }
    let length = fpmath::hypot(r, s);
    let square = |v: f64| Interval::from_raw(-v, v).sqr();
    let expected = square(length);
    Value::new(length, expected.is_singleton() && square(r) + square(s) == expected)
}
