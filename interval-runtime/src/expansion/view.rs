//! Finding the slice behind `x[i]`, so that a region can index it.
//!
//! An expansion writes `x.__interval_probe().__interval_view(…)`. The first call takes `x` in the type that
//! it has, and runs no `Deref`. The second exists as an inherent method for the standard
//! containers, and as a trait's method that closes the gate for every other type. Such a method
//! has a name of ours, since it would be ambiguous beside one of the user's trait.

use super::capture::IntLike;
use super::container::{Contiguous, ContiguousMut};
use super::length::{Claimed, Later, Layer, Verdict};
use super::part::{Part, Rows};
use super::row::Inline;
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

/// A borrowed value, and the type `E` that the user's code gets from it.
pub struct Typed<R, E: ?Sized>(R, PhantomData<E>);

impl<R> Probe<R> {
    /// Itself, with that type.
    #[inline]
    #[must_use]
    pub fn giving<E: ?Sized>(self, _: PhantomData<E>) -> Typed<R, E> {
        Typed(self.0, PhantomData)
    }
}

macro_rules! standard_probe {
    ($bound:ident, $reference:ty, $writes:literal: |$container:ident| $elements:expr) => {
        impl<'a, C: $bound<Element: Stored> + ?Sized> Probe<$reference> {
            /// The elements, which are numbers.
            #[inline]
            #[must_use]
            pub fn __interval_view<V>(self, _: PhantomData<V>) -> View<'a, C::Element, $writes> {
                let $container = self.0;
                View::of($elements)
            }
        }

        impl<'a, C: $bound<Element = E> + ?Sized, E> Typed<$reference, E> {
            /// The elements, which have parts.
            #[inline]
            #[must_use]
            pub fn __interval_records(self) -> View<'a, E, $writes> {
                let $container = self.0;
                View::of($elements)
            }
        }

        impl<'a, C: Contiguous + ?Sized> Probe<$reference> {
            /// Whether it is a standard container.
            #[inline]
            #[must_use]
            pub fn __interval_is_standard(self) -> bool {
                true
            }
        }
    };
}

standard_probe!(Contiguous, &'a C, false: |x| core::ptr::from_ref(x.elements()).cast_mut());
standard_probe!(ContiguousMut, &'a mut C, true: |x| core::ptr::from_mut(x.elements_mut()));

macro_rules! standard_len {
    ($($reference:ty => $start:ty),*) => {$(
        impl<'a, C: Layer<'a> + ?Sized> Probe<$reference> {
            /// Whether `len()` is the slice's, given the search for it. That starts at the
            /// reference, which may be the user's own.
            #[inline]
            #[must_use]
            pub fn __interval_has_standard_len<V: Verdict>(self, _: impl FnOnce($start) -> V) -> bool {
                V::IS_STANDARD
            }
        }
    )*};
}

standard_len!(&'a C => C::Shared, &'a mut C => Later<C::Unique>);

impl<T: IntLike> Probe<&T> {
    /// The value of a name that stands as an index.
    #[inline]
    #[must_use]
    pub fn __interval_key(self) -> Int {
        self.0.read().unwrap_or(Int::MAX)
    }
}

impl<'a, T> Typed<&'a mut T, T> {
    /// The argument of a `T &` parameter, if it takes no `Deref` to make it one.
    #[inline]
    #[must_use]
    pub fn __interval_single(self) -> Option<&'a mut T> {
        Some(self.0)
    }
}

/// The answers for what is no standard container.
pub trait Opaque<const WRITES: bool>: Sized {
    /// A view that closes the gate, of elements that read as a `V`.
    #[inline]
    fn __interval_view<V>(self, _: PhantomData<V>) -> View<'static, V, WRITES> {
        View::CLOSED
    }

    /// Never.
    #[inline]
    fn __interval_is_standard(self) -> bool {
        false
    }

    /// Never.
    #[inline]
    fn __interval_has_standard_len<R>(self, _: impl FnOnce(Claimed) -> R) -> bool {
        false
    }

    /// Too large for the gate.
    #[inline]
    fn __interval_key(self) -> Int {
        Int::MAX
    }
}

impl<C: ?Sized> Opaque<false> for Probe<&C> {}
impl<C: ?Sized> Opaque<true> for Probe<&mut C> {}

/// The answers for what does not give an `E` in the standard way.
pub trait Untyped<E: ?Sized, const WRITES: bool>: Sized {
    /// A view that closes the gate.
    #[inline]
    fn __interval_records<'a>(self) -> View<'a, E, WRITES> {
        View::CLOSED
    }

    /// None.
    #[inline]
    fn __interval_single<'a>(self) -> Option<&'a mut E> {
        None
    }
}

impl<C: ?Sized, E: ?Sized> Untyped<E, false> for Typed<&C, E> {}
impl<C: ?Sized, E: ?Sized> Untyped<E, true> for Typed<&mut C, E> {}

/// A slice that stays borrowed while a region runs. Only with `WRITES` may the region store to it.
pub struct View<'a, T: ?Sized, const WRITES: bool> {
    /// `None` if there is no slice.
    pub(super) start: Option<*mut T>,
    pub(super) length: usize,
    pub(super) element_size: usize,
    borrow: PhantomData<&'a ()>,
}

impl<T, const WRITES: bool> View<'_, T, WRITES> {
    #[inline]
    fn of(elements: *mut [T]) -> Self {
        let (start, length) = (Some(elements.cast()), elements.len());
        Self { start, length, element_size: size_of::<T>(), borrow: PhantomData }
    }

    #[inline]
    pub(super) fn get<V>(&self, index: Int) -> Option<V>
    where
        T: Capture<V>,
    {
        let (start, index) = (self.start?, usize::try_from(index).ok()?);
        // SAFETY: the element is within a slice that `self.borrow`, or the caller of `detach`,
        // keeps alive.
        (index < self.length).then(|| unsafe { &*start.add(index) })?.peek()
    }

    /// The layout of a column, if these are the elements of a matrix with `height` rows.
    #[inline]
    #[must_use]
    pub fn column(&self, height: usize) -> Rows<'static, (), Inline, WRITES> {
        let (first, element_size, shape) = (Part::UNKNOWN, self.element_size, core::ptr::null());
        Rows { first, start: Some(0), length: height, element_size, shape }
    }

    /// Names the element type to a region.
    #[inline]
    #[must_use]
    pub fn element_type(&self) -> *const T {
        core::ptr::null()
    }
}

impl<T: ?Sized, const WRITES: bool> View<'_, T, WRITES> {
    /// Of nothing.
    pub const CLOSED: Self = Self { start: None, length: 0, element_size: 0, borrow: PhantomData };

    /// An element as a whole.
    #[inline]
    #[must_use]
    pub fn first(&self) -> Part<'_, T, WRITES> {
        // SAFETY: as in `get`.
        let sample = |start: *mut T| (self.length > 0).then(|| unsafe { &*start });
        self.start.map_or(Part::UNKNOWN, |start| Part::whole(sample(start)))
    }

    /// Where the elements are.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        let start = self.start.map_or(0, <*mut T>::addr);
        Span { start, size: self.length * self.element_size }
    }

    /// Ends the borrow and keeps the view, so that the same variable can be borrowed again.
    ///
    /// # Safety
    /// The elements must stay where they are for as long as the view is used, and nothing may
    /// write to them but through this view.
    #[inline]
    #[must_use]
    pub unsafe fn detach<'any>(self) -> View<'any, T, WRITES> {
        let Self { start, length, element_size, .. } = self;
        View { start, length, element_size, borrow: PhantomData }
    }

    /// Ends the borrow.
    #[inline]
    pub fn release(self) {}
}
