//! The decimal logarithm.

use super::{NOT_NEGATIVE, Value, cut_to_open, rising};
use crate::{Interval, real};

/// Every power of ten that is an `f64`.
const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

impl Interval {
    /// An enclosure of the decimal logarithms of the positive part. Each bound is at most one
    /// `f64` outside the tightest.
    #[must_use]
    pub fn log10(self) -> Self {
        rising(cut_to_open(self, NOT_NEGATIVE), |r| {
            let log = real::log10(r);
            Value::new(log, POWERS_OF_TEN.get(log as usize) == Some(&r))
        })
    }
}
