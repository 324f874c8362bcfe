//! The exact values of constant expressions, for `#![exact_literals]`.

use super::{Checked, Checker, Typed};
use crate::ir::operation::{Constant, Operation};
use crate::ir::{Kind, Operand};
use interval_runtime::Interval;
use proc_macro2::Span;

/// An operation in a constant expression that may be undefined on the exact values.
#[derive(Clone)]
pub struct Cut {
    operation: Operation,
    enclosures: Vec<Constant>,
    span: Span,
}

impl Checker<'_> {
    /// Why the exact value of a folded operation may not exist.
    pub(super) fn cut_by(
        &mut self,
        operation: Operation,
        operands: &[Typed],
        span: Span,
    ) -> Option<usize> {
        if let Some(earlier) = operands.iter().find_map(|operand| operand.cut) {
            return Some(earlier);
        }
        let enclosures = enclosures(operation, operands)?;
        let sets: Vec<_> = enclosures.iter().copied().map(Operand::Constant).collect();
        operation.domain(&sets).filter(|_| !operation.is_defined_on(&enclosures))?;
        self.cuts.push(Cut { operation, enclosures, span });
        Some(self.cuts.len() - 1)
    }

    /// The exact value of a constant, for an interval to be made of it. An operation in it that may
    /// be undefined is then done on intervals, so that checked code and derivatives find the fault.
    pub(super) fn take_exact(&mut self, typed: Typed) -> Checked<Option<Interval>> {
        if let Some(at) = typed.exact.and(typed.cut) {
            let Cut { operation, enclosures, span } = self.cuts[at].clone();
            let set = |&constant: &Constant| {
                Typed::new(Operand::Constant(constant), constant.kind(), span)
            };
            self.apply(operation, &enclosures.iter().map(set).collect::<Vec<_>>(), span)?;
        }
        Ok(typed.exact)
    }

    /// A constant that is its own exact value.
    pub(super) fn constant(&self, constant: Constant, span: Span) -> Typed {
        let exact = enclosure(constant).filter(|_| self.exact_literals);
        Typed { exact, ..Typed::constant(constant, span) }
    }

    /// What holds the exact value of a folded operation, if that is one number.
    pub(super) fn exact_value(
        &self,
        operation: Operation,
        operands: &[Typed],
        folded: Constant,
    ) -> Option<Interval> {
        let is_written_out = operands.iter().all(|operand| operand.literal);
        if !self.exact_literals || !is_written_out {
            return None;
        }
        let exact = match (folded, operation) {
            (Constant::Int(_), _) => enclosure(folded),
            (Constant::Real(real), _) if real.is_infinite() && operands.iter().any(is_infinite) => {
                None
            }
            (Constant::Real(_), Operation::Convert(_)) => operands[0].exact,
            (Constant::Real(_), _) if is_about_floats(operation) => enclosure(folded),
            (Constant::Real(real), Operation::OfInterval(function)) => {
                measure(function.name, operands[0], real)
            }
            (Constant::Real(_), Operation::Distance) => distance(operands[0], operands[1]),
            (Constant::Real(_), _) => on_enclosures(operation, operands),
            (Constant::Interval(result), _) => {
                let of_numbers = operands.iter().all(|operand| operand.exact.is_some());
                (of_numbers && gives_number(operation)).then_some(result)
            }
            _ => None,
        };
        // An empty result, as of `1.0 / 0.0`, would pass every inclusion test.
        exact.filter(|exact| !exact.is_empty())
    }
}

/// The tightest interval around a constant.
pub fn enclosure(constant: Constant) -> Option<Interval> {
    match constant {
        Constant::Int(int) => Some(int.into()),
        _ => constant.interval(),
    }
}

fn is_infinite(operand: &Typed) -> bool {
    operand.exact.is_none()
        && operand.as_constant().and_then(Constant::real).is_some_and(f64::is_infinite)
}

/// An infinity stands for the limit, which the half-line beyond every `REAL` holds.
fn number(operand: Typed) -> Option<Interval> {
    let beyond = Interval::new(f64::MAX, f64::INFINITY);
    match operand.as_constant()?.real() {
        Some(real) if is_infinite(&operand) => Some(if real > 0.0 { beyond } else { -beyond }),
        _ => operand.exact,
    }
}

fn is_about_floats(operation: Operation) -> bool {
    matches!(operation, Operation::Function(function) if matches!(function.name, "Pred" | "Succ"))
}

/// Whether it makes one number of single numbers, as `AddBounds` does and `Hull` does not.
fn gives_number(operation: Operation) -> bool {
    match operation {
        Operation::OfIntervals(_) | Operation::Hull | Operation::Bounds | Operation::SymHull => {
            false
        }
        _ => !is_about_floats(operation),
    }
}

/// Whether the folded `REAL` is the exact result of the operation on these `REAL`s.
pub fn is_exact_on(operation: Operation, operands: &[Typed], folded: Constant) -> bool {
    let point =
        |&operand: &Typed| Typed { exact: operand.as_constant().and_then(enclosure), ..operand };
    let points: Vec<_> = operands.iter().map(point).collect();
    let exact = match (operation, &points[..]) {
        (Operation::Distance, &[x, y]) => distance(x, y),
        _ => on_enclosures(operation, &points),
    };
    // What is no point passes for no enclosure.
    folded.interval().is_none() || exact.is_some_and(Interval::is_singleton)
}

/// The same operation in interval arithmetic.
fn on_enclosures(operation: Operation, operands: &[Typed]) -> Option<Interval> {
    operation.fold(&enclosures(operation, operands)?).ok()?.interval()
}

/// The exact values of the operands. An exponent or a degree stays a number.
fn enclosures(operation: Operation, operands: &[Typed]) -> Option<Vec<Constant>> {
    let enclosures = operands.iter().enumerate().map(|(at, &operand)| {
        let (constant, enclosure) = (operand.as_constant()?, number(operand)?);
        Some(match (at, operation, constant) {
            (1, Operation::Power, Constant::Real(nearest)) => {
                Constant::Literal { nearest, enclosure }
            }
            (1, Operation::Power | Operation::Root, _) => constant,
            _ => Constant::Interval(enclosure),
        })
    });
    enclosures.collect()
}

/// What holds the lower and the upper bound, if the operand is one number or a bounded interval.
fn ends(operand: Typed) -> Option<[Interval; 2]> {
    if let Some(exact) = operand.exact {
        return Some([exact; 2]);
    }
    let interval = operand.as_constant()?.interval()?;
    let point = |bound| Constant::Real(bound).interval();
    Some([point(interval.inf())?, point(interval.sup())?])
}

/// `Abs(0.3)` is three tenths, although `0.3` became an interval on its way in.
fn measure(name: &str, operand: Typed, folded: f64) -> Option<Interval> {
    let Some([lo, hi]) = ends(operand) else {
        return Constant::Real(folded).interval();
    };
    Some(match name {
        "Inf" => lo,
        "Sup" => hi,
        "Mid" if operand.exact.is_some() => lo,
        "Mid" => lo / 2.0 + hi / 2.0,
        "Diam" => (hi - lo).iabs(),
        "Abs" => lo.iabs().max(hi.iabs()),
        "Mig" => gap(Interval::point(0.0), [lo, hi]),
        _ => return Constant::Real(folded).interval(),
    })
}

fn distance(x: Typed, y: Typed) -> Option<Interval> {
    let (first, second) = (ends(x)?, ends(y)?);
    Some(match (x.kind, y.kind) {
        (Kind::Interval, Kind::Interval) => {
            (first[0] - second[0]).iabs().max((first[1] - second[1]).iabs())
        }
        (Kind::Interval, _) => gap(second[0], first),
        _ => gap(first[0], second),
    })
}

/// From a number to the nearest point between `lo` and `hi`.
fn gap(number: Interval, [lo, hi]: [Interval; 2]) -> Interval {
    (lo - number).max(number - hi).max(Interval::point(0.0))
}
