//! Whole routines, as users write them. Each of [`ALL`] has a twin of the same name in
//! `cpp/programs/`.

mod branches;
mod calls;
mod data;
mod functions;
mod matrices;
mod midpoints;
mod on_cgal;
mod recurrences;
mod structs;
mod trial;

use crate::inputs::Bounds;
use benchmarks::Unit;
use data::{Column, Draw};
pub use functions::WITH_FUNCTIONS;

/// The length of a slice.
const N: usize = 8192;
/// The order of a matrix.
const ORDER: usize = 64;

/// A routine with one set of its data.
trait Instance {
    /// Restores what `run` has overwritten and reads again. It is not timed.
    fn reset(&mut self) {}
    fn run(&mut self);
    /// Signs and counts are given as points.
    fn results(&self) -> Vec<Bounds>;
}

trait Definition: Instance + Sized + 'static {
    const INPUTS: &[Draw];
    const UNIT: Unit;
    const UNITS_IN_A_RUN: usize;

    /// There is a column for each of `INPUTS`.
    fn new(columns: &[Column]) -> Self;
}

pub struct Program {
    pub name: &'static str,
    inputs: &'static [Draw],
    unit: Unit,
    units_in_a_run: usize,
    fused: fn(&[Column]) -> Box<dyn Instance>,
    cgal: on_cgal::Constructor,
}

macro_rules! programs {
    ($($name:ident: $definition:ty,)*) => {
        &[$(Program {
            name: stringify!($name),
            inputs: <$definition>::INPUTS,
            unit: <$definition>::UNIT,
            units_in_a_run: <$definition>::UNITS_IN_A_RUN,
            fused: |columns| Box::new(<$definition>::new(columns)),
            cgal: on_cgal::constructor!($name),
        }),*]
    };
}

pub const ALL: &[Program] = programs! {
    predicate: structs::Predicate,
    call: calls::Call,
    structs: structs::Structs,
    newton: midpoints::Newton,
    matmul: matrices::Matmul,
    nested: matrices::Nested,
    gauss: matrices::Gauss,
    count: branches::Count,
    lorenz: recurrences::Lorenz,
    horner: calls::Horner,
    particles: structs::Particles,
    hull: branches::FeasibleHull,
    piecewise: branches::Piecewise,
    backsolve: recurrences::Backsolve,
    stencil: matrices::Stencil,
    meanvalue: midpoints::MeanValue,
};
