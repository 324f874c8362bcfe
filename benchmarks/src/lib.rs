//! What the programs that measure share with each other, and with `report`, which runs them.

pub mod cargo;
pub mod inputs;
mod kernels;
mod measurement;
pub mod options;
pub mod record;
pub mod table;
pub mod timing;

pub use measurement::{Library, Measurement, Subject, Task, Unit, geometric_mean};
