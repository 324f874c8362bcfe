//! The command line of `measure`.

use crate::record::Format;
use crate::{Subject, Task};
use anyhow::{Result, bail};

const USAGE: &str = "usage: measure [FILTER] [--table] [--no-avx512] [--no-cpp]
  FILTER       keep what holds it in its task and name, such as `Program`, `gauss` or `Call det3`
  --table      print for a reader, and not for `report`
  --no-avx512  hide AVX-512 from the run-time choices of the macro, the operators and SLEEF
  --no-cpp     leave CGAL and Boost out";

pub struct Options {
    filter: Option<String>,
    pub format: Format,
    pub hides_avx512: bool,
    pub times_cpp: bool,
}

impl Options {
    pub fn from_arguments() -> Result<Self> {
        let mut options =
            Self { filter: None, format: Format::Lines, hides_avx512: false, times_cpp: true };
        for argument in std::env::args().skip(1) {
            match argument.as_str() {
                "--table" => options.format = Format::Table,
                "--no-avx512" => options.hides_avx512 = true,
                "--no-cpp" => options.times_cpp = false,
                _ if argument.starts_with('-') || options.filter.is_some() => bail!(USAGE),
                _ => options.filter = Some(argument),
            }
        }
        Ok(options)
    }

    /// Those of the tasks that the filter starts with. A name alone may belong to any.
    pub fn subjects(&self) -> Vec<Subject> {
        let word = self.filter.as_deref().and_then(|filter| filter.split(' ').next());
        let is_named = |task: &Task| word.is_some_and(|word| format!("{task:?}").starts_with(word));
        let names_any = Task::ALL.iter().any(is_named);
        let tasks = Task::ALL.iter().filter(|task| !names_any || is_named(task));
        tasks.map(|task| task.subject()).collect()
    }

    pub fn selects(&self, task: Task, name: &str) -> bool {
        self.filter.as_ref().is_none_or(|filter| format!("{task:?} {name}").contains(filter))
    }
}
