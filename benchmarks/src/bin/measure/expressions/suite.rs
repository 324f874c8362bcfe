//! Each kernel in each task, on this library and on the C++ peers, as their users would write it.

use super::cpp::{self, Boost, Cgal, Entry};
use super::forms::{DOT_RANGES, RECURRENCE_RANGES, Run, call_for_each, inline_for_each};
use benchmarks::inputs::Inputs;
use benchmarks::options::Options;
use benchmarks::record::Record;
use benchmarks::timing::Trial;
use benchmarks::{Library, Task};
use interval_dsl::{Interval, interval};
use std::ops::Range;

/// One form of a kernel.
struct Routine {
    name: &'static str,
    ranges: &'static [Range<f64>],
    tasks: &'static [Task],
    fused: Run<Interval>,
    /// The same with a `try` around each evaluation.
    checked: Option<Run<Interval>>,
    operators: Option<Run<Interval>>,
    cgal: Entry<Cgal>,
    boost: Option<Entry<Boost>>,
}

macro_rules! kernels {
    ($($name:ident($($x:ident in $range:expr),*) { $($t:ident = $value:expr;)* } => $result:expr;)*) => {
        &[$(
            Routine {
                name: stringify!($name),
                ranges: &[$($range),*],
                tasks: &[Task::Call],
                fused: call_for_each!(Interval, ($($x),*) interval! { $(INTERVAL $t = $value;)* $result }),
                checked: Some(call_for_each!(Interval, ($($x),*) interval! {
                    INTERVAL y;
                    try { $(INTERVAL $t = $value;)* y = $result; } catch (...) { y = "[empty]"; }
                    y
                })),
                operators: Some(call_for_each!(Interval, ($($x),*) { $(let $t = $value;)* $result })),
                cgal: cpp::entry!(Cgal, concat!("calls_", stringify!($name))),
                boost: Some(cpp::entry!(Boost, concat!("calls_", stringify!($name)))),
            },
            Routine {
                name: stringify!($name),
                ranges: &[$($range),*],
                tasks: &[Task::Inlined],
                fused: inline_for_each!(($($x),*) interval! { $(INTERVAL $t = $value;)* $result }),
                checked: None,
                operators: Some(inline_for_each!(($($x),*) { $(let $t = $value;)* $result })),
                cgal: cpp::entry!(Cgal, concat!("inlined_", stringify!($name))),
                boost: None,
            },
            Routine {
                name: stringify!($name),
                ranges: &[$($range),*],
                tasks: &[Task::Loop, Task::SpecialLoop, Task::Long],
                fused: |columns, y| {
                    let &[$($x),*] = columns else { unreachable!() };
                    interval! {
                        for (INT i = 0; i < y.len(); i++) {
                            $(INTERVAL $x = $x[i];)*
                            $(INTERVAL $t = $value;)*
                            y[i] = $result;
                        }
                    }
                },
                checked: Some(|columns, y| {
                    let &[$($x),*] = columns else { unreachable!() };
                    interval! {
                        for (INT i = 0; i < y.len(); i++) try {
                            $(INTERVAL $x = $x[i];)*
                            $(INTERVAL $t = $value;)*
                            y[i] = $result;
                        } catch (...) {
                            y[i] = "[empty]";
                        }
                    }
                }),
                operators: None,
                cgal: cpp::entry!(Cgal, concat!("loop_", stringify!($name))),
                boost: Some(cpp::entry!(Boost, concat!("loop_", stringify!($name)))),
            },
        )*]
    };
}

const KERNELS: &[Routine] = benchmarks::with_kernels!(kernels);

const CHAINS: &[Routine] = &[
    Routine {
        name: "dot",
        ranges: DOT_RANGES,
        tasks: &[Task::Chain, Task::Long],
        fused: |columns, result| {
            let (x, y) = (columns[0], columns[1]);
            result[0] = interval! {
                INTERVAL s = 0;
                for (INT i = 0; i < x.len(); i++) s += x[i] * y[i];
                s
            };
        },
        checked: None,
        operators: None,
        cgal: cpp::entry!(Cgal, "dot"),
        boost: Some(cpp::entry!(Boost, "dot")),
    },
    Routine {
        name: "recurrence",
        ranges: RECURRENCE_RANGES,
        tasks: &[Task::Chain],
        fused: |columns, result| {
            let (a, c) = (columns[0][0], columns[1]);
            result[0] = interval! {
                INTERVAL s = 0;
                for (INT i = 0; i < c.len(); i++) s = s * a + c[i];
                s
            };
        },
        checked: None,
        operators: None,
        cgal: cpp::entry!(Cgal, "recurrence"),
        boost: Some(cpp::entry!(Boost, "recurrence")),
    },
];

pub fn time_all(record: &mut Record, options: &Options) {
    for routine in KERNELS.iter().chain(CHAINS) {
        for task in super::selected(routine.tasks, routine.name, options) {
            routine.time(task, record, options);
        }
    }
}

impl Routine {
    fn time(&self, task: Task, record: &mut Record, options: &Options) {
        let trial = Trial { task, kernel: self.name, inputs: &Inputs::for_task(task, self.ranges) };
        trial.time(record, Library::Macro, self.fused);
        if let (Some(checked), Task::Call | Task::Loop) = (self.checked, task) {
            trial.time(record, Library::Checked, checked);
        }
        if let Some(operators) = self.operators {
            trial.time(record, Library::Operators, operators);
        }
        if options.times_cpp {
            // SAFETY: the inputs have a column for each of the routine's ranges.
            trial.time(record, Library::Cgal, |x, y| unsafe { cpp::run(self.cgal, x, y) });
            if let Some(boost) = self.boost {
                // SAFETY: likewise.
                trial.time(record, Library::Boost, |x, y| unsafe { cpp::run(boost, x, y) });
            }
        }
    }
}
