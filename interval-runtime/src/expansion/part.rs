//! Where a part of an element lies: the `x` of `p[i].x`, or the row of `a[i][j]`.
//!
//! An expansion takes the same steps as the user's code on the first element, and measures them.
//! As in `view.rs`, an inherent method and a trait's method share each name, and the type of the
//! part decides which one runs.

use super::length::{Claimed, Later, Layer, Verdict};
use super::row::{Indirect, Row, Writable};
use super::{Span, Stored};
use core::marker::PhantomData;

/// A `T` at the same offset in every element of a slice or a row.
pub struct Part<'a, T: ?Sized, const WRITES: bool> {
    /// The one in the first element, if there is any.
    sample: Option<&'a T>,
    /// From the start of the element. `None` if the way here may run code.
    pub(super) offset: Option<usize>,
}

impl<T: ?Sized, const WRITES: bool> Clone for Part<'_, T, WRITES> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, const WRITES: bool> Copy for Part<'_, T, WRITES> {}

impl<'a, T: ?Sized, const WRITES: bool> Part<'a, T, WRITES> {
    pub(super) const UNKNOWN: Self = Self { sample: None, offset: None };

    #[inline]
    pub(super) fn whole(sample: Option<&'a T>) -> Self {
        Self { sample, offset: Some(0) }
    }

    /// The bytes of the sample.
    #[inline]
    #[must_use]
    pub fn span(self) -> Span {
        self.sample.map_or(Span::NOWHERE, Span::of)
    }

    /// Itself, with the type that the user's code gets from it.
    #[inline]
    #[must_use]
    pub fn giving<E: ?Sized>(self, _: PhantomData<E>) -> Giving<'a, T, E, WRITES> {
        Giving(self, PhantomData)
    }

    /// The field that `pick` names, unless `runs_code` says that a `Deref` leads to it. A field
    /// behind a reference or a `Box` lies outside the part.
    #[inline]
    #[must_use]
    pub fn field<F: ?Sized>(
        self,
        runs_code: impl FnOnce(&'a T) -> bool,
        pick: impl FnOnce(&'a T) -> &'a F,
    ) -> Part<'a, F, WRITES> {
        let Some(whole) = self.sample.filter(|&whole| !runs_code(whole)) else {
            return Part::UNKNOWN;
        };
        let field = pick(whole);
        let (outer, inner) = (Span::of(whole), Span::of(field));
        let within =
            inner.start.checked_sub(outer.start).filter(|at| at + inner.size <= outer.size);
        Part { sample: Some(field), offset: self.offset.zip(within).map(|(outer, at)| outer + at) }
    }
}

/// A part, and the type `E` of its elements or of its value.
pub struct Giving<'a, T: ?Sized, E: ?Sized, const WRITES: bool>(
    Part<'a, T, WRITES>,
    PhantomData<E>,
);

/// How to index a part that is a row of `E`s.
pub struct Rows<'a, E: ?Sized, Shape, const WRITES: bool> {
    /// The row's elements.
    pub first: Part<'a, E, WRITES>,
    /// The offset of the row's pointer, or of the array itself.
    pub(super) start: Option<usize>,
    /// The offset of the row's length, or the length of the array.
    pub(super) length: usize,
    pub(super) element_size: usize,
    /// Names to a region whether the row is behind a pointer.
    pub shape: *const Shape,
}

impl<'a, T: Row<Element = E> + Writable<WRITES>, E, const WRITES: bool> Giving<'a, T, E, WRITES> {
    /// The layout of a standard row.
    #[inline]
    #[must_use]
    pub fn __interval_rows(self) -> Rows<'a, E, T::Shape, WRITES> {
        let Part { sample, offset } = self.0;
        let words = offset.and_then(T::words_at);
        Rows {
            first: Part::whole(sample.and_then(|row| row.elements().first())),
            start: words.map(|words| words.start),
            length: words.map_or(0, |words| words.length),
            element_size: size_of::<E>(),
            shape: core::ptr::null(),
        }
    }
}

impl<'a, T: Row + Layer<'a>, E: ?Sized, const WRITES: bool> Giving<'a, T, E, WRITES> {
    /// The layout of a standard row, if its `len()` is the slice's.
    #[inline]
    #[must_use]
    pub fn __interval_lengths<V: Verdict>(
        self,
        _: impl FnOnce(Later<T::Start>) -> V,
    ) -> Rows<'a, (), T::Shape, WRITES> {
        let words = self.0.offset.filter(|_| V::IS_STANDARD).and_then(T::words_at);
        let (start, length) =
            (words.map(|words| words.start), words.map_or(0, |words| words.length));
        Rows { start, length, ..Rows::UNKNOWN }
    }
}

impl<'a, T: Stored, E, const WRITES: bool> Giving<'a, T, E, WRITES> {
    /// The part, whose type the gate can judge.
    #[inline]
    #[must_use]
    pub fn __interval_leaf(self) -> Part<'a, T, WRITES> {
        self.0
    }
}

impl<E: ?Sized, Shape, const WRITES: bool> Rows<'_, E, Shape, WRITES> {
    const UNKNOWN: Self = Self {
        first: Part::UNKNOWN,
        start: None,
        length: 0,
        element_size: 0,
        shape: core::ptr::null(),
    };
}

/// The answers, which close the gate, for a part of any other type.
pub trait Unknown<'a, E: ?Sized + 'a, const WRITES: bool>: Sized {
    /// Unknown.
    #[inline]
    fn __interval_rows(self) -> Rows<'a, E, Indirect, WRITES> {
        Rows::UNKNOWN
    }

    /// Unknown.
    #[inline]
    fn __interval_lengths<R>(self, _: impl FnOnce(Claimed) -> R) -> Rows<'a, (), Indirect, WRITES> {
        Rows::UNKNOWN
    }

    /// Unknown.
    #[inline]
    fn __interval_leaf(self) -> Part<'a, E, WRITES> {
        Part::UNKNOWN
    }
}

impl<'a, T: ?Sized, E: ?Sized + 'a, const WRITES: bool> Unknown<'a, E, WRITES>
    for Giving<'a, T, E, WRITES>
{
}

impl<T, const WRITES: bool> Part<'_, T, WRITES> {
    /// Names the type to a region.
    #[inline]
    #[must_use]
    pub fn element_type(self) -> *const T {
        core::ptr::null()
    }
}
