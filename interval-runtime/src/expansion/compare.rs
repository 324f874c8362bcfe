//! Comparisons: order between numbers, inclusion with an interval on the right.

use super::{Common, Int, IntoInterval, IntoReal};
use crate::Interval;

/// `==` and `!=`.
#[diagnostic::on_unimplemented(
    message = "cannot compare a `BOOL` with a number",
    label = "the two sides need a common type"
)]
pub trait Equality<B>: Sized {
    /// `self == other`.
    fn equal(self, other: B) -> bool;

    /// `self != other`.
    #[inline]
    #[track_caller]
    fn unequal(self, other: B) -> bool {
        !self.equal(other)
    }
}

#[diagnostic::do_not_recommend]
impl<A: Common<B, Widest: PartialEq>, B> Equality<B> for A {
    #[inline]
    #[track_caller]
    fn equal(self, other: B) -> bool {
        self.left() == A::right(other)
    }
}

/// `<` and `<=`.
#[diagnostic::on_unimplemented(
    message = "`<` and `<=` cannot compare `{Self}` with a single number",
    label = "with an interval, these test inclusion in the right side",
    note = "for order write `Sup(a) < r`; to test whether `a` holds `r`, write `r <= a`"
)]
pub trait Within<B> {
    /// `self < other`.
    fn less(self, other: B) -> bool;
    /// `self < other` in checked code, where an unbounded interval lies inside nothing.
    #[inline]
    #[track_caller]
    fn bounded_less(self, other: B) -> bool
    where
        Self: Sized,
    {
        self.less(other)
    }
    /// `self <= other`.
    fn less_equal(self, other: B) -> bool;
}

/// `>` and `>=`.
#[diagnostic::on_unimplemented(
    message = "`>` and `>=` compare only single numbers: intervals have no order",
    label = "a side of this is not a `REAL` or an `INT`",
    note = "for order write `Inf(a) > r` or `r > Sup(a)`; for inclusion turn it round: `b <= a`"
)]
pub trait Above<B> {
    /// `self > other`.
    fn greater(self, other: B) -> bool;
    /// `self >= other`.
    fn greater_equal(self, other: B) -> bool;
}

macro_rules! ordered {
    ($($left:ty, $right:ty: $convert:path;)*) => {$(
        ordered!(@impl Within $left, $right, $convert: less <, less_equal <=);
        ordered!(@impl Above $left, $right, $convert: greater >, greater_equal >=);
    )*};
    (@impl $trait:ident $left:ty, $right:ty, $convert:path: $($method:ident $operator:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl $trait<$right> for $left {$(
            #[inline]
            fn $method(self, other: $right) -> bool {
                $convert(self) $operator $convert(other)
            }
        )*}
    };
}

ordered! {
    Int, Int: core::convert::identity;
    Int, f64: IntoReal::into_real;
    f64, Int: IntoReal::into_real;
    f64, f64: IntoReal::into_real;
}

/// `Interval` alone. Were it named in the implementation below, rustc would infer it, and report
/// a mismatch in place of our message.
pub trait Set: IntoInterval {}

impl Set for Interval {}

#[diagnostic::do_not_recommend]
impl<A: IntoInterval, B: Set> Within<B> for A {
    #[inline]
    #[track_caller]
    fn less(self, other: B) -> bool {
        self.infinity().is_none() && self.into_interval().interior(other.into_interval())
    }

    #[inline]
    #[track_caller]
    fn bounded_less(self, other: B) -> bool {
        self.infinity().is_none() && {
            let inner = self.into_interval();
            inner.is_common() && inner.interior(other.into_interval())
        }
    }

    #[inline]
    #[track_caller]
    fn less_equal(self, other: B) -> bool {
        self.infinity().is_none() && self.into_interval().subset(other.into_interval())
    }
}
