//! One program's trial: its runs before the passes, against those of its kernels after them.

use super::datum::{Datum, Step, Stop, caught};
use super::interpreter::{Interpreter, Prepared};
use super::memory::Type;
use super::rust::Term;
use super::world::{Filler, World};
use crate::back::arch::{Loops, Target, Variant};
use crate::back::fuse_as;
use crate::ir::derivatives::{Kernel, Purpose};
use crate::ir::{Function, Kind, Passing, Program, Shape, Statement};
use crate::{compile, passes};
use oracle::Generator;
use proc_macro2::TokenStream;
use quote::quote;
use rustc_hash::FxHashMap;

/// The statements that a run may take before it is given up.
const FUEL: usize = 20_000;
/// How many times as much the compiled program gets, whose groups may run in vain.
const SPARE_FUEL: usize = 500;

/// How far a program's trial went.
#[derive(Debug)]
pub enum Verdict {
    /// The checker, or rustc, refuses it.
    Refused(String),
    Passed {
        kernel_runs: usize,
    },
    Failed(String),
}

/// The kernels that a program gets. One alone makes a trial much quicker.
#[derive(Clone, Copy)]
pub struct Build {
    target: Target,
    only: Option<usize>,
}

impl Build {
    pub fn any(random: &mut Generator) -> Self {
        let target =
            random.pick(&[Target::Sse2, Target::Sse2, Target::Avx2, Target::Avx, Target::Neon]);
        Self { target, only: (random.below(10) > 0).then(|| random.below(6)) }
    }

    fn variants(self, loops: Loops) -> Vec<Variant> {
        let all = self.target.variants(loops);
        self.only.map_or_else(|| all.clone(), |at| vec![all[at % all.len()]])
    }
}

/// Where a run starts.
#[derive(Clone)]
pub struct Start {
    pub world: World,
    /// The position of a function with its arguments, unless it is the body.
    pub call: Option<(usize, Vec<Term>)>,
}

pub struct Outcome {
    pub ending: Step<Vec<Datum>>,
    pub world: World,
    log: Vec<Datum>,
    has_left_domain: bool,
    kernel_runs: usize,
}

/// A program before the passes and after them.
pub struct Trial<'a> {
    pub plain: &'a Prepared<'a>,
    compiled: &'a Prepared<'a>,
    kernel_runs: usize,
}

fn checked_program(tokens: &TokenStream) -> Result<Program, Verdict> {
    let analysis = compile::analyse(tokens.clone(), &quote!(runtime));
    if analysis.errors.is_empty() {
        return Ok(analysis.program);
    }
    Err(Verdict::Refused(analysis.errors.into_invocation().to_string()))
}

fn prepare(program: &Program, build: Build) -> Result<Prepared<'_>, Verdict> {
    let mut fused = FxHashMap::default();
    for body in program.functions.iter().map(|function| &function.body).chain([&program.body]) {
        body.walk(&mut |statement| {
            if let Statement::Region(region) = statement
                && let Ok(kernels) = fuse_as(region, &program.tables, |loops| build.variants(loops))
                && !kernels.kernels.is_empty()
            {
                fused.insert(std::ptr::from_ref(&**region), kernels);
            }
        });
    }
    Prepared::new(program, fused).map_err(|stop| Verdict::Refused(format!("{stop:?}")))
}

/// Compiles the text, and lets `runs` try it.
pub fn try_program(
    text: &str,
    build: Build,
    runs: impl FnOnce(&mut Trial<'_>) -> Result<(), Verdict>,
) -> Verdict {
    let whole = || {
        let tokens = text.parse().expect("generated text is made of tokens");
        let (before, mut after) = (checked_program(&tokens)?, checked_program(&tokens)?);
        passes::run(&mut after).map_err(|_| Verdict::Failed("a pass is flawed".to_owned()))?;
        let (plain, compiled) = (&prepare(&before, build)?, &prepare(&after, build)?);
        let mut trial = Trial { plain, compiled, kernel_runs: 0 };
        runs(&mut trial).map(|()| Verdict::Passed { kernel_runs: trial.kernel_runs })
    };
    match caught(whole) {
        Ok(Ok(verdict) | Err(verdict)) => verdict,
        Err(panic) => Verdict::Failed(format!("{panic:?}")),
    }
}

fn run(prepared: &Prepared<'_>, start: &Start, variant: usize, fuel: usize) -> Outcome {
    let mut interpreter = Interpreter::new(prepared, start.world.clone(), variant, fuel);
    let ending = match &start.call {
        None => interpreter.body(),
        Some((position, arguments)) => interpreter
            .enter(&prepared.program.functions[*position], arguments, false)
            .map(|term| if let Term::Value(datum) = term { vec![datum] } else { Vec::new() }),
    };
    let Interpreter { mut world, log, has_left_domain, kernel_runs, .. } = interpreter;
    world.memory.truncate(start.world.memory.words.len());
    Outcome { ending, world, log, has_left_domain, kernel_runs }
}

impl Outcome {
    fn difference(&self, expected: &Self) -> Option<String> {
        let (ours, theirs) = (&self.world.memory, &expected.world.memory);
        if self.ending != expected.ending {
            return Some(format!("it ends with {:?}, not {:?}", self.ending, expected.ending));
        } else if self.log != expected.log {
            return Some(format!("Rust sees {:?}, not {:?}", self.log, expected.log));
        }
        let at = ours.difference(theirs)?;
        let [found, wanted] = [ours, theirs].map(|memory| memory.words[at]);
        let [x, y] = [found, wanted].map(f64::from_bits);
        Some(format!("word {at} ({:?}) is {x:?} ({found}), not {y:?} ({wanted})", ours.tags[at]))
    }
}

impl Trial<'_> {
    /// The plain outcome, if each kernel agrees with it and it ends in time.
    pub fn compare(&mut self, start: &Start) -> Result<Option<Outcome>, Verdict> {
        let expected = run(self.plain, start, 0, FUEL);
        match &expected.ending {
            Err(Stop::OutOfFuel) => return Ok(None),
            Err(stop @ (Stop::IllTyped | Stop::UnknownRust(_))) => {
                return Err(Verdict::Refused(format!("{stop:?}")));
            }
            Err(Stop::Broken(how)) => return Err(Verdict::Failed(format!("as plain code: {how}"))),
            _ => {}
        }
        let variants = self.compiled.fused.values().map(|fused| fused.kernels.len()).max();
        for variant in 0..variants.unwrap_or(1) {
            let outcome = run(self.compiled, start, variant, FUEL * SPARE_FUEL);
            self.kernel_runs += outcome.kernel_runs;
            if let Some(how) = outcome.difference(&expected) {
                let function = start.call.as_ref().map(|(position, _)| position);
                return Err(Verdict::Failed(format!(
                    "function {function:?}, variant {variant}: {how}"
                )));
            }
        }
        Ok(Some(expected))
    }

    /// Runs the body, and each function that `#[differentiable]` has made, on random values.
    pub fn on_random_values(
        &mut self,
        text: &str,
        runs: usize,
        random: &mut Generator,
    ) -> Result<(), Verdict> {
        let (empty, program) = (World::of(text), self.plain.program);
        for number in 0..runs {
            let mut filler = Filler::new(random, number);
            let world = filler.world(&empty);
            self.compare(&Start { world, call: None })?;
            let kernels = program.derivatives.kernels.iter();
            for kernel in kernels
                .filter(|kernel| !matches!(kernel.purpose, Purpose::Narrowing | Purpose::Routine))
            {
                filler.count = filler.count.min(9);
                self.derived(kernel, filler.world(&empty), &mut filler)?;
            }
        }
        Ok(())
    }

    /// It gives what its source gives, and if it is checked, only within the domain.
    fn derived(
        &mut self,
        kernel: &Kernel,
        mut world: World,
        filler: &mut Filler<'_>,
    ) -> Result<(), Verdict> {
        let functions = &self.plain.program.functions;
        let (function, source) = (&functions[kernel.function], &functions[kernel.source]);
        let mut terms = arguments(source, &mut world, filler);
        let of_source = Start { world: world.clone(), call: Some((kernel.source, terms.clone())) };
        let width = world.memory.words.len();
        let extra =
            &function.parameters[terms.len()..function.parameters.len() - kernel.scratch_rows];
        for (at, parameter) in extra.iter().enumerate() {
            let place = world.memory.allocate(Type::Interval, 1).first;
            terms.push(match parameter.passing {
                Passing::Value if at + 1 < extra.len() => Term::Value(Datum::Int(1)),
                Passing::Value => Term::Value(Datum::Int(width.min(50) as i128)),
                Passing::Reference => Term::Place(place),
                Passing::Slice => {
                    let rows = world.memory.allocate(Type::Interval, 50 * (2 * filler.count + 6));
                    Term::Place(crate::simulation::memory::Place {
                        ty: Type::Array(&Type::Interval, rows.count),
                        ..rows.first
                    })
                }
            });
        }
        let Some(mut derived) =
            self.compare(&Start { world, call: Some((kernel.function, terms)) })?
        else {
            return Ok(());
        };
        let original = run(self.plain, &of_source, 0, FUEL);
        if derived.ending.is_err() || original.ending.is_err() {
            return Ok(());
        }
        derived.world.memory.truncate(width);
        let is_unchecked = kernel.purpose != Purpose::Values && original.has_left_domain;
        let how =
            is_unchecked.then(|| "it misses a domain".to_owned()).or(derived.difference(&original));
        how.map_or(Ok(()), |how| Err(Verdict::Failed(format!("kernel {}: {how}", kernel.function))))
    }
}

fn arguments(function: &Function, world: &mut World, filler: &mut Filler<'_>) -> Vec<Term> {
    let each = |parameter: &crate::ir::Parameter| {
        let element = Type::of(parameter.kind);
        let ty = match (parameter.shape, parameter.kind) {
            (Some(Shape::Matrix), Kind::Real) => Type::Row(&Type::Row(&Type::Real)),
            (Some(Shape::Matrix), _) => Type::Row(&Type::Row(&Type::Interval)),
            _ if parameter.is_list() => Type::Row(element),
            _ => *element,
        };
        let place = world.memory.allocate(ty, 1).first;
        filler.fill(&mut world.memory, place);
        match world.memory.read(place) {
            Ok(datum) if parameter.passing == Passing::Value => Term::Value(datum),
            _ => Term::Place(place),
        }
    };
    function.parameters.iter().map(each).collect()
}
