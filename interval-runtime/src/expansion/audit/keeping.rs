//! The methods that compute nothing from an interval. The macro knows their names, and these
//! traits the receivers on which the names mean that.

use crate::Interval;
use core::marker::PhantomData;
use core::ops::Deref;

/// The methods of standard containers that only move elements, such as `pop` and `unwrap`.
pub struct Storage;

/// `inf`, `mid` and their kin, before which the receiver has been checked.
pub struct Measure;

/// `clone` and its kin, which containers and intervals have.
pub struct Any;

/// A type on which the methods `M` compute nothing.
pub trait Keeps<M> {}

impl Keeps<Measure> for Interval {}
impl Keeps<Measure> for &Interval {}
impl Keeps<Any> for Interval {}

macro_rules! pointers {
    ($($type:ty),*) => {$(
        impl<T: Keeps<Storage> + ?Sized> Keeps<Storage> for $type {}
        impl<T: Keeps<Any> + ?Sized> Keeps<Any> for $type {}
    )*};
}

pointers!(&T, &mut T, core::cell::Ref<'_, T>, core::cell::RefMut<'_, T>);
#[cfg(feature = "std")]
pointers!(std::boxed::Box<T>, std::rc::Rc<T>, std::sync::Arc<T>);

macro_rules! containers {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Keeps<Storage> for $type {}
        impl<$($generics)*> Keeps<Any> for $type {}
    )*};
}

containers! {
    [T] [T];
    [T, const N: usize] [T; N];
    [T] Option<T>;
    [T, E] Result<T, E>;
    [T] core::cell::Cell<T>;
    [T] core::cell::RefCell<T>;
    [T] core::slice::Iter<'_, T>;
    [T, const N: usize] core::array::IntoIter<T, N>;
    [I: Keeps<Storage>] core::iter::Copied<I>;
    [I: Keeps<Storage>] core::iter::Cloned<I>;
    [I: Keeps<Storage>] core::iter::Rev<I>;
}

#[cfg(feature = "std")]
containers! {
    [T] std::vec::Vec<T>;
    [T] std::vec::IntoIter<T>;
    [T] std::collections::VecDeque<T>;
    [K, V, S] std::collections::HashMap<K, V, S>;
    [K, V] std::collections::BTreeMap<K, V>;
}

/// Asks whether `T` `Keeps` with `M`. If not, the question goes on to `Other`.
pub struct Keeper<T: ?Sized, M>(pub PhantomData<T>, pub M);

impl<T: Keeps<M> + ?Sized, M> Keeper<T, M> {
    /// No operand or result counts.
    #[must_use]
    pub fn __interval_counted<U: ?Sized>(&self, _: PhantomData<U>) -> PhantomData<()> {
        PhantomData
    }
}

/// A Rust name before a [`Measure`].
pub struct Receiver<'a, T: ?Sized>(pub &'a T);

impl<T: Keeps<Measure> + core::borrow::Borrow<Interval> + ?Sized> Receiver<'_, T> {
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
