//! The two types that a matrix may hold.

use interval_runtime::Interval;

/// What a matrix may hold: `f64` or [`Interval`]. No other type can implement it.
pub trait Element: nalgebra::Scalar + Copy + Send + Sync + Sealed {}

impl Element for f64 {}
impl Element for Interval {}

/// An interval as it is stored, `[-lo, hi]`, so that rounding up serves both bounds.
pub(crate) type Lanes = [f64; 2];

pub trait Sealed: Copy {
    /// Whether `Self` is `f64`. If not, it is `Interval`.
    const IS_REAL: bool;

    fn lanes(self) -> Lanes;

    /// Panics for a real that is not finite.
    fn to_interval(self) -> Interval;

    /// Whether it is bounded, and neither empty nor NaN.
    #[inline]
    fn has_finite_bounds(self) -> bool {
        let [neg_lo, hi] = self.lanes();
        neg_lo.is_finite() & hi.is_finite()
    }
}

impl Sealed for f64 {
    const IS_REAL: bool = true;

    #[inline]
    fn lanes(self) -> Lanes {
        [-self, self]
    }

    #[inline]
    #[track_caller]
    fn to_interval(self) -> Interval {
        Interval::point(self)
    }
}

impl Sealed for Interval {
    const IS_REAL: bool = false;

    #[inline]
    fn lanes(self) -> Lanes {
        // SAFETY: in the one version of the runtime that this crate accepts, an `Interval` is these
        // two `f64`s, in `repr(C)`.
        unsafe { std::mem::transmute::<Interval, Lanes>(self) }
    }

    #[inline]
    fn to_interval(self) -> Interval {
        self
    }
}

/// It works on the bits and does not stop early, so that the loop runs wide.
#[inline]
pub(crate) fn all_finite<T: Element>(elements: &[T]) -> bool {
    // Adding 1 to the exponent carries into the sign only from infinity and NaN.
    let carry = |r: f64| r.abs().to_bits() + (1 << 52);
    let carries = elements.iter().fold([0; 2], |[low, high], element| {
        let [neg_lo, hi] = element.lanes();
        [low | carry(neg_lo), high | carry(hi)]
    });
    (carries[0] | carries[1]) >> 63 == 0
}
