//! `v(i)` and `A(i, j)`, which count from 1.

use super::array::{Array, Entry, Size};
use interval_runtime::expansion::Int;
use nalgebra::{DMatrix, DVector};
use std::ops::{Index, IndexMut};

/// The indices of an element, each from 0. One index counts all elements, column after column.
#[derive(Clone, Copy)]
pub struct At<const N: usize>(pub [Int; N]);

impl<const N: usize> At<N> {
    /// From the indices that a program writes.
    #[inline]
    #[must_use]
    pub fn from_one(indices: [i64; N]) -> Self {
        Self(indices.map(|index| Int::from(index) - 1))
    }
}

/// What an index counts.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    Elements,
    Rows,
    Columns,
}

/// The index from 0, if it is in range.
#[inline]
#[track_caller]
pub(super) fn checked(index: Int, axis: Axis, size: Size) -> usize {
    let count = match axis {
        Axis::Elements => size.rows * size.columns,
        Axis::Rows => size.rows,
        Axis::Columns => size.columns,
    };
    match usize::try_from(index) {
        Ok(index) if index < count => index,
        _ => out_of_range(index.saturating_add(1), axis, size),
    }
}

#[cold]
#[track_caller]
fn out_of_range(written: Int, axis: Axis, size: Size) -> ! {
    let what = match axis {
        Axis::Elements => "index",
        Axis::Rows => "row",
        Axis::Columns => "column",
    };
    let advice = if written < 1 { ": indices start at 1" } else { "" };
    panic!("{what} {written} is out of range for {size}{advice}")
}

impl At<1> {
    #[inline]
    #[track_caller]
    fn offset(self, size: Size) -> usize {
        checked(self.0[0], Axis::Elements, size)
    }
}

impl At<2> {
    #[inline]
    #[track_caller]
    fn offset(self, size: Size) -> usize {
        checked(self.0[0], Axis::Rows, size) + checked(self.0[1], Axis::Columns, size) * size.rows
    }
}

macro_rules! indices {
    ($($type:ident: $count:literal,)*) => {$(
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<T: Entry> Index<At<$count>> for $type<T> {
            type Output = T;

            #[inline]
            #[track_caller]
            fn index(&self, at: At<$count>) -> &T {
                &self.entries()[at.offset(self.size())]
            }
        }

        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<T: Entry> IndexMut<At<$count>> for $type<T> {
            #[inline]
            #[track_caller]
            fn index_mut(&mut self, at: At<$count>) -> &mut T {
                let offset = at.offset(self.size());
                &mut self.entries_mut()[offset]
            }
        }
    )*};
}

indices! {
    DVector: 1,
    DMatrix: 1,
    DMatrix: 2,
}
