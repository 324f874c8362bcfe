//! Types that run no code when a program uses them.

use crate::{Draw, Input};
use interval_dsl::Interval;
use std::cell::Cell;

/// A plain tuple.
pub type Pair = (Interval, Interval);

/// What a C++ reference refers to: others may see it change.
pub type Shared = Cell<Interval>;

/// A plain struct.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// The first coordinate.
    pub x: Interval,
    /// The second coordinate.
    pub y: Interval,
}

impl Draw for Point {
    fn draw(input: &mut Input) -> Self {
        Self { x: input.draw(), y: input.draw() }
    }
}

/// The source of raw pointers that may be null.
pub struct Nullable<T> {
    /// Whether the pointers are not null.
    pub valid: bool,
    /// A number of iterations, which is 0 if they are null.
    pub count: usize,
    target: Cell<T>,
}

impl<T> Nullable<T> {
    /// A pointer to the one target, or null.
    pub fn get(&self) -> *mut T {
        if self.valid { self.target.as_ptr() } else { std::ptr::null_mut() }
    }
}

impl<T: Copy + std::fmt::Debug> std::fmt::Debug for Nullable<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.target.get().fmt(f)
    }
}

impl<T: Draw> Draw for Nullable<T> {
    fn draw(input: &mut Input) -> Self {
        let valid = input.below(3) != 0;
        Self {
            valid,
            count: if valid { input.below(8) } else { 0 },
            target: Cell::new(input.draw()),
        }
    }
}
