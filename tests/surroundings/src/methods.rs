//! Types whose methods log their calls, and have state.
#![expect(clippy::len_without_is_empty, reason = "these `len`s only look like a collection's")]

use crate::log::{Call, record};
use crate::{Draw, Input};
use interval_dsl::Interval;
use std::cell::Cell;

/// A vector of the plane.
#[derive(Debug)]
pub struct Vector {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
}

impl Vector {
    /// The norm.
    pub fn len(&self) -> f64 {
        record(Call::Len);
        self.x.hypot(self.y)
    }
}

impl Draw for Vector {
    fn draw(input: &mut Input) -> Self {
        Self { x: input.draw(), y: input.draw() }
    }
}

/// A queue that gets shorter each time that it is asked.
#[derive(Debug)]
pub struct Draining(Cell<usize>);

impl Draining {
    /// What is left.
    pub fn len(&self) -> usize {
        record(Call::Len);
        self.0.replace(self.0.get().saturating_sub(1))
    }
}

impl Draw for Draining {
    fn draw(input: &mut Input) -> Self {
        Self(Cell::new(input.below(12)))
    }
}

/// A source of small indices.
#[derive(Debug, Default)]
pub struct Tickets {
    /// How many were taken.
    pub issued: usize,
}

impl Tickets {
    /// The next index.
    pub fn take(&mut self) -> usize {
        record(Call::Take);
        self.issued = self.issued.wrapping_add(1);
        self.issued % 5
    }
}

/// A running sum.
#[derive(Debug)]
pub struct Accumulator {
    /// The sum so far.
    pub total: Interval,
}

impl Accumulator {
    /// Adds a term, and gives the new sum.
    pub fn absorb(&mut self, term: Interval) -> Interval {
        record(Call::Absorb(term));
        self.total += term;
        self.total
    }

    /// The sum so far.
    pub fn peek(&self) -> Interval {
        record(Call::Peek);
        self.total
    }
}

impl Draw for Accumulator {
    fn draw(input: &mut Input) -> Self {
        Self { total: input.draw() }
    }
}

/// A value that logs when it is dropped, as one in a `const` is at each mention.
pub struct Noisy {
    /// What it holds.
    pub value: Interval,
}

impl Drop for Noisy {
    fn drop(&mut self) {
        record(Call::Drop);
    }
}

impl std::ops::Index<usize> for Noisy {
    type Output = Interval;

    fn index(&self, _: usize) -> &Interval {
        &self.value
    }
}
