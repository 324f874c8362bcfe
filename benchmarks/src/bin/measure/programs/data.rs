//! The programs' random inputs.

use crate::inputs::{Bounds, thin};
use crate::timing::Number;
use interval_dsl::Interval;
use std::ops::Range;

/// How to fill one column.
pub struct Draw {
    pub length: usize,
    pub range: Range<f64>,
}

impl Draw {
    pub const fn usual(length: usize) -> Self {
        Self { length, range: -2.0..2.0 }
    }

    pub fn column(&self, random: &mut fastrand::Rng) -> Column {
        Column((0..self.length).map(|_| thin(&self.range, random)).collect())
    }
}

pub struct Column(pub Vec<Bounds>);

impl Column {
    pub fn intervals(&self) -> Vec<Interval> {
        self.0.iter().copied().map(Interval::from_bounds).collect()
    }

    /// The lower bounds.
    pub fn reals(&self) -> Vec<f64> {
        self.0.iter().map(|bounds| bounds.lo).collect()
    }

    pub fn rows(&self, width: usize) -> Vec<Vec<Interval>> {
        self.intervals().chunks(width).map(<[_]>::to_vec).collect()
    }
}

pub fn zeros(length: usize) -> Vec<Interval> {
    vec![Interval::point(0.0); length]
}

pub fn bounds_of<'a>(values: impl IntoIterator<Item = &'a Interval>) -> Vec<Bounds> {
    values.into_iter().map(|value| value.bounds()).collect()
}
