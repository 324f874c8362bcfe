//! The operators between an interval and an integer.
//!
//! There is one integer type, that of `INT` and of `powi`. With a second, rustc would no longer know
//! the type of `x * 2` in time for `(x * 2).sqrt()`.

use crate::Interval;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

converting!(Interval, i64, Interval::from);
