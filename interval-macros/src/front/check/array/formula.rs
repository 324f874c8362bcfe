//! An expression by element, not yet computed.

use super::super::{Checked, Checker, Reported, Typed};
use crate::ir::operation::Meaning;
use crate::ir::operation::{Constant, INTERSECTION, Operation, Operator, Relation, find_method};
use crate::ir::{Access, ArrayType, Block, Condition, Kind};
use proc_macro2::Span;

/// The advice where a Rust name may be meant as an array.
pub const ADOPT: &str = "a Rust name counts as a number, so adopt a vector or a matrix first, as in `CONST INTERVAL_VECTOR &v = rust_name;`";

pub enum Term {
    Scalar(Typed),
    Array(Formula),
}

/// An array that is in memory.
#[derive(Clone)]
pub struct Stored {
    pub access: Access,
    pub of_type: ArrayType,
    /// Whether the compiler made it for one use, which may therefore move it.
    pub is_temporary: bool,
    /// If it is a temporary of rounded numbers, the operation that rounded them.
    pub rounded: Option<Span>,
}

/// How to compute each element, in postfix order: a long sum is a long list, not a deep tree.
pub struct Formula {
    pub of_type: ArrayType,
    pub span: Span,
    steps: Vec<(Step, Span)>,
}

pub enum Step {
    Element(Stored),
    /// The same for every element, and computed already.
    Scalar(Typed),
    Convert(Kind),
    /// `VECTOR(…)` and its kin, which also say that rounded numbers are meant.
    Copy,
    Negate,
    /// A function of one operand that has the right type.
    Apply(Operation),
    RelDiam,
    Arithmetic(Operator),
    Compare(Relation),
    Hull,
    Intersection,
}

impl Term {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Scalar(typed) => typed.kind,
            Self::Array(formula) => formula.kind(),
        }
    }

    pub fn array_type(&self) -> Option<ArrayType> {
        if let Self::Array(formula) = self { Some(formula.of_type) } else { None }
    }

    /// Its type, with its article.
    pub fn describe(&self) -> String {
        self.array_type().map_or_else(|| self.kind().to_string(), |array| array.to_string())
    }

    fn into_steps(self) -> Vec<(Step, Span)> {
        match self {
            Self::Scalar(typed) => vec![(Step::Scalar(typed), typed.span)],
            Self::Array(formula) => formula.steps,
        }
    }
}

impl From<Stored> for Formula {
    fn from(stored: Stored) -> Self {
        let (of_type, span) = (stored.of_type, stored.access.span);
        Self { of_type, span, steps: vec![(Step::Element(stored), span)] }
    }
}

impl Formula {
    /// A step of two operands, of which at least one is an array.
    pub fn joining([x, y]: [Term; 2], step: Step, of_type: ArrayType, span: Span) -> Self {
        let mut steps = x.into_steps();
        steps.extend(y.into_steps());
        steps.push((step, span));
        Self { of_type, span, steps }
    }

    /// A step of one operand, which gives an `element`.
    pub fn then(mut self, step: Step, element: Kind, span: Span) -> Self {
        self.steps.push((step, span));
        Self { of_type: self.of_type.shape.of(element), span, ..self }
    }

    pub fn converted(self, element: Kind) -> Self {
        let span = self.span;
        if self.kind() == element { self } else { self.then(Step::Convert(element), element, span) }
    }

    /// Where the type must be known, a Rust number beside real arrays is taken for a `REAL`.
    /// rustc refuses it if it is an interval.
    pub fn settled(self) -> Self {
        if self.kind() == Kind::Unknown { self.converted(Kind::Real) } else { self }
    }

    pub fn kind(&self) -> Kind {
        self.of_type.element
    }

    pub fn as_stored(&self) -> Option<&Stored> {
        if let [(Step::Element(stored), _)] = &self.steps[..] { Some(stored) } else { None }
    }

    pub fn operands(&self) -> impl Iterator<Item = &Stored> {
        self.steps.iter().filter_map(|(step, _)| match step {
            Step::Element(stored) => Some(stored),
            _ => None,
        })
    }

    /// The operation that may have rounded its elements.
    pub fn rounded(&self) -> Option<Span> {
        let is_exact = |step: &Step| matches!(step, Step::Negate | Step::Convert(_));
        match self.steps.iter().rfind(|(step, _)| !is_exact(step))? {
            _ if self.kind() == Kind::Interval => None,
            (Step::Arithmetic(_), span) => Some(*span),
            (Step::Element(stored), _) => stored.rounded,
            _ => None,
        }
    }

    pub fn has_rust_number(&self) -> bool {
        self.steps
            .iter()
            .any(|(step, _)| matches!(step, Step::Scalar(x) if x.kind == Kind::Unknown))
    }

    /// Whether checked code may find a fault in it.
    pub fn may_hold_intervals(&self) -> bool {
        self.steps.iter().any(|(step, _)| match step {
            Step::Element(stored) => stored.of_type.element == Kind::Interval,
            Step::Scalar(typed) => !typed.kind.is_scalar(),
            Step::Convert(kind) => *kind == Kind::Interval,
            Step::Apply(_) | Step::Hull => true,
            _ => false,
        })
    }
}

impl Checker<'_> {
    /// Emits the scalar operations for one element, by the same rules as if they were written out.
    pub(super) fn evaluate(
        &mut self,
        formula: &Formula,
        mut load: impl FnMut(&mut Self, &Stored) -> Typed,
    ) -> Checked<Typed> {
        let mut stack: Vec<Typed> = Vec::new();
        for (step, span) in &formula.steps {
            let (span, mut pop) = (*span, || stack.pop().ok_or(Reported));
            let result = match *step {
                Step::Element(ref stored) => {
                    Typed { rounded: stored.rounded, ..load(self, stored) }
                }
                Step::Copy => Typed { rounded: None, ..pop()? },
                Step::Scalar(typed) => typed,
                Step::Convert(kind) => self.convert(pop()?, kind)?,
                Step::Negate => self.apply(Operation::Negate, &[pop()?], span)?,
                Step::Apply(operation) => self.apply(operation, &[pop()?], span)?,
                Step::RelDiam => self.relative_width(pop()?, span)?,
                Step::Arithmetic(operator) => {
                    let (y, x) = (pop()?, pop()?);
                    self.arithmetic(operator, x, y, span)?
                }
                Step::Compare(relation) => {
                    let (y, x) = (pop()?, pop()?);
                    self.compare(relation, x, y, span)?
                }
                Step::Hull => {
                    let (y, x) = (pop()?, pop()?);
                    self.hull(x, y, span)?
                }
                Step::Intersection => {
                    let (y, x) = (pop()?, pop()?);
                    self.apply(INTERSECTION, &[x, y], span)?
                }
            };
            stack.push(result);
        }
        stack.pop().ok_or(Reported)
    }

    /// `0 <= a ? Diam(a) : Diam(a) / |Mid(a)|`.
    fn relative_width(&mut self, a: Typed, span: Span) -> Checked<Typed> {
        let width = self.method_on("diam", a, span)?;
        let zero = Typed::constant(Constant::Real(0.0), span);
        let holds_zero = self.compare(Relation::LessEqual, zero, a, span)?;
        let (relative, _) = self.value_block(|checker| {
            let middle = checker.method_on("mid", a, span)?;
            let negated = checker.apply(Operation::Negate, &[middle], span)?;
            let magnitude = checker.arithmetic(Operator::Max, middle, negated, span)?;
            checker.arithmetic(Operator::Div, width, magnitude, span)
        })?;
        let test = Condition::Test(yielding(holds_zero));
        Ok(self.choose(test, [yielding(width), relative], Kind::Real, span))
    }

    /// The built-in function that is this method of an interval.
    pub fn method_on(&mut self, name: &str, x: Typed, span: Span) -> Checked<Typed> {
        self.apply(operation_of(name), &[x], span)
    }
}

/// The operation that a method without arguments stands for.
pub fn operation_of(method: &str) -> Operation {
    match find_method(method, 0).map(|builtin| builtin.meaning) {
        Some(Meaning::Apply(operation)) => operation,
        _ => unreachable!("`{method}` is in the table of operations"),
    }
}

pub fn yielding(typed: Typed) -> Block {
    Block { statements: Vec::new(), value: Some(typed.operand) }
}
