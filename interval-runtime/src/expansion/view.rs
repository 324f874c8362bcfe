//! Finding the slice behind `x[i]`, so that a region can index it.

use super::{Capture, Int, Stored};
use crate::Interval;
use core::marker::PhantomData;
use core::ops::{Index, IndexMut};

/// Reaches the container that `x[i]` would read, by the same automatic dereferencing.
pub trait Indexed: Index<usize> {
    /// Borrows the container.
    #[inline]
    fn __interval_indexed(&self) -> Probe<&Self> {
        Probe(self)
    }
}

impl<C: Index<usize> + ?Sized> Indexed for C {}

/// Reaches the container that `x[i] = …` would write.
pub trait IndexedMut: IndexMut<usize> {
    /// Borrows the container.
    #[inline]
    fn __interval_indexed_mut(&mut self) -> Probe<&mut Self> {
        Probe(self)
    }
}

impl<C: IndexMut<usize> + ?Sized> IndexedMut for C {}

/// The containers whose `x[i]` is known to be element `i` of a slice.
pub trait Contiguous: AsRef<[Self::Element]> + AsMut<[Self::Element]> {
    type Element: Stored;
}

impl<T: Stored> Contiguous for [T] {
    type Element = T;
}

impl<T: Stored, const N: usize> Contiguous for [T; N] {
    type Element = T;
}

#[cfg(feature = "std")]
impl<T: Stored> Contiguous for std::vec::Vec<T> {
    type Element = T;
}

/// A borrowed container. Its inherent `view` exists for slices; others get [`Opaque::view`].
pub struct Probe<R>(R);

impl<'a, C: Contiguous + ?Sized> Probe<&'a C> {
    /// The elements, to read.
    #[inline]
    #[must_use]
    pub fn view(self) -> View<'a, C::Element> {
        View::of(core::ptr::from_ref(self.0.as_ref()).cast_mut())
    }
}

impl<'a, C: Contiguous + ?Sized> Probe<&'a mut C> {
    /// The elements, to read and write.
    #[inline]
    #[must_use]
    pub fn view(self) -> View<'a, C::Element> {
        View::of(self.0.as_mut())
    }
}

/// The view of a container that is no slice.
pub trait Opaque: Sized {
    /// A view that closes the gate.
    #[inline]
    fn view(self) -> View<'static, Interval> {
        View { elements: None, borrow: PhantomData }
    }
}

impl<R> Opaque for Probe<R> {}

/// A slice that stays borrowed while a region runs.
pub struct View<'a, T> {
    pub(super) elements: Option<*mut [T]>,
    borrow: PhantomData<&'a mut [T]>,
}

impl<T: Stored> View<'_, T> {
    #[inline]
    fn of(elements: *mut [T]) -> Self {
        Self { elements: Some(elements), borrow: PhantomData }
    }

    #[inline]
    pub(super) fn get<V>(&self, index: Int) -> Option<V>
    where
        T: Capture<V>,
    {
        // SAFETY: the pointer came from a reference that `self.borrow` keeps alive.
        let elements = unsafe { &*self.elements? };
        elements.get(usize::try_from(index).ok()?).map(T::capture)
    }

    /// Names the element type to a region.
    #[inline]
    #[must_use]
    pub fn element_type(&self) -> *const T {
        core::ptr::null()
    }

    /// Ends the borrow.
    #[inline]
    pub fn release(self) {}
}
