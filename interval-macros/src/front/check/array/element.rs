//! `v(i)` and `A(i, j)`.

use super::super::rust::Draft;
use super::super::{Checked, Checker, Reported, Typed};
use super::formula::{Stored, Term};
use super::shape::{Applied, Context};
use crate::front::syntax::ast::{Expr, Head, Rust};
use crate::ir::operation::{Constant, Operator};
use crate::ir::{Access, Element, Index, Kind, Piece, Selector, Shape, Spelling, Usage};
use proc_macro2::{Delimiter, Span};
use quote::quote;

impl Checker<'_> {
    /// The type of the element that `rust` names, if it names one.
    pub fn element_kind(&self, rust: &Rust) -> Option<Kind> {
        Some(self.declared_array(Applied::whole(rust)?.name)?.element)
    }

    /// The element that `rust` names, with its indices evaluated.
    pub fn array_element(&mut self, rust: &Rust) -> Option<Checked<Element>> {
        let call = Applied::whole(rust)?;
        let array = self.array_named(call.name)?;
        Some(self.element_of(&array, call))
    }

    fn element_of(&mut self, array: &Stored, call: Applied<'_>) -> Checked<Element> {
        let (brackets, mut indices) = (call.parentheses, Vec::new());
        for index in self.indices(array, call)? {
            let (index, one) =
                (self.expect(index, Kind::Int)?, Typed::constant(Constant::Int(1), brackets));
            let operand = self.arithmetic(Operator::Sub, index, one, brackets)?.operand;
            indices.push(Index { operand, brackets, spelling: Spelling::Ours });
        }
        let index = indices.pop().ok_or(Reported)?;
        let mut element = Element { slice: array.access.clone(), index, parts: Vec::new() };
        if let Some(row) = indices.pop() {
            self.tables.select(&mut element, Selector::Index(row));
        }
        Ok(element)
    }

    fn indices<'r>(&mut self, array: &Stored, call: Applied<'r>) -> Checked<Vec<&'r Expr>> {
        let count = if array.of_type.shape == Shape::Vector { 1 } else { 2 };
        match call.parsed() {
            Some(indices) if indices.len() == count => Ok(indices),
            _ => self.refuse_array(&array.access, call.parentheses).map(|()| Vec::new()),
        }
    }

    /// Says how to name an element, if the variable is an array.
    pub fn refuse_array(&mut self, access: &Access, span: Span) -> Checked<()> {
        let Some(of_type) = self.tables.array_type(access.variable) else { return Ok(()) };
        let name = &access.tokens;
        let form = match of_type.shape {
            Shape::Vector => format!("one index: write `{name}(i)`"),
            Shape::Matrix => format!("two indices: write `{name}(i, j)`"),
        };
        self.fail(
            span,
            format!("`{name}` is {of_type}, and an element has {form}, counting from 1"),
        )
    }

    pub fn require_changeable(&mut self, rust: &Rust) -> Checked<()> {
        let Some(symbol) = self.root_symbol(rust).filter(|symbol| symbol.constant) else {
            return Ok(());
        };
        let Head::Name(name) = &rust.head else { return Ok(()) };
        let message = format!(
            "cannot change `{}`, which is `const`: drop `const` from its declaration",
            symbol.name.text
        );
        self.fail(name.span(), message)
    }

    /// Inside Rust code, the element or the call on arrays with which `rust` starts. It stands for
    /// the head and the first suffix.
    pub fn array_piece(&mut self, rust: &Rust, draft: &mut Draft) -> Option<Piece> {
        let call = Applied::starting(rust)?;
        if let Some(array) = self.array_named(call.name) {
            return Some(self.element_piece(&array, call, draft));
        }
        self.function_of(call, Context::Anywhere)?;
        let check = |checker: &mut Self| match checker.array_function(call)? {
            Term::Scalar(typed) => Ok(typed),
            Term::Array(formula) => checker.owned_value(formula),
        };
        Some(self.hole_for(check, false, Usage::Plain, call.name.span(), draft))
    }

    fn element_piece(&mut self, array: &Stored, call: Applied<'_>, draft: &mut Draft) -> Piece {
        let (span, runtime, mut list) = (call.parentheses, self.runtime, Vec::new());
        let indices = self.indices(array, call);
        draft.failed |= indices.is_err();
        draft.mentions.push(array.access.variable);
        for index in indices.unwrap_or_default() {
            list.extend([
                self.hole(index, Usage::Plain, Kind::Int, draft),
                Piece::Tokens(quote!(,)),
            ]);
        }
        let group = |delimiter, span: Span, pieces| Piece::Group(delimiter, span, pieces);
        let at = vec![
            Piece::Tokens(quote!(#runtime::numerics::At::from_one)),
            group(Delimiter::Parenthesis, span, vec![group(Delimiter::Bracket, span, list)]),
        ];
        let place =
            vec![Piece::Tokens(array.access.tokens.clone()), group(Delimiter::Bracket, span, at)];
        group(Delimiter::None, span, place)
    }
}
