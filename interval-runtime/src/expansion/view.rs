//! Finding the slice behind `x[i]`, so that a region can index it.
//!
//! An expansion writes `x.__interval_probe().view(…)`. The first call takes `x` in the type that
//! it has, and runs no `Deref`. The second exists as an inherent method for the standard
//! containers, and as a trait's method that closes the gate for every other type.

use super::container::{Contiguous, ContiguousMut};
use super::{Capture, Int, Span, Stored};
use core::marker::PhantomData;

/// Borrows a value, or reborrows it if it is a reference.
pub trait Probed {
    /// To read.
    #[inline]
    fn __interval_probe(&self) -> Probe<&Self> {
        Probe(self)
    }

    /// To read and write.
    #[inline]
    fn __interval_probe_mut(&mut self) -> Probe<&mut Self> {
        Probe(self)
    }
}

impl<T: ?Sized> Probed for T {}

/// A borrowed value. Its methods take it whole, so that no trait of the user's comes before them.
pub struct Probe<R>(pub R);

macro_rules! standard_probe {
    ($bound:ident, $reference:ty, $writes:literal: |$container:ident| $elements:expr) => {
        impl<'a, C: $bound<Element: Stored> + ?Sized> Probe<$reference> {
            /// The elements.
            #[inline]
            #[must_use]
            pub fn view<V>(self, _: PhantomData<V>) -> View<'a, C::Element, $writes> {
                let $container = self.0;
                View { elements: Some($elements), borrow: PhantomData }
            }
        }

        impl<'a, C: Contiguous + ?Sized> Probe<$reference> {
            /// Whether it is a standard container.
            #[inline]
            #[must_use]
            pub fn is_standard(self) -> bool {
                true
            }

            /// Whether `len()` is the slice's, given the same call on a stand-in.
            #[inline]
            #[must_use]
            pub fn has_standard_len<R>(self, _: impl FnOnce(C::StandIn) -> R) -> bool {
                size_of::<R>() == 0
            }
        }
    };
}

standard_probe!(Contiguous, &'a C, false: |x| core::ptr::from_ref(x.elements()).cast_mut());
standard_probe!(ContiguousMut, &'a mut C, true: |x| core::ptr::from_mut(x.elements_mut()));

/// The answers for what is no standard container.
pub trait Opaque<const WRITES: bool>: Sized {
    /// A view that closes the gate, of elements that read as a `V`.
    #[inline]
    fn view<V>(self, _: PhantomData<V>) -> View<'static, V, WRITES> {
        View::CLOSED
    }

    /// Never.
    #[inline]
    #[allow(clippy::wrong_self_convention)]
    fn is_standard(self) -> bool {
        false
    }

    /// Never.
    #[inline]
    fn has_standard_len<R>(self, _: impl FnOnce([Unowned; 0]) -> R) -> bool {
        false
    }
}

impl<C: ?Sized> Opaque<false> for Probe<&C> {}
impl<C: ?Sized> Opaque<true> for Probe<&mut C> {}

/// A type for which no user implements a trait.
pub struct Unowned;

/// An array gets `len` from its slice, so a `len` of the user's own trait would come first. This
/// one comes after the user's and before the slice's, and shows by its result that it was chosen.
#[allow(clippy::len_without_is_empty)]
pub trait ArrayLen {
    /// Nothing.
    fn len(&mut self) {}
}

impl<T, const N: usize> ArrayLen for [T; N] {}

/// A slice that stays borrowed while a region runs. Only with `WRITES` may the region store to it.
pub struct View<'a, T, const WRITES: bool> {
    pub(super) elements: Option<*mut [T]>,
    borrow: PhantomData<&'a ()>,
}

impl<T, const WRITES: bool> View<'_, T, WRITES> {
    /// Of nothing.
    pub const CLOSED: Self = Self { elements: None, borrow: PhantomData };

    #[inline]
    pub(super) fn get<V>(&self, index: Int) -> Option<V>
    where
        T: Capture<V>,
    {
        let (elements, index) = (self.elements?, usize::try_from(index).ok()?);
        // SAFETY: the element is within a slice that `self.borrow`, or the caller of `detach`,
        // keeps alive.
        (index < elements.len()).then(|| unsafe { &*elements.cast::<T>().add(index) })?.peek()
    }

    /// Where the elements are.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        let of = |all: *mut [T]| Span { start: all.addr(), size: all.len() * size_of::<T>() };
        self.elements.map_or(Span::NOWHERE, of)
    }

    /// Ends the borrow and keeps the view, so that the same variable can be borrowed again.
    ///
    /// # Safety
    /// The elements must stay where they are for as long as the view is used, and nothing may
    /// write to them but through this view.
    #[inline]
    #[must_use]
    pub unsafe fn detach<'any>(self) -> View<'any, T, WRITES> {
        View { elements: self.elements, borrow: PhantomData }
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
