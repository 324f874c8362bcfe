//! Expressions.

use super::variable::Resolved;
use super::{Checked, Checker, Reported, Typed};
use crate::diagnostic::nearest;
use crate::front::syntax::ast::{
    Argument, Binary, Expr, Form, Head, Link, Magnitude, Number, Rust, Suffix, Unary,
};
use crate::ir::Kind;
use crate::ir::operation::{Constant, NAMED_CONSTANTS, Operation, Relation};
use interval_runtime::Interval;
use proc_macro2::Span;

/// What the context says of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    Any,
    /// Arithmetic gives an `INT` only on `INT`s, so each name must be one.
    Int,
    /// The result is meant to round.
    Real,
    /// The result goes into an interval.
    Interval,
}

impl Want {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Int => Self::Int,
            Kind::Real => Self::Real,
            Kind::Interval => Self::Interval,
            Kind::Bool | Kind::Unknown => Self::Any,
        }
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expr: &Expr, want: Want) -> Checked<Typed> {
        if let Some(typed) =
            self.scalar_of_arrays(expr, want).or_else(|| self.enclosure(expr, want))
        {
            return typed;
        }
        let span = expr.span;
        let typed = match &expr.form {
            Form::Number(number) => Ok(self.number(number, span)),
            Form::Text(text) => self.text(text, span),
            Form::Bool(truth) => Ok(Typed::constant(Constant::Bool(*truth), span)),
            Form::Unary(operator, operand) => self.unary(*operator, operand, span, want),
            Form::Chain(first, links) => self.chain(expr, first, links, want),
            Form::Conditional(parts) => self.conditional(parts, span, want),
            Form::Assign(assignment) => self.assignment_value(assignment, span),
            Form::Call(name, arguments) => self.call(name, arguments, span),
            Form::Construct(kind, arguments) => self.construct(*kind, arguments, span),
            Form::Rust(rust) => self.rust_value(rust, span),
            Form::Broken => Err(Reported),
        }?;
        if want == Want::Int && typed.kind == Kind::Unknown {
            return self.convert(typed, Kind::Int);
        }
        Ok(typed)
    }

    /// The expression, converted to `kind`.
    pub(super) fn expect(&mut self, expr: &Expr, kind: Kind) -> Checked<Typed> {
        let typed = self.expression(expr, Want::of(kind))?;
        self.convert(typed, kind)
    }

    /// An expression whose value goes to Rust in whatever type it has.
    pub(super) fn result(&mut self, expr: &Expr) -> Checked<Typed> {
        if let Some(typed) = self.result_of_arrays(expr) {
            return typed;
        }
        let typed = self.expression(expr, Want::Any)?;
        self.require_untruncated(typed)
    }

    fn number(&self, number: &Number, span: Span) -> Typed {
        let (constant, digits) = match &number.value {
            Magnitude::Int(int) => (Constant::Int(*int), None),
            Magnitude::Real { nearest, digits } => (Constant::Real(*nearest), Some(digits)),
        };
        let exact = self.exact_literals.then(|| match digits {
            Some(digits) => digits.parse().unwrap_or(Interval::ENTIRE),
            None => super::exact::enclosure(constant).unwrap_or(Interval::ENTIRE),
        });
        Typed { exact, ..Typed::constant(constant, span) }
    }

    fn text(&mut self, text: &str, span: Span) -> Checked<Typed> {
        match text.parse() {
            Ok(interval) => Ok(Typed::constant(Constant::Interval(interval), span)),
            Err(error) => self.fail(span, format!("this string is no interval: {error}")),
        }
    }

    fn unary(&mut self, operator: Unary, operand: &Expr, span: Span, want: Want) -> Checked<Typed> {
        if operator == Unary::Not {
            let operand = self.expect(operand, Kind::Bool)?;
            return self.apply(Operation::Not, &[operand], span);
        }
        let operand = self.expression(operand, want)?;
        let operand = self.as_number(operand);
        match operator {
            Unary::Minus => self.apply(Operation::Negate, &[operand], span),
            _ => Ok(operand),
        }
    }

    fn chain(&mut self, whole: &Expr, first: &Expr, links: &[Link], want: Want) -> Checked<Typed> {
        let operators = || links.iter().map(|link| link.operator);
        if operators().any(|operator| matches!(operator, Binary::And | Binary::Or)) {
            return self.logical_value(whole);
        }
        let compares = operators().any(|operator| matches!(operator, Binary::Compare(_)));
        match links {
            [
                Link {
                    operator: Binary::Compare(relation @ (Relation::Less | Relation::LessEqual)),
                    span,
                    operand,
                },
            ] => {
                let (left, right) =
                    (self.begin(first, Want::Any), self.expression(operand, Want::Any));
                let (left, right) = (left?, right?);
                let left = self.complete(left, Some(right))?;
                let left = self.compared_with(left, right)?;
                self.compare(*relation, left, right, *span)
            }
            _ => self.operations(first, links, if compares { Want::Any } else { want }),
        }
    }

    /// Arithmetic and comparisons, from left to right.
    pub(super) fn operations(
        &mut self,
        first: &Expr,
        links: &[Link],
        want: Want,
    ) -> Checked<Typed> {
        let mut left = self.expression(first, want);
        for link in links {
            let right = self.expression(&link.operand, want);
            left = match (left, right, link.operator) {
                (Ok(x), Ok(y), Binary::Arithmetic(operator)) => {
                    self.arithmetic(operator, x, y, link.span)
                }
                (Ok(x), Ok(y), Binary::Compare(relation)) => {
                    self.compare(relation, x, y, link.span)
                }
                _ => Err(Reported),
            };
        }
        left
    }

    fn rust_value(&mut self, rust: &Rust, span: Span) -> Checked<Typed> {
        if let Some(constant) = self.named_constant(rust, span) {
            return constant;
        }
        if let Some(element) = self.array_element(rust) {
            return element.map(|element| self.load(element));
        }
        if let Some(call) = self.method(rust) {
            return self.method_value(&call);
        }
        if let (Some(kind), [Suffix::Call(_, arguments)]) = (rust.may_cast_to, &rust.suffixes[..])
            && let [Argument::Parsed(operand, _)] = &arguments[..]
            && self.own_call(rust).is_none()
            && rust.derefs.is_empty()
            && self.is_on_declared_ints(operand)
        {
            return self.construct(kind, std::slice::from_ref(operand), span);
        }
        self.refuse_outer_variable(rust)?;
        self.refuse_call_of_variable(rust)?;
        if let Some(length) = self.length(rust, span) {
            return Ok(length);
        }
        match self.resolve(rust, span) {
            Resolved::Variable(access, symbol) => self.read(access, symbol.as_ref()),
            Resolved::Element(slice, symbol, index, brackets) => {
                let element = self.element(slice, symbol.as_ref(), index, brackets)?;
                Ok(self.load(element))
            }
            Resolved::Path(path) => self.follow(path).map(|element| self.load(element)),
            Resolved::Opaque => self.opaque_value(rust, span),
        }
    }

    /// `v(i)`, with which PROFIL indexes.
    pub(super) fn refuse_call_of_variable(&mut self, rust: &Rust) -> Checked<()> {
        if let Head::Receiver(Expr { form: Form::Rust(receiver), .. }) = &rust.head {
            return self.refuse_call_of_variable(receiver);
        }
        let (Head::Name(name), Some(Suffix::Call(span, _))) = (&rust.head, rust.suffixes.first())
        else {
            return Ok(());
        };
        match self.names.get(name).map(|symbol| self.tables.variable(symbol.variable).kind) {
            None => Ok(()),
            Some(_) if self.declared_array(name).is_some() => Ok(()),
            Some(Kind::Unknown) => Err(Reported),
            Some(_) => self.fail(
                *span,
                format!("`{name}` is no function: a slice is indexed as `{name}[i]`, from 0, and a product needs its `*`"),
            ),
        }
    }

    /// `Constant::Pi` and its kin. Other members of a `Constant` may be the user's own.
    pub(super) fn named_constant(&mut self, rust: &Rust, span: Span) -> Option<Checked<Typed>> {
        let (group, name) = constant_path(rust)?;
        let members = || NAMED_CONSTANTS.iter().filter(|constant| *group == constant.group);
        let Some(constant) = members().find(|constant| *name == constant.name) else {
            // `NaN` is so short that a name near it, such as `NAN`, is as likely the user's own.
            let names = members().map(|constant| constant.name).filter(|name| *name != "NaN");
            let meant = nearest(&name.to_string(), names)?;
            let message = format!("there is no `{group}::{name}`: write `{group}::{meant}`");
            return Some(self.fail(name.span(), message));
        };
        let value = Constant::Real(constant.nearest);
        let exact = constant.enclosure.or(value.interval()).filter(|_| self.exact_literals);
        Some(Ok(Typed { exact, ..Typed::constant(value, span) }))
    }
}

/// The two parts of `Constant::…` or `Machine::…`.
pub fn constant_path(rust: &Rust) -> Option<(&proc_macro2::Ident, &proc_macro2::Ident)> {
    match &rust.head {
        Head::Path(segments, _) if rust.derefs.is_empty() && rust.suffixes.is_empty() => {
            match &segments[..] {
                [group, name] if NAMED_CONSTANTS.iter().any(|constant| group == constant.group) => {
                    Some((group, name))
                }
                _ => None,
            }
        }
        _ => None,
    }
}
