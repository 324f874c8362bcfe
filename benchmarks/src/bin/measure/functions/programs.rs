//! Programs with elementary functions. CGAL has none, so they run beside the operators and inari.

#[cfg(feature = "functions-on-inari")]
use crate::on_inari::Inari;
use anyhow::{Result, ensure};
use benchmarks::inputs::{Inputs, SEED, SETS, thin};
use benchmarks::record::Record;
use benchmarks::timing::Trial;
use benchmarks::{Library, Task};
use interval_dsl::{Interval, interval};

/// The length of a slice.
const N: usize = 8192;

type Run<T> = fn(x: &[T], y: &[T], z: &mut [T]);

pub struct FunctionProgram {
    pub name: &'static str,
    fused: Run<Interval>,
    operators: Run<Interval>,
    #[cfg(feature = "functions-on-inari")]
    inari: Run<Inari>,
}

/// `$plain` is one element, for every Rust type with operators.
macro_rules! program {
    ($name:literal, $fused:expr, |$x:pat_param, $y:pat_param| $plain:expr) => {
        FunctionProgram {
            name: $name,
            fused: $fused,
            operators: program!(|$x, $y| $plain),
            #[cfg(feature = "functions-on-inari")]
            inari: program!(|$x, $y| $plain),
        }
    };
    (|$x:pat_param, $y:pat_param| $plain:expr) => {
        |x, y, z| x.iter().zip(y).zip(z).for_each(|((&$x, &$y), z)| *z = $plain)
    };
}

interval! {
    VOID rastrigin(const INTERVAL x[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) z[i] = 10.0 + x[i] * x[i] - 10.0 * Cos(6.25 * x[i]);
    }

    VOID gaussian(const INTERVAL x[], const INTERVAL y[], INTERVAL z[]) {
        for (INT i = 0; i < x.len(); i++) z[i] = y[i] * Exp(-0.5 * x[i] * x[i]) + x[i] * y[i];
    }
}

pub const ALL: &[FunctionProgram] = &[
    program!("rastrigin", |x, _, z| rastrigin(x, z), |x, _| 10.0 + x * x - 10.0 * (6.25 * x).cos()),
    program!("gaussian", gaussian, |x, y| y * (-0.5 * x * x).exp() + x * y),
];

impl FunctionProgram {
    pub fn time(&self, record: &mut Record) -> Result<()> {
        let name = self.name;
        let mut random = fastrand::Rng::with_seed(SEED);
        let mut column = || (0..N).map(|_| thin(&(-2.0..2.0), &mut random)).collect();
        let sets = (0..SETS).map(|_| vec![column(), column()]).collect();
        let inputs = &Inputs { sets, length: N };
        let trial = Trial { task: Task::FunctionProgram, kernel: name, inputs };
        let ours = trial.time(record, Library::Macro, |x, z| (self.fused)(x[0], x[1], z));
        let plain = trial.time(record, Library::Operators, |x, z| (self.operators)(x[0], x[1], z));
        ensure!(ours == plain, "{name}: the macro and the operators differ");
        #[cfg(feature = "functions-on-inari")]
        {
            let theirs = trial.time(record, Library::Inari, |x, z| (self.inari)(x[0], x[1], z));
            let encloses = ours.iter().zip(theirs).all(|(ours, theirs)| ours.encloses(theirs));
            ensure!(encloses, "{name} misses a part of inari's result");
        }
        Ok(())
    }
}
