//! The reference interval and its arithmetic, from the definitions of IEEE 1788.

use crate::extended::{Extended, smallest_f64};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// An interval whose operations compute exactly and then round outward.
///
/// Its methods have the product's names. A zero bound is `+0.0` and the empty interval is
/// `(+∞, −∞)`, so `==` compares sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub(crate) lo: f64,
    pub(crate) hi: f64,
}

impl Interval {
    /// The empty set.
    pub const EMPTY: Self = Self { lo: f64::INFINITY, hi: f64::NEG_INFINITY };

    /// The whole line.
    pub const ENTIRE: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };

    /// Bounds in either order; `None` for NaN or an infinity as a point.
    pub fn try_new(lo: f64, hi: f64) -> Option<Self> {
        let interval = Self::between(lo.min(hi), lo.max(hi));
        (!lo.is_nan() && !hi.is_nan() && !interval.is_empty()).then_some(interval)
    }

    /// Bounds in either order. Panics where the product does.
    #[track_caller]
    pub fn new(lo: f64, hi: f64) -> Self {
        Self::try_new(lo, hi).unwrap_or_else(|| panic!("[{lo}, {hi}] is no interval"))
    }

    /// A point. Panics where the product does.
    #[track_caller]
    pub fn point(r: f64) -> Self {
        Self::new(r, r)
    }

    /// The real numbers `r` with `lo <= r <= hi`, which may be none.
    pub fn between(lo: f64, hi: f64) -> Self {
        if lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY {
            Self { lo: lo + 0.0, hi: hi + 0.0 }
        } else {
            Self::EMPTY
        }
    }

    /// The tightest interval around some exact numbers.
    pub fn enclosing(values: &[Extended]) -> Self {
        match (values.iter().min(), values.iter().max()) {
            (Some(lo), Some(hi)) => Self::between(lo.down(), hi.up()),
            _ => Self::EMPTY,
        }
    }

    /// Whether `(inf, sup)`, as the product reports them, are these bounds bit for bit.
    pub fn has_bounds(self, inf: f64, sup: f64) -> bool {
        (self.lo.to_bits(), self.hi.to_bits()) == (inf.to_bits(), sup.to_bits())
    }

    /// Applies `op` to each pair of bounds, for an `op` whose extremes are at the corners.
    fn corners(self, other: Self, op: impl Fn(Extended, Extended) -> Extended) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let corners =
            [self.lo, self.hi].map(|r| [other.lo, other.hi].map(|s| op(r.into(), s.into())));
        Self::enclosing(corners.as_flattened())
    }

    /// Division by the positive members of `other`.
    fn div_by_positive_part(self, other: Self) -> Self {
        if other.hi <= 0.0 {
            return Self::EMPTY;
        }
        self.corners(Self::between(other.lo.max(0.0), other.hi), |r, s| r * s.recip())
    }

    /// `AddBounds`.
    pub fn add_bounds(r: f64, s: f64) -> Self {
        Self::point(r) + s
    }

    /// `SubBounds`.
    pub fn sub_bounds(r: f64, s: f64) -> Self {
        Self::point(r) - s
    }

    /// `MulBounds`.
    pub fn mul_bounds(r: f64, s: f64) -> Self {
        Self::point(r) * s
    }

    /// `DivBounds`.
    pub fn div_bounds(r: f64, s: f64) -> Self {
        Self::point(r) / s
    }

    /// `Sqr`.
    pub fn sqr(self) -> Self {
        self.iabs() * self.iabs()
    }

    /// `Sqrt`.
    pub fn sqrt(self) -> Self {
        let domain = self.intersection(Self::new(0.0, f64::INFINITY));
        if domain.is_empty() {
            return domain;
        }
        let square = |r: f64| Extended::from(r) * r.into();
        let up = |v: f64| smallest_f64(v.sqrt(), |r| r >= 0.0 && square(r) >= v.into());
        let above_lo = up(domain.lo);
        let exact = square(above_lo) == domain.lo.into();
        Self::between(if exact { above_lo } else { above_lo.next_down() }, up(domain.hi))
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::between(-self.hi, -self.lo)
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let sum = |r: f64, s: f64| Extended::from(r) + s.into();
        Self::between(sum(self.lo, other.lo).down(), sum(self.hi, other.hi).up())
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.corners(other, Extended::mul)
    }
}

impl Div for Interval {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let by_negative_part = (-self).div_by_positive_part(-other);
        self.div_by_positive_part(other).hull(by_negative_part)
    }
}

impl From<f64> for Interval {
    #[track_caller]
    fn from(r: f64) -> Self {
        Self::point(r)
    }
}

impl PartialEq<f64> for Interval {
    fn eq(&self, r: &f64) -> bool {
        self.lo == *r && self.hi == *r
    }
}

impl PartialEq<Interval> for f64 {
    fn eq(&self, interval: &Interval) -> bool {
        interval == self
    }
}

macro_rules! mixed_and_assigning {
    ($($trait:ident $method:ident $assign_trait:ident $assign:ident,)*) => {$(
        impl $trait<f64> for Interval {
            type Output = Self;

            fn $method(self, r: f64) -> Self {
                self.$method(Self::point(r))
            }
        }

        impl $trait<Interval> for f64 {
            type Output = Interval;

            fn $method(self, interval: Interval) -> Interval {
                Interval::point(self).$method(interval)
            }
        }

        impl<T: Into<Interval>> $assign_trait<T> for Interval {
            fn $assign(&mut self, other: T) {
                *self = (*self).$method(other.into());
            }
        }
    )*};
}

mixed_and_assigning! {
    Add add AddAssign add_assign,
    Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign,
}
