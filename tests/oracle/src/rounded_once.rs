//! IEEE 1788's operations that take several exact steps and round only at the end.

use crate::{Extended, Interval};

fn difference(r: f64, s: f64) -> Extended {
    Extended::from(r) + (-s).into()
}

impl Interval {
    /// Whether the interval is bounded and not empty.
    pub fn is_common(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// `mul_add`.
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        if self.is_empty() || factor.is_empty() || addend.is_empty() {
            return Self::EMPTY;
        }
        let products = [self.lo, self.hi]
            .map(|r| [factor.lo, factor.hi].map(|s| Extended::from(r) * s.into()));
        let products = || products.as_flattened().iter().cloned();
        let (least, most) = (products().min().expect("four"), products().max().expect("four"));
        Self::enclosing(&[least + addend.lo.into(), most + addend.hi.into()])
    }

    /// `cancel_minus`.
    pub fn cancel_minus(self, other: Self) -> Self {
        if self.is_empty() && (other.is_empty() || other.is_common()) {
            return Self::EMPTY;
        }
        if !self.is_common() || !other.is_common() {
            return Self::ENTIRE;
        }
        let (lo, hi) = (difference(self.lo, other.lo), difference(self.hi, other.hi));
        if lo <= hi { Self::enclosing(&[lo, hi]) } else { Self::ENTIRE }
    }

    /// `rad`.
    pub fn rad(self) -> f64 {
        if self.is_empty() {
            return f64::NAN;
        }
        difference(self.hi, self.mid()).max(difference(self.mid(), self.lo)).up()
    }
}
