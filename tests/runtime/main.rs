//! `Interval`'s own operators, methods and traits.

mod arithmetic;
mod functions;
mod inputs;
