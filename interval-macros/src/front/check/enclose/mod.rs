//! `#![exact_reals]`: arithmetic that goes into an interval is computed in intervals.
//!
//! An operation on numbers gets one operand *lifted*, as by `a * INTERVAL(b)`. Where only rustc
//! knows whether there is an interval, the lift is to the common type of all that may be one.

mod samples;
mod steps;
#[cfg(test)]
mod tests;

pub use samples::Samples;
pub use steps::is_arithmetic;

use super::expression::Want;
use super::{Checked, Checker, Reported, Typed};
use crate::front::syntax::ast::{Expr, Link, Reals};
use crate::ir::operation::{Operation, Operator};
use crate::ir::{Compute, Kind, Lint, Statement, ValueId};
use proc_macro2::Span;
use std::collections::HashSet;
use steps::{Step, Steps};

/// An expression whose leaves are computed, and whose operations wait to learn what it meets.
pub struct Pending(Vec<Step<Typed>>);

/// The type in which the operations are done.
enum Target {
    Interval,
    /// The common type of these Rust values, and one value of that type once it is needed.
    Common(Vec<Typed>, Option<Typed>),
}

/// A part of the expression.
struct Part {
    typed: Typed,
    /// Whether it has the target's type.
    is_lifted: bool,
    /// The Rust values among its leaves, if it would be an integer were they all.
    integers: Option<Vec<Typed>>,
}

impl Target {
    /// Whether an operation on these has the type by itself.
    fn is_type_of(&self, operands: &[Typed]) -> bool {
        let is_operand =
            |value: &Typed| operands.iter().any(|x| x.operand.value() == value.operand.value());
        matches!(self, Self::Common(values, _) if values.iter().all(is_operand))
    }
}

impl From<Typed> for Pending {
    fn from(typed: Typed) -> Self {
        Self(vec![Step::Leaf(typed)])
    }
}

impl Pending {
    pub fn has_operations(&self) -> bool {
        self.0.len() > 1
    }
}

impl From<Typed> for Part {
    fn from(typed: Typed) -> Self {
        let integers = match typed.kind {
            Kind::Int => Some(Vec::new()),
            Kind::Unknown => Some(vec![typed]),
            _ => None,
        };
        Self { typed, is_lifted: typed.kind == Kind::Interval, integers }
    }
}

/// Those whose types only rustc knows, each once.
fn rust_values(all: impl IntoIterator<Item = Typed>) -> Vec<Typed> {
    let mut seen: HashSet<Option<ValueId>> = HashSet::new();
    let is_new = |typed: &Typed| typed.kind == Kind::Unknown && seen.insert(typed.operand.value());
    all.into_iter().filter(is_new).collect()
}

impl Checker<'_> {
    /// The steps of an expression, if it is arithmetic that may have to be enclosed.
    fn steps<'e>(&self, expr: &'e Expr, want: Want) -> Option<Steps<'e>> {
        let mut steps = Vec::new();
        if self.reals == Reals::Exact && matches!(want, Want::Any | Want::Interval) {
            self.add_steps(expr, false, &mut steps);
        }
        (steps.len() > 1).then_some(steps)
    }

    /// The value of such an expression. `None` for any other.
    pub(super) fn enclosure(&mut self, expr: &Expr, want: Want) -> Option<Checked<Typed>> {
        let steps = self.steps(expr, want)?;
        Some(if want == Want::Interval || self.is_interval(expr) {
            self.in_intervals(steps)
        } else {
            self.leaves(steps).and_then(|pending| self.complete(pending, None))
        })
    }

    /// The start of a chain, which goes into an interval.
    pub(super) fn chain_enclosure(&mut self, first: &Expr, links: &[Link]) -> Checked<Typed> {
        let mut steps = Vec::new();
        self.add_chain(first, links, false, &mut steps);
        self.in_intervals(steps)
    }

    /// Starts on an expression that will meet a value of a type not yet known.
    pub(super) fn begin(&mut self, expr: &Expr, want: Want) -> Checked<Pending> {
        match self.steps(expr, want) {
            Some(steps) if want == Want::Any && !self.is_interval(expr) => self.leaves(steps),
            _ => self.expression(expr, want).map(Pending::from),
        }
    }

    pub(super) fn complete(&mut self, pending: Pending, other: Option<Typed>) -> Checked<Typed> {
        let leaves = pending.0.iter().filter_map(|step| match step {
            Step::Leaf(typed) => Some(*typed),
            Step::Apply(..) => None,
        });
        let all: Vec<_> = leaves.chain(other).collect();
        let is_interval = all.iter().any(|typed| typed.kind == Kind::Interval);
        let target =
            if is_interval { Target::Interval } else { Target::Common(rust_values(all), None) };
        self.run_steps(pending.0, target, |_, typed| Ok(typed))
    }

    /// A constant expression on the left of `<` or `<=`, which holds its exact value if the right
    /// side is an interval. A lone literal stays the nearest `REAL`.
    pub(super) fn compared_with(&mut self, left: Typed, right: Typed) -> Checked<Typed> {
        match (left.exact.and(left.rounded), right.kind) {
            _ if self.reals != Reals::Exact => Ok(left),
            (Some(_), Kind::Interval) => self.convert(left, Kind::Interval),
            (Some(_), Kind::Unknown) => self.lift(left, &mut Target::Common(vec![right], None)),
            _ => Ok(left),
        }
    }

    fn in_intervals(&mut self, steps: Steps<'_>) -> Checked<Typed> {
        self.run_steps(steps, Target::Interval, |checker, leaf| checker.leaf(leaf, Want::Interval))
    }

    fn leaves(&mut self, steps: Steps<'_>) -> Checked<Pending> {
        let each = |step| match step {
            Step::Leaf(leaf) => self.leaf(leaf, Want::Any).map(Step::Leaf),
            Step::Apply(operation, span) => Ok(Step::Apply(operation, span)),
        };
        let steps: Vec<_> = steps.into_iter().map(each).collect();
        steps.into_iter().collect::<Checked<_>>().map(Pending)
    }

    fn run_steps<L>(
        &mut self,
        steps: Vec<Step<L>>,
        mut target: Target,
        compute: impl Fn(&mut Self, L) -> Checked<Typed>,
    ) -> Checked<Typed> {
        // A mistake in one leaf does not hide those in the others.
        let mut stack: Vec<Checked<Part>> = Vec::new();
        for step in steps {
            let part = match step {
                Step::Leaf(leaf) => compute(self, leaf).map(Part::from),
                Step::Apply(operation, span) => {
                    let is_unary = matches!(operation, Operation::Negate | Operation::Function(_));
                    let parts = stack.split_off(stack.len() - if is_unary { 1 } else { 2 });
                    let parts: Checked<_> = parts.into_iter().collect();
                    parts.and_then(|parts| self.step(operation, parts, &mut target, span))
                }
            };
            stack.push(part);
        }
        Ok(stack.pop().ok_or(Reported)??.typed)
    }

    fn step(
        &mut self,
        mut operation: Operation,
        parts: Vec<Part>,
        target: &mut Target,
        span: Span,
    ) -> Checked<Part> {
        let mut operands: Vec<_> = parts.iter().map(|part| part.typed).collect();
        let is_distance = matches!(operation, Operation::Distance);
        let is_magnitude = is_distance
            && matches!(target, Target::Interval)
            && operands.iter().all(|operand| operand.kind.is_scalar());
        if is_magnitude {
            operation = Operation::Arithmetic(Operator::Sub);
        } else if is_distance {
            return self.operate(operation, &operands, span).map(Part::from);
        }
        let mut is_lifted = parts.iter().any(|part| part.is_lifted) || target.is_type_of(&operands);
        if !is_lifted && let Some(at) = operand_to_lift(operation, &operands) {
            (operands[at], is_lifted) = (self.lift(operands[at], target)?, true);
        }
        let mut typed = self.operate(operation, &operands, span)?;
        if is_magnitude {
            let difference = self.convert(typed, Kind::Interval)?;
            typed = self.method_on("iabs", difference, span)?;
        }
        let keeps_integers = matches!(operation, Operation::Arithmetic(_) | Operation::Negate);
        let integers = parts.into_iter().map(|part| part.integers).reduce(|ours, theirs| {
            ours.zip(theirs).map(|(mut ours, theirs)| {
                ours.extend(theirs);
                ours
            })
        });
        let mut integers = integers.flatten().filter(|_| keeps_integers && !is_magnitude);
        if is_lifted && matches!(operation, Operation::Arithmetic(Operator::Div)) {
            integers = integers.map(|leaves| self.refuse_integers(leaves, target, span));
        }
        Ok(Part { typed, is_lifted, integers })
    }

    fn lift(&mut self, typed: Typed, target: &mut Target) -> Checked<Typed> {
        let Target::Common(values, common) = target else {
            return self.convert(typed, Kind::Interval);
        };
        *common = common.or_else(|| self.common_type(values));
        let (typed, common) = (self.operand_for(typed, Kind::Unknown)?, common.ok_or(Reported)?);
        self.apply(Operation::Convert(Kind::Unknown), &[typed, common], typed.span)
    }

    /// One of the values, in the common type of all. It may become a point, so it is no sample.
    fn common_type(&mut self, values: &[Typed]) -> Option<Typed> {
        let samples: Vec<_> = values.iter().map(|&value| self.sample(value)).collect();
        let first = samples.iter().position(Option::is_none).unwrap_or_default();
        let mut common = *values.get(first)?;
        for at in (0..values.len()).filter(|&at| at != first) {
            common = self.unseen_conversion(&[common, samples[at].unwrap_or(values[at])]);
        }
        Some(common)
    }

    /// A conversion that is only there for its type.
    fn unseen_conversion(&mut self, operands: &[Typed]) -> Typed {
        let kind = if operands.len() == 1 { Kind::Interval } else { Kind::Unknown };
        let (operation, span) = (Operation::Convert(kind), operands[0].span);
        let operands = operands.iter().map(|operand| operand.operand).collect();
        self.emit_value(kind, span, |value| {
            Statement::Compute(Compute { value, operation, operands, span })
        })
    }

    /// A lifted quotient keeps its remainder, so rustc must refuse it if these are all integers.
    /// Gives what stands for them from here on.
    fn refuse_integers(&mut self, leaves: Vec<Typed>, target: &Target, span: Span) -> Vec<Typed> {
        if matches!(target, Target::Common(_, None)) {
            return leaves;
        }
        let Some(leaves) = self.common_type(&rust_values(leaves)) else { return Vec::new() };
        let lifted = match target {
            Target::Common(_, Some(common)) => self.unseen_conversion(&[leaves, *common]),
            _ => self.unseen_conversion(&[leaves]),
        };
        self.lint(lifted.operand, Lint::Quotient(span));
        vec![leaves]
    }
}

/// Which operand to lift, if the operation would round on numbers.
fn operand_to_lift(operation: Operation, operands: &[Typed]) -> Option<usize> {
    let is_needless = match operation {
        Operation::Negate => true,
        Operation::Arithmetic(_) if operands.iter().all(|x| x.kind == Kind::Int) => true,
        Operation::Arithmetic(Operator::Min | Operator::Max) => {
            !operands.iter().any(Typed::is_inexact)
        }
        _ => false,
    };
    // A constant expression keeps its exact value by itself.
    if is_needless || operands.iter().all(|x| x.exact.is_some()) {
        return None;
    }
    // As they are, an integer and a constant make cheaper operands.
    let is_simple = |x: &Typed| x.kind == Kind::Int || x.as_constant().is_some();
    let takes_second = matches!(operation, Operation::Arithmetic(_))
        && (is_simple(&operands[0]) || !is_simple(&operands[1]));
    Some(usize::from(takes_second))
}
