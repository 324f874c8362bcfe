//! The command line.

use crate::record::Format;
use anyhow::{Result, bail};
use benchmarks::Task;
use interval_dsl::__private::Cpu;

const USAGE: &str = "usage: measure [FILTER] [--table] [--no-avx512] [--no-cpp]
  FILTER       keep what holds it in its task and name, such as `Program`, `gauss` or `Call det3`
  --table      print for a reader, and not JSON
  --no-avx512  hide AVX-512 from the run-time choices of the macro, the operators and SLEEF
  --no-cpp     leave CGAL and Boost out";

pub struct Options {
    filter: Option<String>,
    pub format: Format,
    pub cpu: Cpu,
    pub times_cpp: bool,
}

impl Options {
    pub fn from_arguments() -> Result<Self> {
        let mut options =
            Self { filter: None, format: Format::Json, cpu: Cpu::Any, times_cpp: true };
        for argument in std::env::args().skip(1) {
            match argument.as_str() {
                "--table" => options.format = Format::Table,
                "--no-avx512" => options.cpu = Cpu::Avx2,
                "--no-cpp" => options.times_cpp = false,
                _ if argument.starts_with('-') || options.filter.is_some() => bail!(USAGE),
                _ => options.filter = Some(argument),
            }
        }
        Ok(options)
    }

    pub fn selects(&self, task: Task, name: &str) -> bool {
        self.filter.as_ref().is_none_or(|filter| format!("{task:?} {name}").contains(filter))
    }
}
