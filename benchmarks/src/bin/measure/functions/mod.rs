//! The subject `functions`.

mod elementary;
mod loops;
mod programs;
mod sleef;

use anyhow::Result;
use benchmarks::Task;
use benchmarks::options::Options;
use benchmarks::record::Record;

pub fn time_all(record: &mut Record, options: &Options) -> Result<()> {
    for program in programs::ALL {
        if options.selects(Task::FunctionProgram, program.name) {
            program.time(record)?;
        }
    }
    for function in loops::ALL {
        if options.selects(Task::FunctionLoop, function.name) {
            function.time(record, crate::cpu(options))?;
        }
    }
    if options.selects(Task::Elementary, "") {
        elementary::time_all(record);
    }
    Ok(())
}
