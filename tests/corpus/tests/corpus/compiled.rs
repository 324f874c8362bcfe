//! The generated programs, compiled by `interval!`.
#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]
// These are about the generated text, not about its expansion.
#![allow(unused_must_use, unused_variables, unused_assignments, dead_code)]
#![allow(clippy::many_single_char_names)]
#![allow(clippy::too_many_arguments, clippy::too_many_lines, clippy::cast_possible_wrap)]

use crate::records::Records;
use interval_dsl::{Interval, interval};
use programs::{Integers, SLICES, VARIABLES};
use std::convert::identity;

/// A `programs::Memory`, borrowed.
pub struct View<'a, T> {
    pub variables: [&'a mut T; VARIABLES],
    pub slices: [&'a mut [T]; SLICES],
    pub results: &'a mut [T],
}

pub type Compiled = fn(View<'_, Interval>, View<'_, f64>, Records<'_, '_>, &mut Integers);

include!(concat!(env!("OUT_DIR"), "/compiled.rs"));
