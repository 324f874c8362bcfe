//! The environment variables that steer the generators.

use std::env;
use std::str::FromStr;

/// Also has cargo run the build script again when the variable changes.
pub fn setting<T: FromStr>(name: &str) -> Option<T> {
    println!("cargo::rerun-if-env-changed={name}");
    let text = env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} cannot be `{text}`")))
}
