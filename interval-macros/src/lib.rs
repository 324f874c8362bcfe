//! The compiler behind `interval!`.
