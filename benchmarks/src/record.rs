//! Printing the measurements as they come.

use crate::{Library, Measurement, Task, geometric_mean};
use anyhow::{Result, ensure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// For `report`.
    Lines,
    Table,
}

pub struct Record {
    format: Format,
    measurements: Vec<Measurement>,
}

impl Record {
    pub fn new(format: Format) -> Self {
        Self { format, measurements: Vec::new() }
    }

    pub fn add(&mut self, measurement: Measurement) {
        self.measurements.push(measurement.clone());
        match self.format {
            Format::Lines => println!("{measurement}"),
            Format::Table => {
                self.print_row(measurement.task, Some(&measurement.kernel), measurement.library)
            }
        }
    }

    /// Ends a table with its geometric means.
    pub fn finish(&self) -> Result<()> {
        ensure!(!self.measurements.is_empty(), "the filter matches no task or name in this build");
        if self.format == Format::Lines {
            return Ok(());
        }
        let mut printed = Vec::new();
        for &Measurement { task, library, .. } in &self.measurements {
            if !printed.contains(&(task, library)) {
                printed.push((task, library));
                self.print_row(task, None, library);
            }
        }
        Ok(())
    }

    /// Without a kernel, the row is for the mean of them all.
    fn print_row(&self, task: Task, kernel: Option<&str>, library: Library) {
        let time_on = |library| {
            let found = (self.measurements.iter())
                .filter(|found| found.task == task && found.library == library)
                .filter(|found| kernel.is_none_or(|kernel| found.kernel == kernel));
            geometric_mean(found.map(|found| found.nanoseconds))
        };
        let time = time_on(library);
        let ratio = match library {
            Library::Macro => String::new(),
            // A build for inari alone.
            _ if time_on(Library::Macro).is_nan() => String::new(),
            Library::Sleef => {
                format!("   interval! takes {:.2} times as long", time_on(Library::Macro) / time)
            }
            _ => format!("{:8.2} times interval!'s", time / time_on(Library::Macro)),
        };
        let (task, library) = (format!("{task:?}"), format!("{library:?}"));
        let kernel = kernel.unwrap_or("(mean)");
        println!("{task:17}{kernel:14}{library:10}{time:9.2} ns{ratio}");
    }
}
