//! The language's four types, and what they share: sizes, copies and filling.

use crate::linalg::Element;
use interval_runtime::Interval;
use nalgebra::{DMatrix, DVector};
use std::fmt;

/// What a vector or a matrix of the language holds.
pub trait Entry: Element {
    /// The value of a new element.
    const ZERO: Self;
}

impl Entry for f64 {
    const ZERO: Self = 0.0;
}

impl Entry for Interval {
    const ZERO: Self = Self::ZERO;
}

/// How many rows and columns an array has. A vector has one column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) is_vector: bool,
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { rows, is_vector: true, .. } => write!(f, "a vector of size {rows}"),
            Self { rows, columns, .. } => write!(f, "a {rows} x {columns} matrix"),
        }
    }
}

/// A vector or a matrix.
pub trait Array: Clone {
    /// The type of its elements.
    type Entry: Entry;
    /// One of zeros. A vector ignores `columns`.
    fn of_zeros(rows: usize, columns: usize) -> Self;
    /// Its size.
    fn size(&self) -> Size;
    /// Its elements, column after column.
    fn entries(&self) -> &[Self::Entry];
    /// Likewise, to change.
    fn entries_mut(&mut self) -> &mut [Self::Entry];
}

macro_rules! arrays {
    ($($type:ident, $is_vector:literal: |$rows:ident, $columns:tt| $zeros:expr;)*) => {$(
        impl<T: Entry> Array for $type<T> {
            type Entry = T;

            #[inline]
            fn of_zeros($rows: usize, $columns: usize) -> Self {
                $zeros
            }

            #[inline]
            fn size(&self) -> Size {
                Size { rows: self.nrows(), columns: self.ncols(), is_vector: $is_vector }
            }

            #[inline]
            fn entries(&self) -> &[T] {
                self.data.as_slice()
            }

            #[inline]
            fn entries_mut(&mut self) -> &mut [T] {
                self.data.as_mut_slice()
            }
        }
    )*};
}

arrays! {
    DVector, true: |rows, _| Self::from_element(rows, T::ZERO);
    DMatrix, false: |rows, columns| Self::from_element(rows, columns, T::ZERO);
}

/// The operations on whole arrays. An expansion writes `<Arrays>::name(…)` with the span of the
/// user's token, so that a panic names the user's line.
pub struct Arrays;

impl Arrays {
    /// One of size 0.
    #[inline]
    #[must_use]
    pub fn empty<A: Array>() -> A {
        A::of_zeros(0, 0)
    }

    /// `RowDimension`, and the `Dimension` of a vector.
    #[inline]
    pub fn rows(array: &impl Array) -> usize {
        array.size().rows
    }

    /// `ColDimension`.
    #[inline]
    pub fn columns(array: &impl Array) -> usize {
        array.size().columns
    }

    /// The number of elements.
    #[inline]
    pub fn count(array: &impl Array) -> usize {
        array.entries().len()
    }

    /// What a region reads.
    #[inline]
    pub fn entries<T>(array: &impl Array<Entry = T>) -> &[T] {
        array.entries()
    }

    /// What a region writes.
    #[inline]
    pub fn entries_mut<T>(array: &mut impl Array<Entry = T>) -> &mut [T] {
        array.entries_mut()
    }

    /// Panics unless two operands have one size.
    #[inline]
    #[track_caller]
    pub fn require_same_size(first: &impl Array, other: &impl Array) {
        let (first, other) = (first.size(), other.size());
        assert!(first == other, "the sizes differ: {first} and {other}");
    }

    /// `Resize`.
    #[inline]
    #[track_caller]
    pub fn resize(array: &mut impl Array, rows: i64, columns: i64) {
        let (rows, columns) = (dimension(rows), dimension(columns));
        let bytes = rows.checked_mul(columns).and_then(|n| n.checked_mul(size_of::<Interval>()));
        assert!(
            bytes.is_some_and(|bytes| isize::try_from(bytes).is_ok()),
            "{} is too large",
            Size { rows, columns, ..array.size() }
        );
        set_size(array, rows, columns);
    }

    /// Gives the target of an assignment the size of its right side.
    #[inline]
    pub fn resize_like(array: &mut impl Array, model: &impl Array) {
        set_size(array, model.size().rows, model.size().columns);
    }

    /// An assignment, which allocates only if the size changes.
    #[inline]
    pub fn copy<A: Array>(target: &mut A, source: &A) {
        if target.size() == source.size() {
            target.entries_mut().copy_from_slice(source.entries());
        } else {
            *target = source.clone();
        }
    }

    /// `Initialize` and `Clear`.
    #[inline]
    pub fn fill<A: Array>(array: &mut A, value: A::Entry) {
        array.entries_mut().fill(value);
    }

    /// The empty interval if an element is empty, so that a scalar's check serves the whole.
    #[inline]
    pub fn emptiest(array: &impl Array<Entry = Interval>) -> Interval {
        let has_empty = array.entries().iter().any(|element| element.is_empty());
        if has_empty { Interval::EMPTY } else { Interval::ZERO }
    }
}

#[inline]
pub(super) fn set_size<A: Array>(array: &mut A, rows: usize, columns: usize) {
    if (array.size().rows, array.size().columns) != (rows, columns) {
        *array = A::of_zeros(rows, columns);
    }
}

#[inline]
#[track_caller]
fn dimension(n: i64) -> usize {
    match usize::try_from(n) {
        Ok(n) => n,
        Err(_) => panic!("a vector or a matrix cannot have the size {n}"),
    }
}
