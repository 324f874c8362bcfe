//! One test for each family of generated programs. `build/main.rs` says how to get others.
// These are about the generated text, not about its expansion.
#![allow(unused, non_upper_case_globals, clippy::all, clippy::undocumented_unsafe_blocks)]

use interval_dsl::{Interval, interval, interval_scope};
use std::cell::Cell;
use std::collections::VecDeque;
use std::convert::identity;
use std::rc::Rc;
use std::sync::LazyLock;
use surroundings::*;

include!(concat!(env!("OUT_DIR"), "/families.rs"));
