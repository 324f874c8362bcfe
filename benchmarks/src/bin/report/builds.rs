//! The ways in which `measure` is built and run.

use crate::{HOME, output_of};
use anyhow::Result;
use benchmarks::Measurement;
use std::process::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    Default,
    /// The binary of `Default`, with AVX-512 hidden from it.
    NoAvx512,
    Haswell,
    Native,
}

impl Build {
    pub const ALL: [Self; 4] = [Self::Default, Self::NoAvx512, Self::Haswell, Self::Native];

    pub fn name(self) -> &'static str {
        match self {
            Self::Default => "default",
            Self::NoAvx512 => "no AVX-512",
            Self::Haswell => "haswell",
            Self::Native => "native",
        }
    }

    pub fn measure(self) -> Result<Vec<Measurement>> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(HOME).args(["run", "--quiet", "--release", "--bin", "measure"]);
        // Without flags it shares the report's own build. inari, CGAL and Boost are timed in the
        // other two.
        match self {
            Self::Default => cargo.env("RUSTFLAGS", "").args(["--", "--no-cpp"]),
            Self::NoAvx512 => cargo.env("RUSTFLAGS", "").args(["--", "--no-cpp", "--no-avx512"]),
            Self::Haswell | Self::Native => cargo
                .env("RUSTFLAGS", format!("-Ctarget-cpu={}", self.name()))
                .args(["--features=peers", &format!("--target-dir=target/{}", self.name())]),
        };
        output_of(&mut cargo)?.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
    }
}
