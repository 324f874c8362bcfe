//! Assignments, with `+=` and `++`.

use super::enclose::Pending;
use super::expression::Want;
use super::names::Symbol;
use super::rust::{Draft, has_calls};
use super::variable::Resolved;
use super::{Checked, Checker, Reported, Typed};
use crate::front::syntax::ast::{Assignment, Effect, Expr, Form, Reals, Rust, Suffix};
use crate::ir::operation::{Constant, Operator};
use crate::ir::tokens::Name;
use crate::ir::{Access, Element, Kind, Origin, Piece, Place, Role, Statement, Usage};
use proc_macro2::{Delimiter, Span};
use quote::quote;

/// The left side of an assignment, with its index evaluated.
#[derive(Clone)]
pub enum Target<'e> {
    Variable(Access, Option<Symbol>),
    Element(Element),
    Opaque(&'e Rust, Span),
}

impl Checker<'_> {
    pub(super) fn target<'e>(&mut self, expr: &'e Expr) -> Checked<Target<'e>> {
        if let Form::Rust(rust) = &expr.form
            && let Some(element) = self.array_element(rust)
        {
            return self.require_changeable(rust).and(element).map(Target::Element);
        }
        let rust = match &expr.form {
            Form::Rust(rust) if is_place(rust) => rust,
            Form::Rust(rust) if matches!(rust.suffixes.last(), Some(Suffix::Call(..))) => {
                self.refuse_call_of_variable(rust)?;
                let message = "a call cannot be assigned to: an element is `v[i]`, from 0, and what a Rust call refers to is `*f(x)`";
                return self.fail(expr.span, message);
            }
            Form::Broken => return Err(Reported),
            _ => {
                return self.fail(
                    expr.span,
                    "only a variable or an element can be assigned to; `==` compares",
                );
            }
        };
        self.refuse_outer_variable(rust)?;
        let resolved = self.resolve(rust, expr.span);
        if let Resolved::Variable(access, Some(symbol))
        | Resolved::Element(access, Some(symbol), ..) = &resolved
            && symbol.constant
        {
            let message = format!(
                "cannot assign to `{}`, which is `const`: drop `const` from its declaration",
                access.tokens
            );
            return self.fail(access.span, message);
        }
        match resolved {
            Resolved::Variable(access, symbol) => {
                symbol.iter().try_for_each(|symbol| self.require_single(&access, symbol))?;
                Ok(Target::Variable(access, symbol))
            }
            Resolved::Element(slice, symbol, index, brackets) => {
                self.element(slice, symbol.as_ref(), index, brackets).map(Target::Element)
            }
            Resolved::Path(path) => self.follow(path).map(Target::Element),
            Resolved::Opaque => Ok(Target::Opaque(rust, expr.span)),
        }
    }

    fn kind_of(&self, target: &Target<'_>) -> Kind {
        match target {
            Target::Variable(access, _) | Target::Element(Element { slice: access, .. }) => {
                self.tables.variable(access.variable).kind
            }
            Target::Opaque(..) => Kind::Unknown,
        }
    }

    fn fetch(&mut self, target: &Target<'_>) -> Checked<Typed> {
        match target {
            Target::Variable(access, symbol) => self.read(access.clone(), symbol.as_ref()),
            Target::Element(element) => Ok(self.load(element.clone())),
            Target::Opaque(rust, span) if has_calls(rust) => self.fail(
                *span,
                "this would run the call in it twice: assign in a statement of its own",
            ),
            Target::Opaque(rust, span) => self.opaque_value(rust, *span),
        }
    }

    /// Converts and stores. The target counts as assigned even if the value has a mistake.
    pub(super) fn store(&mut self, target: Target<'_>, value: Checked<Typed>) -> Checked<Typed> {
        let kind = self.kind_of(&target);
        let value = value.and_then(|value| match kind {
            Kind::Unknown => self.operand_for_rust(value).map(|value| self.lint_assigned(value)),
            _ => self.convert(value, kind),
        });
        match target {
            Target::Variable(access, _) => match &value {
                Ok(value) => self.write(access, value.operand),
                Err(Reported) => self.flow.assign(access.variable),
            },
            Target::Element(element) => {
                self.known.forget_rust();
                self.out
                    .push(Statement::Store(element, value.as_ref().map_err(|_| Reported)?.operand));
            }
            Target::Opaque(rust, span) => {
                let operand = value.as_ref().map_err(|_| Reported)?.operand;
                self.opaque(rust, span, Role::Target(None, operand))?;
            }
        }
        value
    }

    /// A Rust value may be a `bool`, or an `Interval`, which takes a literal's exact value.
    pub(super) fn operand_for_rust(&mut self, value: Typed) -> Checked<Typed> {
        match value.kind {
            Kind::Bool => Ok(value),
            _ => self.operand_for(value, Kind::Unknown),
        }
    }

    /// As a statement.
    pub(super) fn assignment(&mut self, assignment: &Assignment, span: Span) -> Checked<()> {
        let (target, right) = self.sides(assignment, span);
        self.assign_to(target?, right, &assignment.effect, span).map(drop)
    }

    /// As an expression: the target's new value, or after `i++` its old one.
    pub(super) fn assignment_value(
        &mut self,
        assignment: &Assignment,
        span: Span,
    ) -> Checked<Typed> {
        let (target, right) = self.sides(assignment, span);
        let target = target?;
        let old = self.assign_to(target.clone(), right, &assignment.effect, span)?;
        match (&assignment.effect, old) {
            (Effect::Step { postfix: true, .. }, Some(old)) => Ok(old),
            _ => self.fetch(&target),
        }
    }

    /// Evaluates the right side and then the index on the left, as C++17 does.
    fn sides<'e>(
        &mut self,
        Assignment { target, effect }: &'e Assignment,
        span: Span,
    ) -> (Checked<Target<'e>>, Checked<Pending>) {
        let right = match effect {
            Effect::Set(_, value) => {
                let want = Want::of(self.kind_of_unevaluated(target));
                self.begin(value, want)
            }
            Effect::Step { .. } => Ok(Typed::constant(Constant::Int(1), span).into()),
        };
        (self.target(target), right)
    }

    fn kind_of_unevaluated(&mut self, target: &Expr) -> Kind {
        let Form::Rust(rust) = &target.form else {
            return Kind::Unknown;
        };
        if let Some(kind) = self.element_kind(rust) {
            return kind;
        }
        match self.resolve(rust, target.span) {
            Resolved::Variable(access, ..) | Resolved::Element(access, ..) => {
                self.tables.variable(access.variable).kind
            }
            Resolved::Path(_) | Resolved::Opaque => Kind::Unknown,
        }
    }

    /// Returns the old value, if it was read.
    fn assign_to(
        &mut self,
        target: Target<'_>,
        right: Checked<Pending>,
        effect: &Effect,
        span: Span,
    ) -> Checked<Option<Typed>> {
        let kind = self.kind_of(&target);
        let operator = match *effect {
            Effect::Set(operator, _) => operator,
            Effect::Step { operator, .. } => Some(operator),
        };
        let makes_call = matches!(target, Target::Opaque(rust, _) if has_calls(rust));
        let Some(operator) = operator else {
            let right = right.and_then(|right| {
                // Only the target's old value can say whether it is an interval.
                let needs_type = right.has_operations() && kind == Kind::Unknown && !makes_call;
                let old = needs_type.then(|| self.fetch(&target)).transpose()?;
                self.complete(right, old)
            });
            return self.store(target, right).map(|_| None);
        };
        if let (Target::Opaque(rust, at), true) = (&target, makes_call) {
            if self.on_fault.is_checked() || self.reals == Reals::Exact {
                let assign =
                    |checker: &mut Self, target| checker.assign_to(target, right, effect, span);
                return self.through_reference(rust, *at, assign).map(|()| None);
            }
            let right = self.complete(right?, None)?;
            let right = self.operand_for(right, Kind::Unknown)?;
            let right = self.lint_assigned(right);
            return self
                .opaque(rust, *at, Role::Target(Some(operator), right.operand))
                .map(|()| None);
        }
        let mut old = self.fetch(&target)?;
        if matches!(effect, Effect::Step { .. }) {
            if !matches!(kind, Kind::Int | Kind::Unknown) {
                let sign = if operator == Operator::Add { '+' } else { '-' };
                return self
                    .fail(span, format!("`{sign}{sign}` takes only an `INT`: write `{sign}= 1`"));
            }
            old = self.convert(old, Kind::Int)?;
        }
        let right = self.complete(right?, Some(old))?;
        let new = self.arithmetic(operator, old, right, span);
        self.store(target, new.map(|new| Typed { span: right.span, rounded: None, ..new }))?;
        Ok(Some(old))
    }

    /// Names a place once, and has `assign` work on a reference to it, which is a variable.
    fn through_reference(
        &mut self,
        place: &Rust,
        span: Span,
        assign: impl FnOnce(&mut Self, Target<'static>) -> Checked<Option<Typed>>,
    ) -> Checked<()> {
        let (runtime, name, mut draft) = (self.runtime, self.hidden_name(span), Draft::default());
        let ours = span.resolved_at(Span::mixed_site());
        let place = Piece::Group(Delimiter::Parenthesis, ours, self.pieces(place, &mut draft));
        self.forget_after(&draft);
        let origin = Origin::Rust(Place::named(Name::of(&name)));
        let access =
            Access::new(self.tables.new_variable(Kind::Unknown, origin), quote!(#name), span);
        let (body, outcome) =
            self.block(|checker| assign(checker, Target::Variable(access, None)).map(|_| None));
        let arm = vec![Piece::Tokens(quote!(#name =>)), Piece::Hole(body, Usage::Plain, span)];
        let whole = vec![
            Piece::Tokens(quote!(use #runtime::Place as _; match)),
            place,
            Piece::Tokens(quote!(.__interval_place())),
            Piece::Group(Delimiter::Brace, ours, arm),
            Piece::Tokens(quote!(;)),
        ];
        let pieces = vec![Piece::Group(Delimiter::Brace, ours, whole)];
        self.emit_draft(pieces, Role::Statement, draft, span).and(outcome)
    }
}

fn is_place(rust: &Rust) -> bool {
    let is_result = matches!(rust.suffixes.last(), Some(Suffix::Call(..) | Suffix::Verbatim(_)));
    (!is_result || !rust.derefs.is_empty()) && super::expression::constant_path(rust).is_none()
}
