//! The text of programs from the whole grammar. They have no meaning here: a test compares what
//! the compiler makes of one before its passes and after them.
//!
//! Each program draws its own few [`Feature`]s, so that any two meet without the others in the
//! way. That is *swarm testing*, after Groce and others.

mod calls;
mod expressions;
mod guards;
mod loops;
mod scope;
mod statements;
mod windows;

use crate::tree::Type;
use oracle::Generator;
use scope::Scope;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Feature {
    Reals,
    Integers,
    /// Numbers and indices at which operations fault.
    Extremes,
    Branches,
    Choices,
    Jumps,
    InnerLoops,
    /// `while`, `do` and `for (;;)`.
    OpenLoops,
    /// Inner loops that change only the variables of one outer iteration.
    Iterations,
    /// Counters that are Rust's, and unusual tests and steps.
    OddLoops,
    /// Inner loops that add to an element, whose index is in a variable.
    Accumulations,
    Strides,
    /// Loops with several indices that move with the counter.
    Windows,
    /// Elements that are computed from others of the same slice.
    Neighbours,
    Calls,
    Recursion,
    Unassigned,
    Try,
    Strict,
    ExactLiterals,
    ExactReals,
    Elementary,
    Methods,
    Sets,
    Records,
    /// Integers in slices.
    Gathers,
    /// Rust's `f32`, `bool`, narrow integers and fields.
    OddPlaces,
    /// Rust's constants and statics, which functions see too.
    Globals,
    RustCalls,
    Shadowing,
    /// Assignments inside expressions.
    Effects,
    /// Only what has a derivative.
    Smooth,
    /// More live values than there are registers.
    Crowded,
    /// About as many values of unknown type as a region has bits for.
    ManyUnknowns,
    /// Expressions that differ only in their leaves.
    Twins,
    /// Loops whose products count in some lanes only.
    Guards,
}

use Feature::*;

/// Each with the percentage of programs that have it.
const FEATURES: [(Feature, usize); 36] = [
    (Reals, 50),
    (Integers, 35),
    (Extremes, 20),
    (Branches, 50),
    (Choices, 30),
    (Jumps, 35),
    (InnerLoops, 35),
    (OpenLoops, 30),
    (Iterations, 25),
    (OddLoops, 12),
    (Accumulations, 6),
    (Strides, 35),
    (Windows, 8),
    (Neighbours, 10),
    (Calls, 45),
    (Recursion, 8),
    (Unassigned, 30),
    (Try, 25),
    (Strict, 12),
    (ExactLiterals, 12),
    (ExactReals, 12),
    (Elementary, 20),
    (Methods, 20),
    (Sets, 35),
    (Records, 25),
    (Gathers, 12),
    (OddPlaces, 20),
    (Globals, 15),
    (RustCalls, 12),
    (Shadowing, 12),
    (Effects, 12),
    (Smooth, 6),
    (Crowded, 2),
    (ManyUnknowns, 1),
    (Twins, 20),
    (Guards, 15),
];

struct Writer {
    random: Generator,
    features: Vec<Feature>,
    scope: Scope,
    functions: Vec<calls::Signature>,
    names: usize,
    /// How many more statements there may be.
    room: usize,
}

/// The input of `interval!` that follows from the seed.
///
/// Beside the Rust names of the corpus it may use `c4: u64`, `flag: bool`, `single: f32`, the
/// record `w`, the slices `columns` of `u64`, `offsets` of `i64` and `shifts` of `i32`, and the functions `logged(x)`
/// and `negate(&mut x)`. Its functions may use the items `SCALE`, `RATE`, `COUNT`, `TABLE`, `BODY`,
/// `BODIES` and `STATE`.
pub fn any_program(seed: u64) -> String {
    let mut random = Generator::scrambled(seed);
    let drawn = FEATURES.into_iter().filter(|&(_, percent)| random.below(100) < percent);
    let mut features: Vec<_> = drawn.map(|(feature, _)| feature).collect();
    if features.contains(&Smooth) {
        features.retain(|feature| ![Sets, Try, RustCalls, Crowded].contains(feature));
    }
    for (feature, needed) in [(OddLoops, Integers), (Neighbours, Strides)] {
        features.extend(features.contains(&feature).then_some(needed));
    }
    Writer::new(random, features).program()
}

/// One loop whose products count in some lanes only. Its faults show on few inputs, so it is worth many runs.
pub fn any_guarded_loop(seed: u64) -> String {
    let mut writer = Writer::new(Generator::scrambled(seed), vec![Guards]);
    writer.scope = writer.surroundings();
    writer.repeat()
}

impl Writer {
    fn new(random: Generator, features: Vec<Feature>) -> Self {
        Self { random, features, scope: Scope::default(), functions: Vec::new(), names: 0, room: 0 }
    }

    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn one_in(&mut self, n: usize) -> bool {
        self.random.below(n) == 0
    }

    /// One time in `n`, if the program has the feature.
    fn uses(&mut self, feature: Feature, n: usize) -> bool {
        self.has(feature) && self.one_in(n)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.below(items.len())].clone()
    }

    fn pick_any<T: Clone>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let items: Vec<_> = items.into_iter().collect();
        (!items.is_empty()).then(|| self.pick(&items))
    }

    fn any_type(&mut self) -> Type {
        match self.random.below(8) {
            0 | 1 if self.has(Reals) => Type::Real,
            2 if self.has(Integers) => Type::Int,
            3 if self.has(Branches) && self.one_in(2) => Type::Bool,
            _ => Type::Interval,
        }
    }

    fn program(mut self) -> String {
        let attributes =
            [(Strict, "strict"), (ExactLiterals, "exact_literals"), (ExactReals, "exact_reals")];
        let attributes = attributes.into_iter().filter(|&(feature, _)| self.has(feature));
        let mut text: String = attributes.map(|(_, name)| format!("#![{name}]\n")).collect();
        for _ in 0..if self.has(Calls) { 1 + self.random.below(2) } else { 0 } {
            text += &self.helper();
        }
        if self.has(Smooth) {
            return text + &self.differentiable();
        }
        if self.one_in(3) {
            return text + &self.whole_function();
        }
        self.scope = self.surroundings();
        text += &self.main_statements();
        if self.one_in(4) {
            let ty = self.any_type();
            text += &self.expression(ty, 3);
        }
        text
    }
}

fn keyword(ty: Type) -> &'static str {
    match ty {
        Type::Bool => "BOOL",
        Type::Int => "INT",
        Type::Real => "REAL",
        Type::Interval => "INTERVAL",
    }
}
