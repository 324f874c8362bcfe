//! Times the subjects that this build has the features of, and prints one line for each
//! measurement. A build with none of them makes and runs the one that the filter needs.

#[cfg(any(feature = "expressions", feature = "expressions-on-inari"))]
mod expressions;
#[cfg(feature = "functions")]
mod functions;
#[cfg(any(feature = "expressions-on-inari", feature = "functions-on-inari"))]
mod on_inari;
#[cfg(feature = "programs")]
mod programs;

use anyhow::{Result, ensure};
#[cfg(feature = "programs")]
use benchmarks::{Task, inputs, inputs::SETS, timing};
use benchmarks::{cargo, options, record};
#[cfg(feature = "ours")]
use interval_dsl::__private::{Cpu, limit_cpu};
use options::Options;

const HAS_A_SUBJECT: bool = cfg!(any(
    feature = "programs",
    feature = "expressions",
    feature = "expressions-on-inari",
    feature = "functions",
));

fn main() -> Result<()> {
    let options = Options::from_arguments()?;
    if !HAS_A_SUBJECT {
        return build_and_run(&options);
    }
    #[cfg(feature = "ours")]
    limit_cpu(cpu(&options));
    let record = &mut record::Record::new(options.format);
    #[cfg(feature = "programs")]
    for program in programs::ALL {
        if options.selects(Task::Program, program.name) {
            program.time(record, &options)?;
        }
    }
    #[cfg(feature = "expressions")]
    expressions::suite::time_all(record, &options);
    #[cfg(feature = "expressions-on-inari")]
    expressions::inari_suite::time_all(record, &options);
    #[cfg(feature = "functions")]
    functions::time_all(record, &options)?;
    record.finish()
}

fn build_and_run(options: &Options) -> Result<()> {
    let features: Vec<_> = options.subjects().iter().map(|subject| subject.name()).collect();
    let mut measure = cargo::run("measure", &features.join(","));
    let status = measure.arg("--").args(std::env::args().skip(1)).status()?;
    ensure!(status.success(), "measuring failed");
    Ok(())
}

#[cfg(feature = "ours")]
fn cpu(options: &Options) -> Cpu {
    if options.hides_avx512 { Cpu::Avx2 } else { Cpu::Any }
}
