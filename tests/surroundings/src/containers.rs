//! `Deref` and `Index` types that log their calls, and depend on a field that a program writes.

use crate::log::{Call, record};
use crate::{Draw, Input};
use interval_dsl::Interval;
use std::ops::{Deref, DerefMut, Index, IndexMut};

macro_rules! logged_deref {
    ([$($generic:ident)?] $type:ty => $target:ty, |$this:ident| $shared:expr, $unique:expr) => {
        impl<$($generic)?> Deref for $type {
            type Target = $target;

            fn deref(&$this) -> &$target {
                record(Call::Deref);
                $shared
            }
        }

        impl<$($generic)?> DerefMut for $type {
            fn deref_mut(&mut $this) -> &mut $target {
                record(Call::DerefMut);
                $unique
            }
        }
    };
}

/// A slice whose start moves.
#[derive(Debug)]
pub struct Window {
    /// All elements.
    pub data: Vec<Interval>,
    /// The first that is in view.
    pub start: usize,
}

logged_deref!([] Window => [Interval], |self|
    &self.data[self.start..],
    &mut self.data[self.start..]
);

impl Draw for Window {
    fn draw(input: &mut Input) -> Self {
        Self { data: input.draw::<[_; 16]>().into(), start: input.draw() }
    }
}

/// A slice whose end moves.
#[derive(Debug)]
pub struct Stack {
    data: [Interval; 16],
    /// How many elements are in view.
    pub height: usize,
}

logged_deref!([] Stack => [Interval], |self|
    &self.data[..self.height],
    &mut self.data[..self.height]
);

impl Draw for Stack {
    fn draw(input: &mut Input) -> Self {
        Self { data: input.draw(), height: input.below(8) }
    }
}

/// One of two values, each of which is also a field.
#[derive(Debug)]
pub struct Selector<T> {
    /// The target if `choice` is even.
    pub even: T,
    /// The target if it is odd.
    pub odd: T,
    /// Picks the target.
    pub choice: usize,
}

logged_deref!([T] Selector<T> => T, |self|
    if self.choice.is_multiple_of(2) { &self.even } else { &self.odd },
    if self.choice.is_multiple_of(2) { &mut self.even } else { &mut self.odd }
);

impl<T: Draw> Draw for Selector<T> {
    fn draw(input: &mut Input) -> Self {
        Self { even: input.draw(), odd: input.draw(), choice: input.draw() }
    }
}

/// Elements in a circle, so that different indices can name the same one.
#[derive(Debug)]
pub struct Ring<T> {
    /// The elements.
    pub items: [T; 3],
    /// Is added to each index.
    pub turn: usize,
}

impl<T> Ring<T> {
    fn position(&self, index: usize) -> usize {
        index.wrapping_add(self.turn) % self.items.len()
    }
}

impl<T> Index<usize> for Ring<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        record(Call::Index(index));
        &self.items[self.position(index)]
    }
}

impl<T> IndexMut<usize> for Ring<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        record(Call::IndexMut(index));
        &mut self.items[self.position(index)]
    }
}

impl<T: Draw> Draw for Ring<T> {
    fn draw(input: &mut Input) -> Self {
        Self { items: input.draw(), turn: input.draw() }
    }
}
