//! All that can be seen of one run.

use crate::log::{self, Call};
use std::any::Any;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};

/// The kind of a panic.
#[derive(Clone, Debug, PartialEq)]
pub enum Panic {
    /// An index or a range is out of bounds.
    Index,
    /// An integer overflows or does not fit.
    IntegerRange,
    /// An integer is divided by zero.
    ZeroDivisor,
    /// NaN or an infinity is used as a point.
    NotAPoint,
    /// No program should get this one.
    Other(String),
}

impl Panic {
    fn of(payload: &(dyn Any + Send)) -> Self {
        if let Some(kind) = payload.downcast_ref::<Self>() {
            return kind.clone();
        }
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref().copied()).unwrap_or("no message");
        let says = |phrases: &[&str]| phrases.iter().any(|phrase| message.contains(phrase));
        if says(&["out of bounds", "Out of bounds", "out of range"]) {
            Self::Index
        } else if says(&["overflowed", "does not fit"]) {
            Self::IntegerRange
        } else if says(&["by zero"]) {
            Self::ZeroDivisor
        } else if says(&["NaN is not", "inf is not"]) {
            Self::NotAPoint
        } else {
            Self::Other(message.to_owned())
        }
    }
}

/// Runs the statements, and gives their panic if they have one.
pub fn attempt(statements: &mut dyn FnMut()) -> Option<Panic> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(AssertUnwindSafe(statements));
    panic::set_hook(hook);
    result.err().map(|payload| Panic::of(&*payload))
}

/// A variable after a run.
#[derive(Clone, PartialEq)]
pub struct Value {
    name: &'static str,
    /// `Debug` tells all `f64`s apart but the NaNs.
    printed: String,
}

impl Value {
    /// Records a variable.
    pub fn of(name: &'static str, value: &dyn Debug) -> Self {
        Self { name, printed: format!("{value:?}") }
    }
}

/// What one side of a program did.
pub struct Outcome {
    pub(crate) panic: Option<Panic>,
    values: Vec<Value>,
    calls: Vec<Call>,
}

impl Outcome {
    /// Ends a run, and takes its log.
    pub fn new(panic: Option<Panic>, values: &[Value]) -> Self {
        Self { panic, values: values.to_vec(), calls: log::take() }
    }

    /// A description of each way in which the macro's outcome is not Rust's.
    pub(crate) fn differences(in_macro: &Self, in_rust: &Self) -> Vec<String> {
        let mut found = Vec::new();
        let mut compare = |what: &str, got: String, wanted: String| {
            if got != wanted {
                found.push(format!("  {what}\n    macro: {got}\n    Rust:  {wanted}"));
            }
        };
        compare("the panic", format!("{:?}", in_macro.panic), format!("{:?}", in_rust.panic));
        compare("the calls", format!("{:?}", in_macro.calls), format!("{:?}", in_rust.calls));
        for (got, wanted) in in_macro.values.iter().zip(&in_rust.values) {
            compare(&format!("`{}`", got.name), got.printed.clone(), wanted.printed.clone());
        }
        found
    }
}
