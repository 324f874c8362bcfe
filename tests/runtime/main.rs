//! `Interval`'s own operators, methods and traits.

mod arithmetic;
mod checks;
mod construction;
mod cpus;
#[cfg(feature = "serde")]
mod decorated_serialization;
mod deprecation;
#[cfg(all(target_arch = "x86_64", not(miri)))]
mod flush_to_zero;
mod functions;
mod inputs;
#[cfg(feature = "num-traits")]
mod matrices;
mod pitfalls;
#[cfg(feature = "serde")]
mod serialization;
mod value;
