//! The warnings and errors that depend on types which only rustc knows.
//!
//! Each belongs to a value, so the passes carry none of them and a copy repeats none.

use super::ValueId;
use proc_macro2::Span;

/// The warning that the rounded result of this operation becomes an interval.
#[derive(Clone, Copy)]
pub struct Rounded {
    pub span: Span,
    /// Whether `#![exact_reals]` is no way out, since it is in force already.
    pub is_under_exact_reals: bool,
}

#[derive(Clone, Copy)]
pub enum Lint {
    /// Of the operation that gives the value, if the operand at this position is a `REAL` and the
    /// one at `beside` an interval. With `None` there, the operation itself makes an interval.
    Operand { position: usize, beside: Option<usize>, rounded: Rounded },
    /// If the value is a `REAL`, and is assigned to a Rust place that is an interval.
    Assigned(Rounded),
    /// The value is an arm of a `?:`, whose [`Lint::Merged`] needs its type.
    Arm,
    /// If the value of a `?:` is an interval, and the arm a `REAL`. With `None` it is known to be.
    Merged { arm: Option<ValueId>, rounded: Rounded },
    /// An error if the operation makes anything else of an integer. Its operand has the common
    /// type of the leaves of a quotient.
    Quotient(Span),
    /// An error if the value, a `len()` in checked code, is an interval.
    Length(Span),
}
