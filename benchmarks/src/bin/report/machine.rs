//! What the figures were measured on.

use crate::output_of;
use anyhow::Result;
use std::fs;
use std::process::Command;

pub const OPENING: &str = "Measured on";

pub fn describe(has_cpp: bool) -> Result<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map_or("unknown", |(_, value)| value.trim())
    };
    let rustc = output_of(Command::new("rustc").arg("--version"))?;
    let mut compilers = format!("rustc {}", rustc.split(' ').nth(1).unwrap_or_default());
    if has_cpp {
        let version = output_of(Command::new("g++").arg("-dumpfullversion"))?;
        compilers += &format!(" and g++ {}", version.trim());
    }
    Ok(format!(
        "{OPENING} {} (family {}, model {}; {} AVX-512), with {compilers}.",
        field("model name"),
        field("cpu family"),
        field("model"),
        if field("flags").contains("avx512vl") { "with" } else { "without" },
    ))
}
