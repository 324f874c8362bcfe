//! Assigning whole arrays, and converting between their types.

use super::super::rust::Draft;
use super::super::{Checked, Checker, Reported, Typed};
use super::formula::{ADOPT, Formula, Stored, Term, yielding};
use super::routine::Given;
use super::shape::Context;
use crate::front::syntax::ast::{Assignment, Effect, Expr, Form};
use crate::ir::{self, ArrayType, Contents, Kind, Piece, Role, Usage};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

impl Checker<'_> {
    pub(super) fn array_assignment(
        &mut self,
        assignment: &Assignment,
        span: Span,
    ) -> Checked<Term> {
        let Assignment { target, effect } = assignment;
        let Effect::Set(operator, value) = effect else {
            return self.fail(span, "`++` and `--` take only an `INT`, not a vector or a matrix");
        };
        if self.is_rust_only(target) {
            return self.fail(
                span,
                "this has no value, as its target is Rust's: make it a statement of its own",
            );
        }
        let target = self.changeable(target)?;
        let formula = match operator {
            None => self.expect_array(value, target.of_type)?,
            Some(operator) => {
                let operands = [
                    Term::Array(target.clone().into()),
                    self.term_for(value, target.of_type.element)?,
                ];
                let result = self.array_arithmetic(*operator, operands, span)?;
                self.convert_array(result, target.of_type, span)?
            }
        };
        self.assign_formula(&target, formula)?;
        Ok(Term::Array(target.into()))
    }

    /// Rust's own assignment, which moves the new array in.
    pub(super) fn assign_to_rust(&mut self, target: &Expr, value: &Expr) -> Checked<()> {
        let Form::Rust(rust) = &target.form else { return Err(Reported) };
        let formula = self.array(value)?;
        let (value, mut draft) = (self.owned_value(formula)?, Draft::default());
        let mut pieces = self.pieces(rust, &mut draft);
        draft.audit.excuse_target();
        pieces.push(Piece::Tokens(quote!(=)));
        pieces.push(Piece::Hole(yielding(value), Usage::Plain, value.span));
        self.emit_draft(pieces, Role::Statement, draft, target.span)
    }

    /// The formula must have the target's type.
    pub(super) fn assign_formula(&mut self, target: &Stored, formula: Formula) -> Checked<()> {
        let span = formula.span;
        match formula.as_stored() {
            Some(source) if source.is_temporary => self.move_to(target, source, span),
            Some(source) if source.access.variable == target.access.variable => {}
            Some(source) => {
                self.run("copy", &[Given::Changed(target), Given::Read(source)], span);
                self.describe_contents(target, Contents::Copied(source.access.clone()));
            }
            // A fault in any element must leave the target as it was.
            None if self.on_fault.is_checked()
                && formula.may_hold_intervals()
                && !target.is_temporary =>
            {
                let whole = self.stored(formula)?;
                self.assign_formula(target, whole.into())?;
            }
            None => self.store_each(target, &formula)?,
        }
        Ok(())
    }

    /// The array in memory: the variable that it is, or else a temporary.
    pub(super) fn stored(&mut self, formula: Formula) -> Checked<Stored> {
        match formula.as_stored() {
            Some(stored) => Ok(stored.clone()),
            None => self.copied(formula),
        }
    }

    fn copied(&mut self, formula: Formula) -> Checked<Stored> {
        let formula = formula.settled();
        let (temporary, rounded) =
            (self.temporary(formula.of_type, formula.span), formula.rounded());
        self.assign_formula(&temporary, formula).map(|()| Stored { rounded, ..temporary })
    }

    /// A value that Rust code can own.
    pub(super) fn owned_value(&mut self, formula: Formula) -> Checked<Typed> {
        let temporary = self.copied(formula)?;
        Ok(self.moved(&temporary))
    }

    pub fn is_array_term(&self, expr: &Expr) -> bool {
        self.shape(expr, Context::AmongArrays).is_some()
    }

    /// The expression, converted to this type. Here a Rust value is taken for an array.
    pub(super) fn expect_array(&mut self, expr: &Expr, wanted: ArrayType) -> Checked<Formula> {
        if self.is_rust_only(expr) {
            return self.copy_of_rust(expr, wanted, quote!(Source<_>), "copied");
        }
        let term = self.term_for(expr, wanted.element)?;
        self.convert_array(term, wanted, expr.span)
    }

    pub(super) fn convert_array(
        &mut self,
        term: Term,
        wanted: ArrayType,
        span: Span,
    ) -> Checked<Formula> {
        let found = term.describe();
        let advice = match term {
            Term::Scalar(_) => "`Initialize(x, value)` sets every element",
            Term::Array(formula)
                if formula.of_type.shape != wanted.shape && formula.has_rust_number() =>
            {
                ADOPT
            }
            Term::Array(formula) if formula.of_type.shape != wanted.shape => {
                "`Row`, `Col`, `SetRow` and `SetCol` go between vectors and matrices"
            }
            Term::Array(formula)
                if (formula.kind(), wanted.element) == (Kind::Interval, Kind::Real) =>
            {
                "pick numbers with `Mid(…)`, `Inf(…)` or `Sup(…)`"
            }
            Term::Array(formula) => return Ok(formula.converted(wanted.element)),
        };
        self.fail(span, format!("expected {wanted}, found {found}: {advice}"))
    }

    /// What a method of one of the runtime's traits makes of a Rust value.
    pub(super) fn copy_of_rust(
        &mut self,
        expr: &Expr,
        wanted: ArrayType,
        owner: TokenStream,
        method: &str,
    ) -> Checked<Formula> {
        let Form::Rust(rust) = &expr.form else { return Err(Reported) };
        self.refuse_outer_variable(rust)?;
        let (span, runtime, mut draft) = (expr.span, self.runtime, Draft::default());
        let ours = span.resolved_at(Span::mixed_site());
        let source = Piece::Group(Delimiter::Parenthesis, ours, self.pieces(rust, &mut draft));
        self.audit_array(wanted.element, &mut draft.audit);
        let (temporary, method) = (self.temporary(wanted, span), Ident::new(method, span));
        let name = &temporary.access.tokens;
        let pieces = vec![
            Piece::Tokens(quote!(#name =)),
            Piece::Tokens(quote_spanned!(span=> <_ as #runtime::numerics::#owner>::#method)),
            Piece::Group(Delimiter::Parenthesis, span, vec![Piece::Tokens(quote!(&)), source]),
        ];
        self.emit_draft(pieces, Role::Statement, draft, span)?;
        Ok(temporary.into())
    }

    /// Emits Rust code that holds some of the user's.
    pub(in super::super) fn emit_draft(
        &mut self,
        pieces: Vec<Piece>,
        role: Role,
        draft: Draft,
        span: Span,
    ) -> Checked<()> {
        self.forget_after(&draft);
        let Draft { mentions, calls_twins, audit, failed, .. } = draft;
        self.push_audited(
            ir::Rust { mentions, calls_twins, ..ir::Rust::new(pieces, role, span) },
            audit,
        );
        if failed { Err(Reported) } else { Ok(()) }
    }
}
