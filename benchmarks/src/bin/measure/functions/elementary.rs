//! The elementary functions, beside inari's, which come from MPFR.

#[cfg(feature = "functions-on-inari")]
use crate::on_inari::Inari;
use benchmarks::inputs::Inputs;
use benchmarks::record::Record;
use benchmarks::timing::Trial;
use benchmarks::{Library, Task};
use interval_dsl::{Interval, interval};

macro_rules! time {
    ($record:ident, $name:literal($($x:ident in $range:expr),*): $ours:expr, $inari:expr) => {
        let inputs = &Inputs::for_task(Task::Elementary, &[$($range),*]);
        let trial = Trial { task: Task::Elementary, kernel: $name, inputs };
        let _ours = trial.time($record, Library::Macro, |columns: &[&[Interval]], y| {
            let &[$($x),*] = columns else { unreachable!() };
            (0..y.len()).for_each(|i| { $(let $x = $x[i];)* y[i] = $ours });
        });
        #[cfg(feature = "functions-on-inari")]
        {
            let tightest = trial.time($record, Library::Inari, |columns: &[&[Inari]], y| {
                let &[$($x),*] = columns else { unreachable!() };
                (0..y.len()).for_each(|i| { $(let $x = $x[i].0;)* y[i] = crate::on_inari::Wrapped($inari) });
            });
            let encloses = _ours.iter().zip(tightest).all(|(x, y)| x.encloses(y));
            assert!(encloses, "{} misses a part of inari's result", $name);
        }
    };
}

pub fn time_all(record: &mut Record) {
    time!(record, "Exp"(x in -20.0..20.0): interval!(Exp(x)), x.exp());
    time!(record, "Log"(x in 0.01..100.0): interval!(Log(x)), x.ln());
    time!(record, "Sin"(x in -10.0..10.0): interval!(Sin(x)), x.sin());
    time!(record, "Power(x, y)"(x in 0.1..10.0, y in -3.0..3.0): interval!(Power(x, y)), x.pow(y));
    time!(record, "Power(x, 7)"(x in -5.0..5.0): interval!(Power(x, 7)), x.powi(7));
}
