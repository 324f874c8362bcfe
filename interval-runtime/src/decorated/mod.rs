//! An interval that records whether the functions that made it were defined and continuous.

mod functions;
mod measures;
#[cfg(feature = "serde")]
mod serde_impls;

use crate::{Decoration, Interval};
use core::fmt;

/// IEEE 1788's decorated interval: an [`Interval`] and a [`Decoration`].
///
/// It has the operators and methods of `Interval`, and they give the same bounds. The decoration of
/// a result is the weakest among those of the operands and that of the operation itself.
///
/// ```
/// # use interval_runtime::{Decorated, Decoration, Interval};
/// let f = |x: Decorated| x.sqrt() - 1.0;
/// assert_eq!(f(Decorated::new(Interval::new(1.0, 4.0))).to_string(), "[0, 1]_com");
///
/// // The image lies inside the argument, but that proves no fixed point: `sqrt` cut its argument.
/// let x = Decorated::new(Interval::new(-4.0, 4.0));
/// assert!(f(x).interior(x));
/// assert_eq!(f(x).decoration(), Decoration::Trv);
/// ```
///
/// An `f64` or an `i64` mixes with it in `+ - * /`. An `Interval` does not, because nothing is known
/// of how that was computed: [`new`](Self::new) says that it is to be taken as data.
// Invariant: `Com` goes only with a bounded interval, the empty one only with `Trv` or `Ill`, and
// `Ill` only with the empty one.
#[derive(Clone, Copy)]
pub struct Decorated {
    interval: Interval,
    decoration: Decoration,
}

impl Decorated {
    /// Not an interval. Every function of it is NaI or NaN, and every test of it is false.
    pub const NAI: Self = Self { interval: Interval::EMPTY, decoration: Decoration::Ill };

    /// `[empty]_trv`.
    pub const EMPTY: Self = Self::new(Interval::EMPTY);

    /// `[-inf, inf]_dac`.
    pub const ENTIRE: Self = Self::new(Interval::ENTIRE);

    /// `[0, 0]_com`.
    pub const ZERO: Self = Self::new(Interval::ZERO);

    /// `[1, 1]_com`.
    pub const ONE: Self = Self::new(Interval::ONE);

    /// An input of a computation: `Com` if it is bounded, `Dac` if not, and `Trv` if it is empty.
    #[inline]
    #[must_use]
    pub const fn new(interval: Interval) -> Self {
        Self::with_decoration(interval, Decoration::Com)
    }

    /// IEEE 1788's `setDec`, for a function whose domain the caller has checked.
    ///
    /// A decoration that the interval cannot have is weakened as in [`new`](Self::new). `Ill` gives
    /// [`NAI`](Self::NAI).
    #[inline]
    #[must_use]
    pub const fn with_decoration(interval: Interval, decoration: Decoration) -> Self {
        let decoration = match decoration {
            Decoration::Ill => return Self::NAI,
            _ if interval.is_empty() => Decoration::Trv,
            Decoration::Com if !interval.is_common() => Decoration::Dac,
            _ => decoration,
        };
        Self { interval, decoration }
    }

    /// The bare interval; empty for NaI.
    #[inline]
    #[must_use]
    pub const fn interval(self) -> Interval {
        self.interval
    }

    /// What is known of the computation that gave this value.
    #[inline]
    #[must_use]
    pub const fn decoration(self) -> Decoration {
        self.decoration
    }

    /// Whether this is [`NAI`](Self::NAI).
    #[inline]
    #[must_use]
    pub const fn is_nai(self) -> bool {
        matches!(self.decoration, Decoration::Ill)
    }

    /// The result of an operation whose own decoration is `local`. With an empty operand `local`
    /// means nothing, but then it is not the weakest.
    #[inline(always)]
    pub(crate) fn result<const N: usize>(
        interval: Interval,
        local: Decoration,
        operands: [Self; N],
    ) -> Self {
        let weakest = operands.into_iter().map(Self::decoration).fold(local, Ord::min);
        Self::with_decoration(interval, weakest)
    }
}

/// IEEE 1788's `equal`: whether both are the same set. **The decorations are not compared**, and NaI
/// equals nothing, not even itself.
impl PartialEq for Decorated {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        !self.is_nai() && !other.is_nai() && self.interval == other.interval
    }
}

/// Whether the interval holds this number and no other.
impl PartialEq<f64> for Decorated {
    #[inline]
    fn eq(&self, r: &f64) -> bool {
        self.interval == *r
    }
}

/// Whether the interval holds this number and no other.
impl PartialEq<Decorated> for f64 {
    #[inline]
    fn eq(&self, decorated: &Decorated) -> bool {
        decorated == self
    }
}

/// `[0, 0]_com`.
impl Default for Decorated {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

/// `Decorated(Interval(0.1, inf), Dac)`.
impl fmt::Debug for Decorated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Decorated({:?}, {:?})", self.interval, self.decoration)
    }
}
