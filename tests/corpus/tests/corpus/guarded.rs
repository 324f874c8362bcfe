//! Slices that touch a page which faults on any access.

use region::{Allocation, Protection};
use std::slice::IterMut;

/// Where a slice lies between its two guard pages.
#[derive(Clone, Copy, Debug)]
pub enum Position {
    AtStart,
    AtEnd,
    /// As badly aligned as its type allows.
    Askew,
}

/// Gives each slice pages of its own.
pub struct Pages<'a>(IterMut<'a, Guarded>);

impl<'a> Pages<'a> {
    pub fn new(pool: &'a mut [Guarded]) -> Self {
        Self(pool.iter_mut())
    }

    pub fn hold<T: Copy>(
        &mut self,
        elements: impl Iterator<Item = T>,
        position: Position,
    ) -> &'a mut [T] {
        self.next().holding(&elements.collect::<Vec<_>>(), position)
    }

    pub fn hold_each<T: Copy>(&mut self, rows: &[Vec<T>], position: Position) -> Vec<&'a mut [T]> {
        rows.iter().map(|row| self.next().holding(row, position)).collect()
    }

    fn next(&mut self) -> &'a mut Guarded {
        self.0.next().expect("a pool that is large enough")
    }
}

pub struct Guarded(Allocation);

impl Guarded {
    const PAGES: usize = 8;

    pub fn new() -> Self {
        let page = region::page::size();
        let pages = region::alloc((Self::PAGES + 2) * page, Protection::NONE).unwrap();
        let inner = pages.as_ptr::<u8>().wrapping_add(page);
        // SAFETY: these pages are ours, and nothing refers to them yet.
        unsafe { region::protect(inner, Self::PAGES * page, Protection::READ_WRITE) }.unwrap();
        Self(pages)
    }

    fn holding<T: Copy>(&mut self, elements: &[T], position: Position) -> &mut [T] {
        let page = region::page::size();
        let spare = (Self::PAGES * page).checked_sub(size_of_val(elements) + align_of::<T>());
        let offset = match (position, spare.expect("the elements fit")) {
            (Position::AtStart, _) => 0,
            (Position::Askew, _) => align_of::<T>(),
            (Position::AtEnd, spare) => spare + align_of::<T>(),
        };
        let start = self.0.as_mut_ptr::<u8>().wrapping_add(page + offset).cast::<T>();
        // SAFETY: the range is aligned, lies within the writable pages, and stays borrowed.
        unsafe {
            start.copy_from_nonoverlapping(elements.as_ptr(), elements.len());
            std::slice::from_raw_parts_mut(start, elements.len())
        }
    }
}
