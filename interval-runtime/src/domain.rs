//! Where each operation is defined and continuous, for decorated and for checked arithmetic.
//!
//! A function here has the name and the arguments of a method of [`Interval`], and gives that
//! step's own decoration. It takes the operands not to be empty, and ignores whether they or the
//! result are bounded. On other bit patterns its answer means nothing, but it does not panic.
//!
//! A method that gives an interval and has no function here is defined and continuous everywhere.

use crate::Decoration::{self, Com, Dac, Def, Trv};
use crate::Interval;
use crate::rounding::exact::is_positive;

/// For a function that is continuous wherever it is defined.
#[inline(always)]
fn defined_if(is_in_domain: bool) -> Decoration {
    if is_in_domain { Com } else { Trv }
}

// Signs are read from the bits, since a comparison would lose a subnormal under flush-to-zero.

#[inline(always)]
fn all_positive(x: Interval) -> bool {
    is_positive(-x.neg_lo)
}

#[inline(always)]
fn any_negative(x: Interval) -> bool {
    is_positive(x.neg_lo)
}

#[inline(always)]
fn lacks_zero(x: Interval) -> bool {
    all_positive(x) | all_positive(-x)
}

/// One row is `names(arguments) if condition;`, where the first argument is the receiver.
macro_rules! continuous {
    ($($(#[doc = $doc:literal])+ $name:ident $(or $alias:ident)* ($($x:ident: $type:ty),*) if $test:expr;)*) => {$(
        $(#[doc = $doc])+
        #[inline]
        #[must_use]
        pub fn $name($($x: $type),*) -> Decoration {
            defined_if($test)
        }
        $(pub use self::$name as $alias;)*
    )*};
}

continuous! {
    /// The divisor is not zero.
    div(_dividend: Interval, divisor: Interval) if lacks_zero(divisor);
    /// All but zero.
    recip or coth(x: Interval) if lacks_zero(x);
    /// From zero up.
    sqrt(x: Interval) if !any_negative(x);
    /// Above zero.
    log or ln or log2 or log10(x: Interval) if all_positive(x);
    /// Above −1.
    ln_1p(x: Interval) if x.neg_lo < 1.0;
    /// From −1 to 1.
    arc_sin or asin or arc_cos or acos(x: Interval) if (x.neg_lo <= 1.0) & (x.hi <= 1.0);
    /// From 1 up.
    ar_cosh or acosh(x: Interval) if x.neg_lo <= -1.0;
    /// Strictly between −1 and 1.
    ar_tanh or atanh(x: Interval) if (x.neg_lo < 1.0) & (x.hi < 1.0);
    /// Outside [−1, 1].
    ar_coth(x: Interval) if (x.neg_lo < -1.0) | (x.hi < -1.0);
    /// All but the odd multiples of π/2.
    tan(x: Interval) if lacks_integer(half_turns(x) + 0.5) || !x.tan().is_entire();
    /// All but the multiples of π.
    cot(x: Interval) if lacks_zero(x) && (lacks_integer(half_turns(x)) || !x.cot().is_entire());
    /// All but zero to a negative power.
    powi(x: Interval, n: i64) if n >= 0 || lacks_zero(x);
    /// A positive base, or zero to a positive power.
    pow(x: Interval, y: Interval) if all_positive(x) || (!any_negative(x) && all_positive(y));
    /// No zeroth root, no even root of a negative number, and no negative root of zero.
    root(x: Interval, n: i64) if n != 0 && (n % 2 != 0 || !any_negative(x)) && (n > 0 || lacks_zero(x));
}

/// An enclosure of `x / π`. It rules out most poles cheaply; the function itself decides the rest.
#[inline(always)]
fn half_turns(x: Interval) -> Interval {
    x / Interval::PI
}

#[inline(always)]
fn lacks_integer(x: Interval) -> bool {
    libm::floor(x.hi) < -x.neg_lo
}

/// That of the first piece, which is the whole quotient if the divisor lacks zero.
pub use self::div as div_to_pair;

/// Undefined at the origin. It jumps from π on the negative x axis to −π just below.
#[inline]
#[must_use]
pub fn atan2(y: Interval, x: Interval) -> Decoration {
    if lacks_zero(y) || all_positive(x) {
        Com
    } else if !lacks_zero(x) {
        Trv
    } else if any_negative(y) {
        Def
    } else {
        Dac
    }
}

/// For a step function with this image. If that is one value, `touches_jump` says of it whether a
/// bound of the argument is at the edge of the step.
#[inline(always)]
fn stepped(image: Interval, touches_jump: impl Fn(f64) -> bool) -> Decoration {
    if !image.is_singleton() {
        Def
    } else if touches_jump(image.hi) {
        Dac
    } else {
        Com
    }
}

#[inline(always)]
fn touches_tie(x: Interval, nearest: f64) -> bool {
    nearest + x.neg_lo == 0.5 || x.hi - nearest == 0.5
}

/// Jumps at each integer.
#[inline]
#[must_use]
pub fn floor(x: Interval) -> Decoration {
    stepped(x.floor(), |value| x.contains(value))
}

/// Jumps at each integer.
#[inline]
#[must_use]
pub fn ceil(x: Interval) -> Decoration {
    floor(-x)
}

/// Jumps at each integer but zero.
#[inline]
#[must_use]
pub fn trunc(x: Interval) -> Decoration {
    stepped(x.trunc(), |value| value != 0.0 && x.contains(value))
}

/// Jumps halfway between integers.
#[inline]
#[must_use]
pub fn round(x: Interval) -> Decoration {
    stepped(x.round(), |value| touches_tie(x, value))
}

/// Jumps halfway between integers.
#[inline]
#[must_use]
pub fn round_ties_even(x: Interval) -> Decoration {
    stepped(x.round_ties_even(), |value| touches_tie(x, value))
}

/// Jumps at zero.
#[inline]
#[must_use]
pub fn sign(x: Interval) -> Decoration {
    stepped(x.sign(), |value| value == 0.0)
}

/// These work on sets, and are the image of no function of numbers. IEEE 1788 claims nothing for
/// their results.
macro_rules! on_sets {
    ($($name:ident($($x:ident),*);)*) => {$(
        /// An operation on sets, not a function of numbers: always `Trv`.
        #[inline]
        #[must_use]
        pub fn $name($($x: Interval),*) -> Decoration {
            Trv
        }
    )*};
}

on_sets! {
    hull(_x, _y);
    intersection(_x, _y);
    cancel_minus(_x, _y);
    cancel_plus(_x, _y);
    pred(_x);
    succ(_x);
    bisect(_x);
}
