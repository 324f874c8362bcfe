//! Whether a method computes nothing from an interval. The macro knows the name, and [`Has`] the
//! receivers on which the name means that.

use super::search::Own;
use super::standard::Has;
use crate::Interval;
use crate::expansion::unreachable;
use core::marker::PhantomData;
use core::ops::Deref;

/// `inf`, `mid` and their kin, before which the receiver has been checked.
pub struct Measure;

/// Any method of `Interval` itself. None changes its receiver.
pub struct Reading;

impl Has<Measure> for Interval {
    type Way = Own;
}

impl Has<Measure> for &Interval {
    type Way = Own;
}

impl Has<Reading> for Interval {
    type Way = Own;
}

/// Asks whether `T` has `M`. If not, the question goes on to `Other`.
pub struct Keeper<T: ?Sized, M>(pub PhantomData<T>, pub M);

impl<T: Has<M> + ?Sized, M> Keeper<T, M> {
    /// No operand or result counts.
    #[must_use]
    pub fn __interval_counted<U: ?Sized>(&self, _: PhantomData<U>) -> PhantomData<()> {
        PhantomData
    }

    /// The receiver is only read.
    #[must_use]
    pub fn __interval_taken(&self, receiver: PhantomData<T>) -> PhantomData<T> {
        receiver
    }

    /// Where a user's trait could answer first. Never runs.
    #[must_use]
    pub fn __interval_way(&self) -> T::Way {
        unreachable()
    }
}

/// A Rust name before a [`Measure`].
pub struct Receiver<'a, T: ?Sized>(pub &'a T);

impl<T: Has<Measure> + core::borrow::Borrow<Interval> + ?Sized> Receiver<'_, T> {
    /// The interval to check.
    #[inline]
    #[must_use]
    pub fn __interval_measured(&self) -> Interval {
        *self.0.borrow()
    }
}

/// The answers for all other types.
pub struct Other;

impl Other {
    /// Each operand and the result count.
    #[must_use]
    pub fn __interval_counted<U: ?Sized>(&self, of_type: PhantomData<U>) -> PhantomData<U> {
        of_type
    }

    /// A method may change its receiver.
    #[must_use]
    pub fn __interval_taken<'a, T: ?Sized>(&self, _: PhantomData<T>) -> PhantomData<&'a mut T> {
        PhantomData
    }

    /// There is nothing to prove.
    #[must_use]
    pub fn __interval_way(&self) -> Own {
        Own
    }

    /// One that passes the check.
    #[inline]
    #[must_use]
    pub fn __interval_measured(&self) -> Interval {
        Interval::ENTIRE
    }
}

macro_rules! otherwise {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Deref for $type {
            type Target = Other;

            #[inline]
            fn deref(&self) -> &Other {
                &Other
            }
        }
    )*};
}

otherwise! {
    [T: ?Sized, M] Keeper<T, M>;
    [T: ?Sized] Receiver<'_, T>;
}
