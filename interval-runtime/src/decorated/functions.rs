//! The methods that give intervals: `Interval` has the bounds, and `domain` the decoration.

use super::Decorated;
use crate::{Decoration, domain};

/// A row is `kind: method(other operands), …;`. The kind says where the decoration comes from.
macro_rules! functions {
    ($($kind:ident: $($name:ident($($operand:ident),* $(; $n:ident)?)),+;)*) => {
        impl Decorated {$($(
            #[doc = concat!("[`Interval::", stringify!($name), "`](crate::Interval::", stringify!($name), "), decorated.")]
            #[doc = functions!(@doc $kind)]
            #[inline]
            #[must_use]
            pub fn $name(self $(, $operand: Self)* $(, $n: i64)?) -> Self {
                let interval = self.interval.$name($($operand.interval),* $($n)?);
                let local = functions!(@local $kind $name(self.interval $(, $operand.interval)* $(, $n)?));
                Self::result(interval, local, [self $(, $operand)*])
            }
        )+)*}
    };
    (@local everywhere $name:ident $arguments:tt) => { Decoration::Com };
    (@local $kind:ident $name:ident $arguments:tt) => { domain::$name $arguments };
    (@doc everywhere) => { "It is defined and continuous everywhere." };
    (@doc partial) => { "It is `Trv` if the function is undefined at some point." };
    (@doc jumping) => { "It is at most `Def` across a jump, and at most `Dac` at the edge of one." };
    (@doc on_sets) => { "It works on sets and not on numbers, so it is `Trv`." };
}

functions! {
    everywhere: iabs(), sqr(), min(other), max(other), mul_add(factor, addend), hypot(other);
    everywhere: exp(), exp2(), exp10(), exp_m1(), erf(), erfc();
    everywhere: sin(), cos(), arc_tan(), atan(), arc_cot();
    everywhere: sinh(), cosh(), tanh(), ar_sinh(), asinh();
    partial: recip(), sqrt(), powi(; n), root(; n), pow(exponent);
    partial: log(), ln(), log2(), log10(), ln_1p();
    partial: tan(), cot(), arc_sin(), asin(), arc_cos(), acos(), atan2(x);
    partial: coth(), ar_cosh(), acosh(), ar_tanh(), atanh(), ar_coth();
    jumping: floor(), ceil(), trunc(), round(), round_ties_even(), sign();
    on_sets: hull(other), intersection(other), cancel_minus(other), cancel_plus(other), pred(), succ();
}

impl Decorated {
    /// [`Interval::div_to_pair`](crate::Interval::div_to_pair), decorated. The first piece has the
    /// decoration of `self / divisor`, and the second is `Trv`.
    #[inline]
    #[must_use]
    pub fn div_to_pair(self, divisor: Self) -> (Self, Self) {
        let (first, second) = self.interval.div_to_pair(divisor.interval);
        let local = domain::div_to_pair(self.interval, divisor.interval);
        (Self::result(first, local, [self, divisor]), Self::result(second, local, [self, divisor]))
    }

    /// [`Interval::bisect`](crate::Interval::bisect), decorated. It works on sets and not on
    /// numbers, so both halves are `Trv`. To search, bisect an `Interval` and decorate each half.
    #[inline]
    #[must_use]
    pub fn bisect(self) -> (Self, Self) {
        let (lower, upper) = self.interval.bisect();
        let local = domain::bisect(self.interval);
        (Self::result(lower, local, [self]), Self::result(upper, local, [self]))
    }
}
