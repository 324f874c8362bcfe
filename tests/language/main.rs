//! The language, row by row. The expansion must be clean under the strictest lints.
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]
#![allow(clippy::float_cmp, clippy::many_single_char_names)]

mod audited;
mod captures;
mod checked;
mod control_flow;
mod cpp;
mod declarations;
mod definitions;
mod edges;
mod exact_reals;
mod faults;
mod fragments;
mod habits;
mod invocation;
mod literals;
mod methods;
mod operators;
mod pasted;
mod rounded;

use interval_dsl::Interval;

/// An interval that the optimiser cannot see through.
fn iv(lo: impl Into<f64>, hi: impl Into<f64>) -> Interval {
    std::hint::black_box(Interval::new(lo.into(), hi.into()))
}
