//! The ways in which `measure` is built and run.

use crate::output_of;
use anyhow::Result;
use benchmarks::{Measurement, Subject, cargo};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    /// Rust with no flags, beside C++ for this CPU.
    Default,
    /// The binary of `Default`, with AVX-512 hidden from it.
    NoAvx512,
    /// This and the next are for inari, which needs flags.
    Native,
    Haswell,
}

impl Build {
    pub fn all_for(subject: Subject) -> &'static [Self] {
        match subject {
            Subject::Expressions => &[Self::Default, Self::NoAvx512, Self::Native, Self::Haswell],
            Subject::Functions => &[Self::Default, Self::NoAvx512, Self::Native],
            _ => &[Self::Default, Self::NoAvx512],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Default => "default",
            Self::NoAvx512 => "no AVX-512",
            Self::Haswell => "haswell",
            Self::Native => "native",
        }
    }

    pub fn measure(self, subject: Subject) -> Result<Vec<Measurement>> {
        let run = |suffix| cargo::run("measure", &format!("{}{suffix}", subject.name()));
        let output = match self {
            Self::Default => output_of(run("").env("RUSTFLAGS", "")),
            Self::NoAvx512 => {
                output_of(run("").env("RUSTFLAGS", "").args(["--", "--no-cpp", "--no-avx512"]))
            }
            Self::Native | Self::Haswell => output_of(
                run("-on-inari")
                    .env("RUSTFLAGS", format!("-Ctarget-cpu={}", self.name()))
                    .arg(format!("--target-dir=target/{}", self.name())),
            ),
        };
        output?.lines().map(str::parse).collect()
    }
}
