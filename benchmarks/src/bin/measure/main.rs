//! Times each program and kernel in this build, and prints one line for each measurement.

mod cpp;
mod elementary;
mod function_loops;
mod inputs;
#[cfg(feature = "peers")]
mod on_inari;
mod options;
mod programs;
mod record;
mod sleef;
mod suite;
mod timing;

use benchmarks::{Library, Task};
use inputs::Inputs;
use interval_dsl::Interval;
use options::Options;
use record::Record;
use suite::{Kernel, Routine};

/// Sets of inputs, taken in turn, so that no branch predictor learns the signs.
const SETS: usize = 8;
const LENGTH: usize = 1024;

fn main() -> anyhow::Result<()> {
    let options = Options::from_arguments()?;
    interval_dsl::__private::limit_cpu(options.cpu);
    let mut record = Record::new(options.format);
    for program in programs::ALL {
        if options.selects(Task::Program, program.name) {
            program.time(&mut record, &options)?;
        }
    }
    for program in programs::WITH_FUNCTIONS {
        if options.selects(Task::FunctionProgram, program.name) {
            program.time(&mut record)?;
        }
    }
    for function in function_loops::ALL {
        if options.selects(Task::FunctionLoop, function.name) {
            function.time(&mut record, &options)?;
        }
    }
    for kernel in suite::KERNELS {
        time_kernel(&mut record, &options, kernel);
    }
    let mut run = |routine: &Routine, task: Task, sets: usize, length: usize| {
        if options.selects(task, routine.name) {
            let inputs = Inputs::new(routine.ranges, sets, length, false);
            time_all(&mut record, &options, routine, task, &inputs);
        }
    };
    for routine in suite::CHAINS {
        run(routine, Task::Chain, SETS, LENGTH);
    }
    for routine in [&suite::KERNELS[0].looped, &suite::CHAINS[0]] {
        run(routine, Task::Long, 1, 1_000_000);
    }
    if options.selects(Task::Elementary, "") {
        elementary::time_all(&mut record);
    }
    record.finish();
    Ok(())
}

fn time_kernel(record: &mut Record, options: &Options, kernel: &Kernel) {
    for (task, routine, checked) in [
        (Task::Call, &kernel.calls, Some(kernel.checked_calls)),
        (Task::Loop, &kernel.looped, Some(kernel.checked_loop)),
        (Task::SpecialLoop, &kernel.looped, None),
    ] {
        if !options.selects(task, routine.name) {
            continue;
        }
        let inputs = Inputs::new(routine.ranges, SETS, LENGTH, task == Task::SpecialLoop);
        time_all(record, options, routine, task, &inputs);
        let trial = timing::Trial { task, kernel: routine.name, inputs: &inputs };
        if let Some(checked) = checked {
            trial.time::<Interval>(record, Library::Checked, checked);
        }
        #[cfg(feature = "peers")]
        if task == Task::Call {
            trial.time(record, Library::InariDecorated, kernel.decorated_calls);
        }
    }
}

fn time_all(
    record: &mut Record,
    options: &Options,
    routine: &Routine,
    task: Task,
    inputs: &Inputs,
) {
    let trial = timing::Trial { task, kernel: routine.name, inputs };
    trial.time::<Interval>(record, Library::Macro, routine.fused);
    if task == Task::Call {
        trial.time::<Interval>(record, Library::Operators, routine.operators);
    }
    #[cfg(feature = "peers")]
    trial.time(record, Library::Inari, routine.inari);
    if options.times_cpp {
        // SAFETY: the inputs have a column for each of the routine's ranges.
        trial.time(record, Library::Cgal, |x, y| unsafe { cpp::run(routine.cgal, x, y) });
        // SAFETY: likewise.
        trial.time(record, Library::Boost, |x, y| unsafe { cpp::run(routine.boost, x, y) });
    }
}
