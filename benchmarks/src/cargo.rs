//! Starting this package's other programs.

use std::process::Command;

/// The folder of this package.
pub const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// Builds a program if need be, and runs it. Its own arguments follow a `--`.
pub fn run(program: &str, features: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(HOME).args(["run", "--quiet", "--release"]);
    cargo.args(["--bin", program, "--features", features]);
    cargo
}
