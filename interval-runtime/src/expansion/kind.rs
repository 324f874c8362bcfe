//! What a region's assembly needs to know of a Rust type.

use super::row::{Indirect, Inline};
use super::{Deferred, Int, Literal};
use crate::Interval;
use core::ops::RangeInclusive;

/// How a type lies in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// `Interval`.
    Interval,
    /// `f64`.
    Real,
    /// An integer of any width.
    Int,
    /// Anything else, which assembly never touches in place.
    Other,
}

mod sealed {
    pub trait Sealed {}
}

/// A type with a [`Kind`]. It is sealed, because assembly reads memory on its word.
#[diagnostic::on_unimplemented(
    message = "`interval!` cannot assign to a place of type `{Self}`",
    label = "expected an `Interval`, a float, an integer or a `bool`"
)]
pub trait Stored: sealed::Sealed {
    /// How it lies in memory.
    const KIND: Kind;
    /// Its bit in the kinds that a region's assembly tests: 1 for an interval, a row behind a
    /// pointer, or an integer of 64 bits.
    const BIT: u64 = matches!(Self::KIND, Kind::Interval) as u64;
    /// The `INT`s that it holds.
    const RANGE: RangeInclusive<i64> = 0..=1;
}

macro_rules! stored {
    (Int: $($type:ty),*) => {$(
        impl sealed::Sealed for $type {}

        #[diagnostic::do_not_recommend]
        impl Stored for $type {
            const KIND: Kind = Kind::Int;
            const BIT: u64 = (<$type>::BITS == 64) as u64;
            const RANGE: RangeInclusive<i64> = {
                let (min, max) = (<$type>::MIN as Int, <$type>::MAX as u128);
                let min = if min < i64::MIN as Int { i64::MIN } else { min as i64 };
                min..=if max > i64::MAX as u128 { i64::MAX } else { max as i64 }
            };
        }
    )*};
    ($kind:ident: $($type:ty),*) => {$(
        impl sealed::Sealed for $type {}

        #[diagnostic::do_not_recommend]
        impl Stored for $type {
            const KIND: Kind = Kind::$kind;
        }
    )*};
}

stored!(Interval: Interval);
stored!(Real: f64);
stored!(Int: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
stored!(Other: f32, bool, Literal, Deferred, Inline);

impl sealed::Sealed for Indirect {}

#[diagnostic::do_not_recommend]
impl Stored for Indirect {
    const KIND: Kind = Kind::Other;
    const BIT: u64 = 1;
}

impl<T: ?Sized> sealed::Sealed for &mut T {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Stored for &mut T {
    const KIND: Kind = Kind::Other;
}

/// Names the type of a value to a region.
#[inline]
#[must_use]
pub fn type_of<T>(_: T) -> *const T {
    core::ptr::null()
}
