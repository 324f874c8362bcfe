//! A loop of one elementary function, beside SLEEF on both bounds.

use super::sleef;
use anyhow::{Result, ensure};
use benchmarks::inputs::{Bounds, Inputs};
use benchmarks::record::Record;
use benchmarks::timing::{Number, Trial};
use benchmarks::{Library, Task};
use interval_dsl::__private::Cpu;
use interval_dsl::{Interval, interval};
use std::ops::Range;

pub struct FunctionLoop {
    pub name: &'static str,
    range: Range<f64>,
    fused: fn(&[Interval], &mut [Interval]),
    method: fn(Interval) -> Interval,
    sleef: sleef::Function,
}

macro_rules! function_loops {
    ($($name:ident, $method:ident in $range:expr;)*) => {
        &[$(FunctionLoop {
            name: stringify!($name),
            range: $range,
            fused: |x, z| interval! { for (INT i = 0; i < x.len(); i++) z[i] = $name(x[i]); },
            method: Interval::$method,
            sleef: sleef::function!($method),
        }),*]
    };
}

pub const ALL: &[FunctionLoop] = function_loops! {
    Exp, exp in -10.0..10.0;
    Log, log in 0.01..10.0;
    Sin, sin in -10.0..10.0;
    Cos, cos in -10.0..10.0;
};

impl FunctionLoop {
    pub fn time(&self, record: &mut Record, cpu: Cpu) -> Result<()> {
        let name = self.name;
        let inputs = &Inputs::for_task(Task::FunctionLoop, std::slice::from_ref(&self.range));
        let trial = Trial { task: Task::FunctionLoop, kernel: name, inputs };
        let ours = trial.time(record, Library::Macro, |x, z| (self.fused)(x[0], z));
        let values = trial.time(record, Library::Sleef, |x, z| self.sleef.at_bounds(cpu, x[0], z));
        let arguments = inputs.sets.iter().flat_map(|columns| &columns[0]);
        for ((&x, ours), values) in arguments.zip(ours).zip(values) {
            let plain = (self.method)(Interval::from_bounds(x));
            ensure!(ours == plain.bounds(), "{name} of {x:?} is {ours:?}, but {plain:?} by method");
            // SLEEF may be a step from the exact value.
            let is_near = |value| plain.succ().contains(value);
            let Bounds { lo: at_lo, hi: at_hi } = values;
            ensure!(is_near(at_lo) && is_near(at_hi), "{name} of {x:?} misses SLEEF's {values:?}");
        }
        Ok(())
    }
}
