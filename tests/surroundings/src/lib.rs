//! What the generated programs run among, and how their two sides are compared.
//!
//! `build/` writes each program once in `interval!` and once in ordinary Rust. Both sides run on
//! the same inputs, and must agree on every value, on the calls in order, and on a panic.

mod compare;
mod containers;
#[allow(dead_code)]
#[path = "../../runtime/cpus.rs"]
mod cpus;
mod input;
pub mod int;
mod isolate;
mod log;
mod methods;
mod outcome;
mod plain;
pub mod traits;

pub use compare::Program;
pub use containers::{Ring, Selector, Stack, Window};
pub use input::{Draw, Input};
pub use isolate::check_family;
pub use log::forced;
pub use methods::{Accumulator, Draining, Noisy, Tickets, Vector};
pub use outcome::{Outcome, Panic, Value, attempt};
pub use plain::{Nullable, Pair, Point, Shared};
