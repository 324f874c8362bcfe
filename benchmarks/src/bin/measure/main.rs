//! Times each kernel in this build, and prints one line of JSON for each measurement.
//! An argument keeps only the kernels and tasks whose name holds it.

#[cfg(feature = "peers")]
mod cpp;
mod elementary;
mod inputs;
#[cfg(feature = "peers")]
mod on_inari;
mod suite;
mod timing;

use benchmarks::{Library, Task};
use inputs::Inputs;
use interval_dsl::Interval;
use suite::Routine;

/// Sets of inputs, taken in turn, so that no branch predictor learns the signs.
const SETS: usize = 8;
const LENGTH: usize = 1024;

fn main() {
    let filter = std::env::args().nth(1).unwrap_or_default();
    let run = |routine: &Routine, task: Task, sets: usize, length: usize| {
        if format!("{task:?} {}", routine.name).contains(&filter) {
            let inputs = Inputs::new(routine.ranges, sets, length, task == Task::SpecialLoop);
            time_all(routine, task, &inputs);
        }
    };
    for kernel in suite::KERNELS {
        run(&kernel.calls, Task::Call, SETS, LENGTH);
        run(&kernel.looped, Task::Loop, SETS, LENGTH);
        run(&kernel.looped, Task::SpecialLoop, SETS, LENGTH);
    }
    for routine in suite::CHAINS {
        run(routine, Task::Chain, SETS, LENGTH);
    }
    for routine in [&suite::KERNELS[0].looped, &suite::CHAINS[0]] {
        for length in [1_000_000, 10_000_000] {
            run(routine, Task::Long(length), 1, length);
        }
    }
    if "Elementary".contains(&filter) {
        elementary::time_all();
    }
}

fn time_all(routine: &Routine, task: Task, inputs: &Inputs) {
    let trial = timing::Trial { task, kernel: routine.name, inputs };
    trial.time::<Interval>(Library::Macro, routine.fused);
    if task == Task::Call {
        trial.time::<Interval>(Library::Operators, routine.operators);
    }
    #[cfg(feature = "peers")]
    {
        trial.time(Library::Inari, routine.inari);
        // SAFETY: the inputs have a column for each of the routine's ranges.
        trial.time(Library::Cgal, |x, y| unsafe { cpp::run(routine.cgal, x, y) });
        // SAFETY: likewise.
        trial.time(Library::Boost, |x, y| unsafe { cpp::run(routine.boost, x, y) });
    }
}
