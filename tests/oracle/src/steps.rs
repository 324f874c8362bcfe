//! The step functions, on exact rationals.

use crate::{Extended, Interval};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// A function whose values are integers.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// `floor`.
    Floor,
    /// `ceil`.
    Ceil,
    /// `trunc`.
    Trunc,
    /// `round`.
    Round,
    /// `round_ties_even`.
    RoundTiesEven,
    /// `sign`.
    Sign,
}

impl Step {
    fn at(self, r: Extended) -> Extended {
        let Extended::Finite(q) = r else {
            return if matches!(self, Self::Sign) { r.nearest().signum().into() } else { r };
        };
        let (n, d) = (q.numer(), q.denom());
        let (toward_zero, rest) = (n / d, (n % d).abs());
        let half = (&rest * 2u8).cmp(d);
        let goes_outward = !rest.is_zero()
            && match self {
                Self::Floor => n.is_negative(),
                Self::Ceil => n.is_positive(),
                Self::Trunc | Self::Sign => false,
                Self::Round => half.is_ge(),
                Self::RoundTiesEven => half.is_gt() || (half.is_eq() && toward_zero.bit(0)),
            };
        let value = match self {
            Self::Sign => n.signum(),
            _ => toward_zero + n.signum() * BigInt::from(goes_outward),
        };
        Extended::Finite(BigRational::from_integer(value))
    }

    /// The tightest interval around the values on `x`.
    pub fn image(self, x: Interval) -> Interval {
        if x.is_empty() {
            return x;
        }
        Interval::enclosing(&[self.at(x.lo.into()), self.at(x.hi.into())])
    }

    /// Whether it has one value on `x`, which is not empty.
    pub fn is_constant_on(self, x: Interval) -> bool {
        self.at(x.lo.into()) == self.at(x.hi.into())
    }

    /// Whether it has one value on some open interval around `x`, which is not empty.
    pub fn is_constant_around(self, x: Interval) -> bool {
        // A jump that is not at an `f64` is further from it than this.
        let margin = || Extended::from(5e-324) * 0.5.into();
        self.at(Extended::from(x.lo) + -margin()) == self.at(Extended::from(x.hi) + margin())
    }
}
