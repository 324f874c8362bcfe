//! The rows that assembly can index: arrays, and the standard types that are a pointer and a length.

use super::Stored;
use super::container::Contiguous;
use core::mem::ManuallyDrop;
#[cfg(feature = "std")]
use std::{boxed::Box, vec::Vec};

/// The elements are in the row itself.
pub struct Inline;

/// The row holds a pointer to them, and their number.
pub struct Indirect;

/// What assembly needs to find a row's elements. See the fields of `Rows`.
#[derive(Clone, Copy)]
pub struct Words {
    pub start: usize,
    pub length: usize,
}

pub trait Row: Contiguous + Sized {
    type Shape: Stored;
    /// For a row at this offset in its element.
    fn words_at(offset: usize) -> Option<Words>;
}

/// With `WRITES`, no other row reaches the same elements.
pub trait Writable<const WRITES: bool> {}

impl<T> Writable<false> for T {}
impl<T, const N: usize> Writable<true> for [T; N] {}
impl<T> Writable<true> for &mut [T] {}
#[cfg(feature = "std")]
impl<T> Writable<true> for Vec<T> {}
#[cfg(feature = "std")]
impl<T> Writable<true> for Box<[T]> {}

impl<T, const N: usize> Row for [T; N] {
    type Shape = Inline;

    #[inline]
    fn words_at(offset: usize) -> Option<Words> {
        Some(Words { start: offset, length: N })
    }
}

const WORD: usize = size_of::<usize>();

/// The words of an empty row: only its pointer is not 0. `None` if the elements have no size,
/// since assembly takes a length for an `INT`, and there may be more of those than one holds.
#[inline]
fn words_of<R: Row, const N: usize>(empty: R) -> Option<[usize; N]> {
    let empty = ManuallyDrop::new(empty);
    let is_usable = size_of::<R>() == N * WORD && size_of::<R::Element>() != 0;
    // SAFETY: each use is on a pointer with one or two `usize`s, which leave no room for padding.
    is_usable.then(|| unsafe { core::mem::transmute_copy(&empty) })
}

macro_rules! slice_pointers {
    ($($pointer:ty),*) => {$(
        impl<T> Row for $pointer {
            type Shape = Indirect;

            #[inline]
            fn words_at(offset: usize) -> Option<Words> {
                let start = words_of::<_, 2>(Self::default())?.iter().position(|&word| word != 0)?;
                Some(Words { start: offset + start * WORD, length: offset + (1 - start) * WORD })
            }
        }
    )*};
}

slice_pointers!(&[T], &mut [T]);
#[cfg(feature = "std")]
slice_pointers!(Box<[T]>);

/// Rust does not say in which order a `Vec` keeps its words, so this finds out. It folds to a constant.
#[cfg(feature = "std")]
impl<T> Row for Vec<T> {
    type Shape = Indirect;

    #[inline]
    fn words_at(offset: usize) -> Option<Words> {
        let words = words_of::<_, 3>(Self::new())?;
        let start = words.iter().position(|&word| word != 0)?;
        let is_length = |&at: &usize| {
            let mut changed = words;
            changed[at] = 1;
            // SAFETY: the pointer stays, and 1 is valid as a capacity and as a length. The vector
            // is never dropped, and only its length is read.
            let vector: ManuallyDrop<Self> = unsafe { core::mem::transmute_copy(&changed) };
            vector.len() == 1
        };
        let length = [(start + 1) % 3, (start + 2) % 3].into_iter().find(is_length)?;
        Some(Words { start: offset + start * WORD, length: offset + length * WORD })
    }
}
