//! The `Interval` type and the run-time support of `interval-dsl`.
#![no_std]
