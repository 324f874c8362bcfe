//! The kernels on inari. Its times are shown for calls, and its bounds are the judge of all tasks.

use super::forms::{DOT_RANGES, RECURRENCE_RANGES, Run, call_for_each};
use crate::on_inari::{Inari, InariDecorated};
use benchmarks::inputs::Inputs;
use benchmarks::options::Options;
use benchmarks::record::Record;
use benchmarks::timing::Trial;
use benchmarks::{Library, Task};
use std::ops::Range;

struct Routine {
    name: &'static str,
    ranges: &'static [Range<f64>],
    /// One for each kind of input.
    tasks: &'static [Task],
    bare: Run<Inari>,
    decorated: Option<Run<InariDecorated>>,
}

macro_rules! kernels {
    ($($name:ident($($x:ident in $range:expr),*) { $($t:ident = $value:expr;)* } => $result:expr;)*) => {
        &[$(Routine {
            name: stringify!($name),
            ranges: &[$($range),*],
            tasks: &[Task::Call, Task::SpecialLoop, Task::Long],
            bare: call_for_each!(Inari, ($($x),*) { $(let $t = $value;)* $result }),
            decorated: Some(call_for_each!(InariDecorated, ($($x),*) { $(let $t = $value;)* $result })),
        }),*]
    };
}

const KERNELS: &[Routine] = benchmarks::with_kernels!(kernels);

const CHAINS: &[Routine] = &[
    Routine {
        name: "dot",
        ranges: DOT_RANGES,
        tasks: &[Task::Chain, Task::Long],
        bare: |x, y| y[0] = x[0].iter().zip(x[1]).fold(Inari::default(), |s, (&a, &b)| s + a * b),
        decorated: None,
    },
    Routine {
        name: "recurrence",
        ranges: RECURRENCE_RANGES,
        tasks: &[Task::Chain],
        bare: |x, y| y[0] = x[1].iter().fold(Inari::default(), |s, &c| s * x[0][0] + c),
        decorated: None,
    },
];

pub fn time_all(record: &mut Record, options: &Options) {
    for Routine { name, ranges, tasks, bare, decorated } in KERNELS.iter().chain(CHAINS) {
        for task in super::selected(tasks, name, options) {
            let trial = Trial { task, kernel: name, inputs: &Inputs::for_task(task, ranges) };
            trial.time(record, Library::Inari, bare);
            if let (Some(decorated), Task::Call) = (decorated, task) {
                trial.time(record, Library::InariDecorated, decorated);
            }
        }
    }
}
