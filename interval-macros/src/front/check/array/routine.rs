//! Calls of the runtime on whole arrays. They are Rust code to the later stages.

use super::super::{Checker, Typed};
use super::formula::{Stored, yielding};
use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::{
    self, Access, ArrayEffect, ArrayType, Contents, Kind, Length, Operand, Piece, Role, Statement,
    Usage, array_routine,
};
use proc_macro2::{Delimiter, Span};
use quote::{quote, quote_spanned};

/// An argument of a routine.
#[derive(Clone, Copy)]
pub enum Given<'a> {
    Read(&'a Stored),
    Changed(&'a Stored),
    Value(Typed),
    /// A scalar variable that it sets.
    Set(&'a Access),
}

impl Checker<'_> {
    pub(super) fn emit_rust(&mut self, pieces: Vec<Piece>, role: Role, span: Span) {
        self.known.forget_rust();
        self.out.push(Statement::Rust(Box::new(ir::Rust::new(pieces, role, span))));
    }

    /// Says what the Rust code that was emitted last does.
    pub(super) fn describe(&mut self, effect: ArrayEffect) {
        if let Some(Statement::Rust(rust)) = self.out.last_mut() {
            rust.on_arrays = Some(effect);
        }
    }

    pub(super) fn describe_contents(&mut self, target: &Stored, contents: Contents) {
        self.describe(ArrayEffect::Sets(target.access.clone(), contents));
    }

    /// Assigns a temporary, which ends it.
    pub(super) fn move_to(&mut self, target: &Stored, temporary: &Stored, span: Span) {
        self.set(target, vec![Piece::Tokens(temporary.access.tokens.clone())], span);
        self.describe_contents(target, Contents::Copied(temporary.access.clone()));
    }

    pub(super) fn routine(&self, name: &str, arguments: &[Given<'_>], span: Span) -> Vec<Piece> {
        let place = |stored: &Stored| self.tables.array_place(&stored.access);
        let each = |argument: &Given<'_>| match *argument {
            Given::Read(stored) => Piece::Tokens([quote!(&), place(stored)].into_iter().collect()),
            Given::Changed(stored) => {
                Piece::Tokens([quote!(&mut), place(stored)].into_iter().collect())
            }
            Given::Value(typed) => Piece::Hole(yielding(typed), Usage::Plain, span),
            Given::Set(Access { tokens, .. }) => Piece::Tokens(quote!(&mut #tokens)),
        };
        let list = arguments.iter().flat_map(|argument| [each(argument), Piece::Tokens(quote!(,))]);
        vec![
            Piece::Tokens(array_routine(self.runtime, name, span)),
            Piece::Group(Delimiter::Parenthesis, span, list.collect()),
        ]
    }

    /// Calls a routine that gives nothing.
    pub(super) fn run(&mut self, name: &str, arguments: &[Given<'_>], span: Span) {
        self.emit_rust(self.routine(name, arguments, span), Role::Statement, span);
    }

    /// Assigns what the Rust code gives.
    fn set(&mut self, target: &Stored, value: Vec<Piece>, span: Span) {
        let place = self.tables.array_place(&target.access);
        let pieces = std::iter::once(Piece::Tokens(quote!(#place =))).chain(value).collect();
        self.emit_rust(pieces, Role::Statement, span);
    }

    /// A temporary that holds what the Rust code gives.
    pub(super) fn keep(&mut self, value: Vec<Piece>, of_type: ArrayType, span: Span) -> Stored {
        let temporary = self.temporary(of_type, span);
        self.set(&temporary, value, span);
        temporary
    }

    /// The array as a value, which ends its variable.
    pub(super) fn moved(&mut self, stored: &Stored) -> Typed {
        let (value, span) = (self.tables.new_array_value(), stored.access.span);
        self.emit_rust(vec![Piece::Tokens(stored.access.tokens.clone())], Role::Value(value), span);
        Typed::new(Operand::Value(value), Kind::Unknown, span)
    }

    /// A size, which the routine of this name gives. Unlike a call, it may stand in a region.
    pub(super) fn size(&mut self, routine: &str, array: &Access, span: Span) -> Typed {
        let (routine, place) =
            (array_routine(self.runtime, routine, span), self.tables.array_place(array));
        let borrow = quote!(&#place);
        let length =
            Length { slice: array.clone(), call: quote_spanned!(span=> #routine(#borrow)) };
        self.emit_value(Kind::Int, span, |value| Statement::Length(value, length))
    }

    /// An interval that is empty if an element is.
    pub(super) fn emptiest(&mut self, stored: &Stored, span: Span) -> Typed {
        let value = self.tables.new_value(Kind::Interval);
        let call = self.routine("emptiest", &[Given::Read(stored)], span);
        self.emit_rust(call, Role::Value(value), span);
        self.describe(ArrayEffect::Inspects);
        Typed::new(Operand::Value(value), Kind::Interval, span)
    }

    /// In checked code, faults if an element is empty. The panic names `operation`.
    pub(super) fn require_members(&mut self, operation: Operation, stored: &Stored, span: Span) {
        if self.on_fault.is_checked() && stored.of_type.element == Kind::Interval {
            let emptiest = self.emptiest(stored, span);
            self.check_operands(operation, &[emptiest], span);
        }
    }

    /// A matrix times a matrix or a vector, whose elements are `element`s.
    pub(super) fn product(&mut self, [a, b]: [&Stored; 2], element: Kind, span: Span) -> Stored {
        for factor in [a, b] {
            self.require_members(Operation::Arithmetic(Operator::Mul), factor, span);
            let rounded = factor.rounded.filter(|_| element == Kind::Interval);
            self.warn_of(Typed { rounded, ..Typed::constant(Constant::Real(0.0), span) });
        }
        let name = if element == Kind::Interval { "product" } else { "real_product" };
        let call = self.routine(name, &[Given::Read(a), Given::Read(b)], span);
        let product = self.keep(call, b.of_type.shape.of(element), span);
        let (matrix, right) = (a.access.clone(), b.access.clone());
        self.describe_contents(&product, Contents::Product { matrix, right });
        Stored { rounded: (element == Kind::Real).then_some(span), ..product }
    }
}
