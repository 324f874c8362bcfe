//! The methods that give numbers and truths. They ignore the decoration, unless it is `Ill`.

use super::Decorated;
use crate::Overlap;

/// A row is `type, its value for NaI: method(other operands; a number), …;`.
macro_rules! measures {
    ($($result:ty, $for_nai:expr => $($name:ident($($operand:ident)? $(; $r:ident)?)),+;)*) => {
        impl Decorated {$($(
            #[doc = concat!("[`Interval::", stringify!($name), "`](crate::Interval::", stringify!($name), "),")]
            #[doc = concat!("whatever the decoration; `", stringify!($for_nai), "` for NaI.")]
            #[inline]
            #[must_use]
            pub fn $name(self $(, $operand: Self)? $(, $r: f64)?) -> $result {
                if self.is_nai() $(|| $operand.is_nai())? {
                    return $for_nai;
                }
                self.interval.$name($($operand.interval)? $($r)?)
            }
        )+)*}
    };
}

measures! {
    f64, f64::NAN => inf(), sup(), mid(), rad(), diam(), wid(), mag(), mig();
    f64, f64::NAN => distance(other), distance_to(; r);
    (f64, f64), (f64::NAN, f64::NAN) => mid_rad();
    bool, false => is_empty(), is_entire(), is_singleton(), is_common(), contains(; r);
    bool, false => subset(other), interior(other), disjoint(other);
    bool, false => less(other), strict_less(other), precedes(other), strict_precedes(other);
}

impl Decorated {
    /// [`Interval::overlap`](crate::Interval::overlap), whatever the decoration; `None` for NaI.
    #[inline]
    #[must_use]
    pub fn overlap(self, other: Self) -> Option<Overlap> {
        (!self.is_nai() && !other.is_nai()).then(|| self.interval.overlap(other.interval))
    }
}
