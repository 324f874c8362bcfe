//! What is known of the functions that led to an interval.

use core::fmt;

/// What IEEE 1788 records of a computation, from the weakest claim to the strongest.
///
/// A proof by a fixed point or by a change of sign needs at least [`Dac`](Self::Dac).
///
/// ```
/// # use interval_runtime::Decoration;
/// assert!(Decoration::Def < Decoration::Dac);
/// assert_eq!(Decoration::Com.to_string(), "com");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Decoration {
    /// Ill-formed: the value is not an interval (NaI).
    Ill,
    /// Trivial: the bounds are right, but the function may be undefined somewhere.
    Trv,
    /// Defined on all of the arguments, but it may jump.
    Def,
    /// Defined on all of the arguments, and continuous when restricted to them.
    Dac,
    /// Common: defined and continuous at each point of the arguments, and every interval on the way
    /// was bounded.
    Com,
}

impl Decoration {
    pub(crate) const ALL: [Self; 5] = [Self::Ill, Self::Trv, Self::Def, Self::Dac, Self::Com];

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Ill => "ill",
            Self::Trv => "trv",
            Self::Def => "def",
            Self::Dac => "dac",
            Self::Com => "com",
        }
    }
}

/// IEEE 1788's name, such as `com`.
impl fmt::Display for Decoration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
