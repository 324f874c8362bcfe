//! Whole routines, as users write them. Each of [`ALL`] has a twin of the same name in
//! `cpp/programs/`.

mod data;
mod on_cgal;
mod trial;

/// The programs' sources, in a module where `interval!` is the given macro.
macro_rules! compiled_as {
    ($module:ident, $interval:path) => {
        #[path = "."]
        #[allow(clippy::duplicate_mod)]
        mod $module {
            use super::{Definition, Instance, N, ORDER, data};
            use $interval as interval;

            pub mod branches;
            pub mod calls;
            pub mod matrices;
            pub mod midpoints;
            pub mod recurrences;
            pub mod structs;
        }
    };
}

macro_rules! strict_interval {
    ($($body:tt)*) => { interval_dsl::interval! { #![strict] $($body)* } };
}
use strict_interval;

compiled_as!(unchecked, interval_dsl::interval);
compiled_as!(checked, super::strict_interval);

use crate::inputs::Bounds;
use benchmarks::Unit;
use data::{Column, Draw};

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
    checked: fn(&[Column]) -> Box<dyn Instance>,
    cgal: on_cgal::Constructor,
}

macro_rules! programs {
    ($($name:ident: $file:ident::$definition:ident,)*) => {
        &[$(Program {
            name: stringify!($name),
            inputs: <unchecked::$file::$definition>::INPUTS,
            unit: <unchecked::$file::$definition>::UNIT,
            units_in_a_run: <unchecked::$file::$definition>::UNITS_IN_A_RUN,
            fused: |columns| Box::new(<unchecked::$file::$definition>::new(columns)),
            checked: |columns| Box::new(<checked::$file::$definition>::new(columns)),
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
    newtons: midpoints::Newtons,
    escape: branches::Escape,
};
