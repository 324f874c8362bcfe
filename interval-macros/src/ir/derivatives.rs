//! The `#[differentiable]` functions, and the functions that are made from them.
//!
//! A `usize` that names a function is its position among the program's functions.

use super::{Function, Kind, Parameter, Passing, Statement};
use std::collections::HashSet;

#[derive(Default)]
pub struct Derivatives {
    pub entries: Vec<Differentiable>,
    pub kernels: Vec<Kernel>,
}

pub struct Differentiable {
    pub function: usize,
    /// One for each parameter.
    pub duties: Vec<Duty>,
    /// Whether the attribute names the variables.
    pub lists_variables: bool,
    /// `None` until the pass has run.
    pub kernels: Option<EntryKernels>,
}

/// What a parameter is to the derivatives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    Variable,
    /// Intervals that the function may change.
    Result,
    Other,
}

pub struct EntryKernels {
    /// `None` where the function itself serves.
    pub values: Option<usize>,
    /// Likewise.
    pub checked: Option<usize>,
    pub slopes: usize,
    pub narrowing: Option<Narrowing>,
    /// One for each parameter.
    pub extents: Vec<Extent>,
}

/// What is known of the length that a slice or a vector must have.
#[derive(Clone, Copy)]
pub struct Extent {
    /// With fewer elements, every call panics.
    pub least: usize,
    /// If not, the function does the same with a longer one.
    pub may_be_measured: bool,
}

/// A kernel that takes the parameters that are no results, and then a slice of `nodes` intervals.
pub struct Narrowing {
    pub kernel: usize,
    pub nodes: usize,
    pub leaves: Vec<Leaf>,
}

/// The node that holds one of the model's variables.
pub struct Leaf {
    pub column: usize,
    pub node: usize,
}

/// A function in checked form that the pass has made.
pub struct Kernel {
    pub function: usize,
    pub source: usize,
    pub purpose: Purpose,
    /// How many of its last parameters are rows of zeros to work in. Their width comes before them.
    pub scratch_rows: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Set-based, even under `#![strict]`.
    Values,
    Checked,
    Slopes,
    Narrowing,
    /// One operation or check, for a table of another kernel. It does not stand for its source.
    Routine,
}

/// The parameters that keep a function from having a model.
pub enum NoModel<'a> {
    TwoSlicesOfVariables([&'a Parameter; 2]),
    TwoSlicesOfResults([&'a Parameter; 2]),
    /// It is no result.
    Changes(&'a Parameter),
    /// An array by value, which is no variable.
    Owns(&'a Parameter),
}

impl Differentiable {
    pub fn parameters<'a>(
        &'a self,
        function: &'a Function,
        duty: Duty,
    ) -> impl Iterator<Item = &'a Parameter> {
        let all = function.parameters.iter().zip(&self.duties);
        all.filter(move |(_, own)| **own == duty).map(|(parameter, _)| parameter)
    }

    pub fn slices(&self, function: &Function, duty: Duty) -> usize {
        self.parameters(function, duty).filter(|each| each.is_list()).count()
    }

    /// Whether its kernel takes the Jacobian in rows: if the size is known only at run time, or
    /// if a parameter for each entry would be too much for rustc.
    pub fn has_rows(&self, function: &Function) -> bool {
        const MOST_SINGLE_ENTRIES: usize = 144;
        let count = |duty| self.parameters(function, duty).count();
        self.slices(function, Duty::Variable) + self.slices(function, Duty::Result) > 0
            || count(Duty::Variable) * count(Duty::Result) > MOST_SINGLE_ENTRIES
    }

    /// Why it has none: a model must be able to cut `x` and `y` into arguments, and can change
    /// nothing else.
    pub fn lack_of_model<'a>(&'a self, function: &'a Function) -> Option<NoModel<'a>> {
        let two_slices = |duty| {
            let mut slices = self.parameters(function, duty).filter(|each| each.is_list());
            Some([slices.next()?, slices.next()?])
        };
        let other =
            |test: fn(&&Parameter) -> bool| self.parameters(function, Duty::Other).find(test);
        (two_slices(Duty::Variable).map(NoModel::TwoSlicesOfVariables))
            .or_else(|| two_slices(Duty::Result).map(NoModel::TwoSlicesOfResults))
            .or_else(|| other(|each| each.changes_argument()).map(NoModel::Changes))
            .or_else(|| {
                other(|each| each.is_list() && each.passing == Passing::Value).map(NoModel::Owns)
            })
    }
}

/// Whether the function has such a statement, or one has that it calls in a statement of its own.
pub fn reaches(functions: &[Function], function: usize, test: impl Fn(&Statement) -> bool) -> bool {
    let (mut waiting, mut seen) = (vec![function], HashSet::from([function]));
    let mut is_found = false;
    while let Some(next) = waiting.pop() {
        // A checked form may not have been made yet.
        let Some(function) = functions.get(next) else { continue };
        function.body.walk(&mut |statement| {
            is_found |= test(statement);
            if let Statement::Rust(rust) = statement
                && let Some(call) = &rust.call
                && seen.insert(call.function)
            {
                waiting.push(call.function);
            }
        });
    }
    is_found
}

/// Whether it is more than an operation on whole arrays or a call whose arguments are all known.
pub fn holds_rust(statement: &Statement) -> bool {
    matches!(statement, Statement::Rust(rust) if rust.on_arrays.is_none()
        && rust.call.as_ref().is_none_or(|call| call.arguments.is_err()))
}

impl Function {
    pub fn takes_or_gives_arrays(&self) -> bool {
        self.result_shape.is_some() || self.parameters.iter().any(|each| each.shape.is_some())
    }

    pub fn returns_interval(&self) -> bool {
        self.result == Some(Kind::Interval) && self.result_shape.is_none()
    }
}

impl Parameter {
    /// A slice, a vector or a matrix.
    pub fn is_list(&self) -> bool {
        self.passing == Passing::Slice || self.shape.is_some()
    }

    pub fn is_single_result(&self) -> bool {
        self.is_interval_result() && !self.is_list()
    }

    pub fn is_interval_result(&self) -> bool {
        self.kind == Kind::Interval && self.changes_argument()
    }
}
