//! The subject `expressions`.

#[cfg(feature = "expressions")]
mod cpp;
mod forms;
#[cfg(feature = "expressions-on-inari")]
pub mod inari_suite;
#[cfg(feature = "expressions")]
pub mod suite;

use benchmarks::Task;
use benchmarks::options::Options;

/// Only so short a body waits for memory.
const LONG: [&str; 2] = ["muladd", "dot"];

fn selected(tasks: &[Task], name: &str, options: &Options) -> impl Iterator<Item = Task> {
    let wanted = tasks.iter().copied().filter(move |&task| options.selects(task, name));
    wanted.filter(move |&task| task != Task::Long || LONG.contains(&name))
}
